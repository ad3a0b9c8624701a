using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static class PlotBlock
{
    public enum Style
    {
        Lines,
        Points,
        Bars,
        Pyramid,
        Heatmap,
    }

    public enum Axis
    {
        X,
        Y,
        Fill,
    }

    public enum Scaling
    {
        Shared,
        Free,
    }

    public static readonly Parameter<ATable> Data = new("table", AnyTable, "written after plot");
    public static readonly Optional<Style> Kind = new("kind", Category<Style>(), "by default lines, or bars where x is text");
    public static readonly Optional<AText> X = Column("x", "for a pyramid, the ages; by default age");
    public static readonly Optional<Many<AText>> Y = new(
        "y",
        Text.List,
        "one column or several; for a pyramid, the counts; by default population"
    )
    {
        Reading = Reading.ColumnName,
    };
    public static readonly Optional<AText> Color = Column("color", "a series for each value; on a pyramid, one over the other") with
    {
        Alias = "colour",
    };
    public static readonly Optional<AText> Panels = Column("panels", "a panel for each value");
    public static readonly Optional<Many<AText>> Band = new("band", Text.List, "two columns: the interval around the first y")
    {
        Reading = Reading.ColumnName,
    };
    public static readonly Optional<AText> Fill = Column("fill", "the value of a heat map's cells");
    public static readonly Optional<AText> Sex = Column("sex", "the sides of a pyramid; by default sex");
    public static readonly Optional<Many<Axis>> Log = new("log", Category<Axis>().List, "the axes with a logarithmic scale");
    public static readonly Parameter<Scaling> Scales = new("scales", Category<Scaling>(), "whether panels share their vertical scale")
    {
        Default = "shared",
    };
    public static readonly Optional<AText> Title = new("title", Text, "shown above the figure");
    public static readonly Optional<AText> XTitle = new("x_title", Text, "by default the column's name and unit");
    public static readonly Optional<AText> YTitle = new("y_title", Text, "likewise");
    public static readonly Optional<AText> Name = new("name", Text, "of the SVG file; by default the table's name");

    public static readonly BuiltIn BuiltIn = new(
        "plot",
        "A figure in the report, also saved as SVG.",
        Models.Figure,
        Data,
        Kind,
        X,
        Y,
        Color,
        Panels,
        Band,
        Fill,
        Sex,
        Log,
        Scales,
        Title,
        XTitle,
        YTitle,
        Name
    )
    {
        Form = Form.Block,
        Resolve = Check,
    };

    /// <summary>The kind of a figure, with the default spelled out.</summary>
    public static Style KindOf(CallSite call)
    {
        if (call.Chosen(Kind) is { } given)
        {
            return given;
        }

        if (call.Has(Fill))
        {
            return Style.Heatmap;
        }

        return ColumnsFor(call, X, Style.Lines) is [{ Type.IsText: true }] ? Style.Bars : Style.Lines;
    }

    /// <summary>The columns that a property names, with a pyramid's defaults.</summary>
    public static IReadOnlyList<ColumnType> ColumnsFor(CallSite call, Parameter property, Style kind)
    {
        var names = call.Has(property) || kind != Style.Pyramid ? call.Words(property) : OfPyramid(property);
        return [.. names.Select(call.TypeOf(Data).FindByAnyName).OfType<ColumnType>()];
    }

    private static string[] OfPyramid(Parameter property) =>
        property switch
        {
            _ when property == X => [Headings.ExactAge.Name],
            _ when property == Y => [Headings.Population.Name],
            _ when property == Sex => [Headings.Sex.Name],
            _ => [],
        };

    private static Optional<AText> Column(string name, string help) => new(name, Text, help) { Reading = Reading.ColumnName };

    private static DataType Check(CallSite call)
    {
        var kind = KindOf(call);
        Parameter[] needed = kind switch
        {
            Style.Pyramid => [X, Y, Sex],
            Style.Heatmap => [X, Y, Fill],
            _ => [X, Y],
        };
        if (Array.Find(needed, property => ColumnsFor(call, property, kind).Count == 0) is { } absent)
        {
            throw MeaningFaults.MissingArgument.Stop(
                call.Span,
                $"this figure needs {absent.Name}",
                $"add {absent.Name}: and the name of a column"
            );
        }

        Parameter[] unused = kind switch
        {
            Style.Pyramid => [Fill, Band],
            Style.Heatmap => [Color, Band, Sex],
            _ => [Fill, Sex],
        };
        if (Array.Find(unused, call.Has) is { } idle)
        {
            throw MeaningFaults.UnknownArgument.Stop(
                call.SpanOf(idle),
                $"{idle.Name} has no effect on a figure of kind {kind.Word()}",
                $"remove {idle.Name}, or change the kind"
            );
        }

        if (call.Has(Band) && call.Words(Band).Count != 2)
        {
            throw MeaningFaults.WrongKind.Stop(call.SpanOf(Band), "band needs two columns", "write band: [low, high]");
        }

        Parameter measured = kind == Style.Heatmap ? Fill : Y;
        var drawn = ColumnsFor(call, measured, kind).Concat(ColumnsFor(call, Band, kind)).ToList();
        if (drawn.Find(column => !column.Type.IsQuantity || column.Type.TimePower != drawn[0].Type.TimePower) is { } odd)
        {
            throw MeaningFaults.WrongKind.Stop(
                call.SpanOf(measured),
                $"{measured.Name} needs quantities of one unit, but {odd.Name} is {odd.Type.Described()}",
                odd.Type.IsQuantity ? "draw it in a figure of its own" : "use it as x, color or panels"
            );
        }

        return Models.Figure;
    }
}
