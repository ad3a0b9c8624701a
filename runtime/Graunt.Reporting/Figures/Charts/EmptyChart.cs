using Graunt.Reporting.Figures.Drawing;
using OxyPlot;

namespace Graunt.Reporting.Figures.Charts;

/// <summary>Says that there is nothing to draw, where the key would stand.</summary>
internal sealed class EmptyChart(FigureData data) : Chart(data)
{
    private const double Height = 90;

    public override IReadOnlyList<string> PanelTitles => [];

    public override IReadOnlyList<ChartAxes> Frames(double panelWidth) => [];

    public override double DrawKey(SvgCanvas canvas, OxyRect room)
    {
        var box = new OxyRect(room.Left, room.Top, room.Width, Height);
        var reason = Data.Figure.Data.RowCount == 0 ? "the table has no rows" : "the values are missing";
        canvas.DrawRectangle(box, OxyColors.Undefined, Palette.Grid, 1, EdgeRenderingMode.Automatic);
        canvas.Write(box.Center.X, box.Center.Y, $"Nothing to draw: {reason}", TextStyle.Centred with { Color = Palette.SoftInk });
        return Height + 4;
    }

    public override void Draw(Panel panel, int index, ChartAxes frame) =>
        throw new InvalidOperationException("an empty figure has no panels");
}
