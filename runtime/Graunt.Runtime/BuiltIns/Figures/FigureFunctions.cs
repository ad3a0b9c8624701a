using Graunt.Reporting.Figures;
using Graunt.Reporting.Html;
using Graunt.Runtime.Results;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Draws a <c>plot</c>.</summary>
internal static class FigureFunctions
{
    public static FigureResult Draw(PlotItem plot, Arguments call)
    {
        var style = PlotBlock.KindOf(call);
        List<string> Named(Parameter property) => [.. PlotBlock.ColumnsFor(call, property, style).Select(column => column.Name)];

        var data = TypedTable.Of(call[PlotBlock.Data], call.TypeOf(PlotBlock.Data));
        var sex = Named(PlotBlock.Sex).FirstOrDefault();
        if (sex is not null && data.Table[sex] is TextColumn labels)
        {
            var sides = Array.ConvertAll(labels.Values, label =>
                label is null ? null : SexWords.Parse(SexWords.Read(label))?.Name() ?? label
            );
            data = data with { Table = data.Table.With(sex, new TextColumn(sides)) };
        }

        var logs = call.Chosen(PlotBlock.Log);
        var figure = new Figure(KindOf(style), data.Shown, Named(PlotBlock.X)[0], Named(PlotBlock.Y))
        {
            Title = call[PlotBlock.Title],
            XTitle = call[PlotBlock.XTitle],
            YTitle = call[PlotBlock.YTitle],
            Color = Named(PlotBlock.Color).FirstOrDefault(),
            Panels = Named(PlotBlock.Panels).FirstOrDefault(),
            FreeScales = call.Chosen(PlotBlock.Scales) == PlotBlock.Scaling.Free,
            Band = Named(PlotBlock.Band) is [var low, var high] ? (low, high) : null,
            Sex = sex,
            Fill = Named(PlotBlock.Fill).FirstOrDefault(),
            LogX = logs.Contains(PlotBlock.Axis.X),
            LogY = logs.Contains(PlotBlock.Axis.Y),
            LogFill = logs.Contains(PlotBlock.Axis.Fill),
        };
        try
        {
            return new FigureResult(new ReportFigure(figure, $"{plot.Name}.svg"), FigureSvg.Render(figure), plot.Span);
        }
        catch (FigureException fault)
        {
            throw RunFaults.TableRows.Stop(call.Span, fault.Message, fault.Fix);
        }
    }

    private static FigureKind KindOf(PlotBlock.Style style) =>
        style switch
        {
            PlotBlock.Style.Lines => FigureKind.Lines,
            PlotBlock.Style.Points => FigureKind.Points,
            PlotBlock.Style.Bars => FigureKind.Bars,
            PlotBlock.Style.Pyramid => FigureKind.Pyramid,
            _ => FigureKind.Heatmap,
        };
}
