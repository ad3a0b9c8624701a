namespace Graunt.Tests.Language;

/// <summary>Writes expressions over six inputs, with zeros, missing values, texts, guards and faults among them.</summary>
internal sealed class RandomExpressions(int seed)
{
    public static readonly string[] Inputs = ["x", "y", "d", "r", "w", "c"];

    private readonly Random random = new(seed);

    /// <summary>A value for each input, and another of the same kind.</summary>
    public (string Value, string Other)[] Values() =>
        [
            (Pick("0.5", "2", "-3", "1 - 1", "if true then missing else 1"), "7"),
            (Pick("1", "4", "2 - 2", "if true then missing else 1"), "8"),
            (Pick("0 years", "18 months", "3 years", "10 days"), "9 years"),
            (Pick("0 per year", "0.2 per year", "1 per month"), "5 per year"),
            (Pick("\"a\"", "\"b\"", "text(\"a\", 1)", "if true then missing else \"a\""), "\"z\""),
            (Pick("true", "false", "if true then missing else true"), "1 > 0"),
        ];

    public string Any() =>
        random.Next(3) switch
        {
            0 => Number(3),
            1 => Condition(3),
            _ => Duration(3),
        };

    private string Number(int depth) =>
        depth == 0
            ? Pick("x", "y", "x", "y", "0", "2")
            : random.Next(9) switch
            {
                0 or 1 => $"({Number(depth - 1)} {Pick("+", "-", "*", "/")} {Number(depth - 1)})",
                2 => $"{Pick("abs", "exp", "log", "sqrt", "floor", "ceiling", "round", "sin", "cos", "-")}({Number(depth - 1)})",
                3 => $"{Pick("min", "max")}({Number(depth - 1)}, {Number(depth - 1)})",
                4 => $"(if {Condition(depth - 1)} then {Number(depth - 1)} else {Number(depth - 1)})",
                5 => $"number({Condition(depth - 1)})",
                6 => $"(r * {Duration(depth - 1)})",
                7 => $"({Number(depth - 1)} ^ {Pick("2", "0", "0.5")})",
                _ => $"number(risk(r, over: d))",
            };

    private string Duration(int depth) =>
        depth == 0
            ? Pick("d", "d", "1 year")
            : random.Next(4) switch
            {
                0 => $"({Duration(depth - 1)} {Pick("+", "-")} {Duration(depth - 1)})",
                1 => $"({Duration(depth - 1)} {Pick("*", "/")} {Number(depth - 1)})",
                2 => $"(if {Condition(depth - 1)} then {Duration(depth - 1)} else 0)",
                _ => "(1 / r)",
            };

    private string Condition(int depth) =>
        depth == 0
            ? "c"
            : random.Next(7) switch
            {
                0 or 1 => $"({Number(depth - 1)} {Pick("==", "!=", "<", "<=", ">", ">=")} {Number(depth - 1)})",
                2 => $"({Condition(depth - 1)} {Pick("and", "or")} {Condition(depth - 1)})",
                3 => $"(not {Condition(depth - 1)})",
                4 => $"is_missing({Pick(Number(depth - 1), "w", "c")})",
                5 => $"(w {Pick("==", "!=")} text({Pick("\"a\"", "\"b\"", "\"a\", 1")}))",
                _ => $"({Number(depth - 1)} in {Pick("0..1", "[0, 2]", "1..")})",
            };

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];
}
