using Graunt.Plan.BuiltIns;
using Graunt.Plan.Diagnostics;
using Graunt.Plan.Types;

namespace Graunt.Plan;

/// <summary>The reference pages, as Markdown that also reads well in a terminal, from the declarations themselves.</summary>
internal static class Manual
{
    public static IEnumerable<BuiltIn> Documented => Catalogue.All.Where(builtIn => builtIn.Form != Form.Hidden);

    public static string Contents() =>
        Lines([
            .. Catalogue.Topics.Select(topic =>
                $"{topic.Title}: {string.Join(", ", topic.BuiltIns.Intersect(Documented).Select(builtIn => builtIn.Name).Distinct())}"
            ),
            "",
            .. Fault.All.Select(fault => $"{fault.Code}  {fault.Title}"),
        ]);

    public static string BuiltInsPage() =>
        Lines([
            "# Built-ins",
            "",
            "`graunt explain built-ins` prints this page, and `graunt explain NAME` one entry. An argument that takes a schedule also takes a single value.",
            .. Catalogue.Topics.SelectMany(topic =>
                topic.BuiltIns.Intersect(Documented).Select(builtIn => $"\n{Entry(builtIn).TrimEnd()}").Prepend($"\n## {topic.Title}")
            ),
        ]);

    public static string DiagnosticsPage() =>
        Lines([
            "# Diagnostics",
            "",
            "`graunt explain diagnostics` prints this page, and `graunt explain CODE` one entry. A warning does not change the exit status.",
            .. Fault.All.Select(fault => $"\n{Entry(fault).TrimEnd()}"),
        ]);

    public static string Entry(Fault fault) =>
        Lines([
            $"## {fault.Code}: {fault.Title}{(fault.Severity == Severity.Warning ? " (warning)" : "")}",
            "",
            fault.Explanation,
            .. fault.Example is null ? [] : new[] { "", "This script raises it:", "", "```text", fault.Example, "```" },
        ]);

    public static string Entry(BuiltIn builtIn)
    {
        var parameters = Written(builtIn)
            .Select(parameter => $"- `{(parameter.Keyword is null ? "" : $"{parameter.Keyword} ")}{parameter.Name}`: {Describe(parameter)}")
            .ToList();
        var columns =
            builtIn.Result.Columns.Count > 0
                ? [("Columns", builtIn.Result.Columns)]
                : builtIn.Result.Members.Select(member =>
                    ($"`.{member.Name}`{(member.Help is null ? "" : $" has {member.Help}")}", member.Type.Columns)
                );
        return Lines([
            $"### `{Signature(builtIn)}`",
            "",
            builtIn.Help
                + (
                    builtIn.Result is { Kind: not (Kind.Unknown or Kind.Table) } result && builtIn.Form is Form.Function
                        ? $" Gives {result.Described()}."
                        : ""
                ),
            .. parameters.Count == 0 || builtIn.Usage is not null ? [] : parameters.Prepend(""),
            .. columns.SelectMany(table =>
                new[]
                {
                    "",
                    table.Item2.Count == 0 ? $"{table.Item1}." : $"{table.Item1}: {string.Join(", ", table.Item2.Select(Describe))}.",
                }
            ),
        ]);
    }

    public static string Signature(BuiltIn builtIn) =>
        builtIn.Usage
        ?? builtIn.Form switch
        {
            Form.Attribute or Form.Constant => builtIn.Name,
            Form.Estimator => $"estimator NAME: {builtIn.Name} {{ }}",
            Form.Block => $"{builtIn.Name}{(builtIn.Parameters.Contains(Parameter.OwnName) ? " NAME" : "")} {{ }}",
            _ => $"{builtIn.Name}({string.Join(", ", Written(builtIn).Select(parameter => parameter.Name))})",
        };

    public static IEnumerable<Parameter> Written(BuiltIn builtIn) => builtIn.Parameters.Where(parameter => parameter.IsWritable);

    public static string Describe(Parameter parameter)
    {
        var kinds =
            parameter.Reading is Reading.ColumnName or Reading.Word || parameter.Type.Is(Models.Section) || parameter.Repeats
                ? []
                : parameter
                    .Accepted.Where(type => type.Kind != Kind.Unknown)
                    .Select(type =>
                        type is { IsClosed: true, Levels: { } levels }
                            ? Spelling.List(levels.Where(level => !levels.Contains("year") || level is not ("period" or "time")), "or")
                            : type.Described()
                    )
                    .ToList();
        string?[] facts =
        [
            kinds.Count == 0 ? null : Spelling.List(kinds, "or"),
            parameter.Type.Columns.Count == 0
                ? null
                : $"with {string.Join(", ", parameter.Type.Columns.Select(column => column.IsOptional ? $"[{column.Name}]" : column.Name))}",
            parameter.Default is { } usual and not "{ }" ? $"by default `{usual}`"
            : parameter.IsRequired ? null
            : "optional",
        ];
        var detail = string.Join("; ", facts.OfType<string>());
        return parameter.Help.Length == 0 || detail.Length == 0 ? parameter.Help + detail : $"{parameter.Help} ({detail})";
    }

    private static string Describe(ColumnType column) =>
        $"`{column.Name}`"
        + (
            new[] { column.Type.IsQuantity && column.Type.Kind != Kind.Number ? column.Type.Unit() : null, column.Help }
                .OfType<string>()
                .ToList()
                is [_, ..] facts
                ? $" ({string.Join("; ", facts)})"
                : ""
        );

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines) + "\n";
}
