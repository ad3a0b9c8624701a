using System.Globalization;
using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Types the statements that produce something: outputs, figures, notes and expectations.</summary>
internal sealed class ItemTyper(Scope scope)
{
    private const int LongestFileName = 100;

    // Some file systems do not tell letter cases apart.
    private readonly Dictionary<string, NameSyntax> outputs = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> figures = new(StringComparer.OrdinalIgnoreCase);

    public static bool CanBeTable(DataType type) => type is { Kind: Kind.Table, Shape: Shape.One } || CanBeShown(type);

    /// <summary>A life expectancy as a table by sex; anything else as it is.</summary>
    public static TypedExpression Tabulated(TypedExpression value) =>
        value.Type is { Shape: Shape.Schedule, Kind: Kind.Duration, Nuance: Nuance.None }
            ? TypedCall.Of(LifeExpectancyCall.BySex, LifeExpectancyCall.BySex.Result, value.Span, (ScheduleCalls.AnySchedule, value))
            : value;

    public TypedItem? Type(StatementSyntax statement)
    {
        try
        {
            return statement switch
            {
                OutputSyntax output => Output(output.Name, statement.Span),
                ValueSyntax { Keyword: "output" } output when ReferenceEquals(scope.Declarations.Definitions[output.Name.Text], output) =>
                    Output(output.Name, statement.Span),
                PlotSyntax plot => Plot(plot),
                NoteSyntax note => new TypedNote(note.Pieces, [.. note.Values.Select(NoteValue)], note.Span),
                ExpectSyntax expect => Expect(expect),
                _ => null,
            };
        }
        catch (FaultException fault)
        {
            scope.Report(fault.Diagnostic);
            return null;
        }
    }

    private static bool CanBeShown(DataType type) => type is { Kind: Kind.Unknown } or { IsCell: true, Shape: Shape.One or Shape.List };

    private static string FileName(string name, SourceSpan span)
    {
        var stem = name.Split('.')[0].ToUpperInvariant();
        var isDevice =
            stem is "CON" or "PRN" or "AUX" or "NUL" || (stem.Length == 4 && stem[..3] is "COM" or "LPT" && char.IsAsciiDigit(stem[3]));
        var startsWell = char.IsLetterOrDigit(name.TrimStart('_').FirstOrDefault());
        if (name.Length > LongestFileName || !startsWell || isDevice || !name.All(FitsFileName))
        {
            throw MeaningFaults.Misplaced.Stop(
                span,
                $"{name} cannot be the name of a file on every system",
                $"use up to {LongestFileName} letters, digits and underscores"
            );
        }

        return name;
    }

    private static bool FitsFileName(char c) =>
        char.IsLetterOrDigit(c)
        || c is '_' or '-' or '.' or ' '
        || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private TypedOutput Output(NameSyntax name, SourceSpan span)
    {
        if (!outputs.TryAdd(FileName(name.Text, name.Span), name))
        {
            throw new FaultException(Declarations.DefinedTwice(name, outputs[name.Text]));
        }

        var value = Tabulated(scope.Infer(name));
        if (value.Type.Is(Models.Calibration))
        {
            value = NameTyper.Member(value, value.Type.Members[0], name.Span);
        }

        scope.Typer.Columns.UseAll(value);
        if (CanBeTable(value.Type) || value.Type.Is(SocsimFilesCall.BuiltIn.Result))
        {
            return new TypedOutput(name, value, span);
        }

        var fix = value.Type switch
        {
            { Shape: Shape.Schedule } =>
                "read it at some ages with life_table(...), or with combinations(age: 0..99) |> add(value: lookup(...))",
            { Members: [var first, ..] } => $"output one of its tables, such as {name.Text}.{first.Name}",
            var type when type.Is(Models.History) || type.Is(Models.Projection) =>
                $"measure it, as with vital({name.Text}) or pyramid({name.Text})",
            _ => "output a table, a list or a single value",
        };
        throw MeaningFaults.Misplaced.Stop(name.Span, $"{name.Text} is {value.Type.Described()}, which cannot be written as a table", fix);
    }

    private TypedPlot Plot(PlotSyntax plot)
    {
        var figure = BlockTyper.Block(scope.Bindings.BlockOf(plot)!, scope);
        if (figure is TypedCall call && call[PlotBlock.Name] is { IsFaulty: false } given)
        {
            var chosen = FileName(call.Site.Words(PlotBlock.Name)[0], given.Span);
            return figures.Add(chosen)
                ? new TypedPlot(chosen, figure, plot.Span)
                : throw MeaningFaults.Duplicate.Stop(given.Span, $"another figure is called {chosen}", "rename one");
        }

        var source = plot.Table;
        while (source is CallSyntax { Arguments: [var first, ..] })
        {
            source = first.Value;
        }

        var stem =
            source is NameSyntax { Text: var word } && word.Length < LongestFileName - 10 && Spelling.Written(word) == word
                ? word
                : "figure";
        var name = stem;
        for (var number = 2; figures.Contains(name); number++)
        {
            name = $"{stem}-{number}";
        }

        figures.Add(name);
        return new TypedPlot(name, figure, plot.Span);
    }

    private TypedExpression NoteValue(ExpressionSyntax syntax)
    {
        var value = scope.Infer(syntax);
        if (!CanBeShown(value.Type))
        {
            scope.Report(
                MeaningFaults.Misplaced.At(
                    syntax.Span,
                    "a note can show only single values and lists",
                    "take one value with value(table, column)"
                )
            );
        }

        return value;
    }

    private TypedExpect Expect(ExpectSyntax syntax)
    {
        var written = syntax.Claim is BinarySyntax { Operator: "==" } equality
            ? scope.Guard(equality.Span, () => OperatorTyper.Binary(equality, scope, isExact: true))
            : scope.Infer(syntax.Claim);
        var claim = OperatorTyper.Condition(written, "expect");
        var tolerance = syntax.Tolerance is null ? null : scope.Infer(syntax.Tolerance);
        if (claim.Type.Shape == Shape.Schedule)
        {
            throw MeaningFaults.Misplaced.Stop(
                claim.Span,
                "this holds for some people and not for others",
                "read one value with lookup(schedule, age:, sex:, year:)"
            );
        }

        var expect = new TypedExpect(claim, tolerance, syntax.Span);
        if (tolerance is null || TypedExpression.AnyFaulty(claim, tolerance))
        {
            return expect;
        }

        if (expect.Comparison is not { Operator: Operator.Equal, Operands: [{ Type: { IsQuantity: true } side }, _] })
        {
            throw MeaningFaults.Misplaced.Stop(
                tolerance.Span,
                "within goes with == between two quantities",
                "write expect A == B within TOLERANCE"
            );
        }

        var allowed = tolerance.Type;
        var hasShape = allowed is { IsQuantity: true, IsDate: false, Shape: Shape.One or Shape.List } && allowed.Shape <= claim.Type.Shape;
        var hasUnit = allowed.Kind is Kind.Number or Kind.Probability || allowed.TimePower == (side.IsDate ? 1 : side.TimePower);
        if (!hasShape || !hasUnit)
        {
            throw MeaningFaults.UnitMismatch.Stop(
                tolerance.Span,
                $"the tolerance is {allowed.Described()}, but each side is {side.One.Described()}",
                KindAdvice.For(tolerance, side.One) ?? "give it the same unit, or write a percentage"
            );
        }

        return expect;
    }
}
