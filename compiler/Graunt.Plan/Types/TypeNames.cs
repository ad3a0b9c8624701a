namespace Graunt.Plan.Types;

/// <summary>Types in a demographer's words.</summary>
internal static class TypeNames
{
    /// <summary>With its article: "a rate", "a list of crises".</summary>
    public static string Described(this DataType type) =>
        type.Shape switch
        {
            Shape.List => $"a list of {Plural(type)}",
            Shape.Schedule => $"a schedule of {Plural(type)}",
            _ => type.Kind == Kind.Text && !type.IsClosed ? "text" : WithArticle(Noun(type)),
        };

    public static string Noun(DataType type) =>
        type.Kind switch
        {
            Kind.Unknown => "value",
            Kind.Missing => "missing value",
            Kind.Count => "count of people",
            Kind.Flow => "flow of people per year",
            Kind.Day => "date",
            Kind.Compound => $"quantity in years^{type.TimePower}",
            Kind.Text when type.IsClosed => "category",
            Kind.Range => type.Over == Kind.Number ? "range" : $"range of {Plural(DataType.Of(type.Over))}",
            Kind.Model => type.Model!,
            _ => type.Kind.ToString().ToLowerInvariant(),
        };

    /// <summary>The unit in which an output file gives the value.</summary>
    public static string Unit(this DataType type) =>
        type.Kind switch
        {
            Kind.Count => "people",
            Kind.Rate => "per year",
            Kind.Flow => "people per year",
            Kind.Duration or Kind.Age => "years",
            Kind.Date => "calendar year",
            Kind.Compound => $"years^{type.TimePower}",
            Kind.Sex => "text",
            Kind.Missing => "number",
            Kind.Day => "date",
            _ => type.Kind.ToString().ToLowerInvariant(),
        };

    private static string WithArticle(string noun) => ("aeio".Contains(noun[0], StringComparison.Ordinal) ? "an " : "a ") + noun;

    private static string Plural(DataType type)
    {
        var noun = Noun(type);
        var head = noun.Split(" of ")[0];
        return head switch
            {
                "crisis" => "crises",
                "survey" => "surveys",
                _ when head.EndsWith('y') => head[..^1] + "ies",
                _ when head.EndsWith('x') || head.EndsWith('s') => head + "es",
                _ => head + "s",
            } + noun[head.Length..];
    }
}
