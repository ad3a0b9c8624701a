using Graunt.Reporting.Figures.Drawing;
using Graunt.Reporting.Figures.Scales;
using OxyPlot;

namespace Graunt.Reporting.Figures.Charts;

/// <summary>A panel's two axes.</summary>
/// <param name="Sideways">X runs down the vertical axis, where long names have room.</param>
internal sealed record ChartAxes(Scale Across, string AcrossTitle, Scale Upwards, string UpwardsTitle, bool Sideways = false)
{
    public DataPoint At(double across, double upwards) => new(Across.Position(across), Upwards.Position(upwards));
}

/// <summary>A kind of figure, with its data checked and ready to draw at any width.</summary>
internal abstract class Chart(FigureData data)
{
    /// <summary>A lone panel has an empty title.</summary>
    public virtual IReadOnlyList<string> PanelTitles { get; } = [.. data.Panels.Select(panel => panel.Label)];

    public IReadOnlyList<string> Footnotes => Data.Footnotes;

    /// <summary>For screen readers.</summary>
    public string Description =>
        Data.Figure.Title
        ?? (
            Data.Figure.Kind == FigureKind.Heatmap
                ? $"{Data.Figure.Fill} by {Data.Figure.X} and {Data.Figure.Y[0]}"
                : $"{string.Join(", ", Data.Figure.Y)} by {Data.Figure.X}"
        );

    /// <summary>A panel's height against the usual one.</summary>
    public virtual double Tallness => 1;

    protected FigureData Data { get; } = data;

    /// <summary>One for each panel, given about how wide it will be.</summary>
    public abstract IReadOnlyList<ChartAxes> Frames(double panelWidth);

    /// <returns>The height taken.</returns>
    public abstract double DrawKey(SvgCanvas canvas, OxyRect room);

    public abstract void Draw(Panel panel, int index, ChartAxes frame);
}
