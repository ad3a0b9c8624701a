namespace Graunt.Reporting.Html;

/// <summary>All that report.html shows. Every string is plain text unless its name says otherwise.</summary>
internal sealed record StudyReport(
    string Title,
    string Version,
    long Seed,
    IReadOnlyList<ReportParameter> Parameters,
    IReadOnlyList<ReportItem> Items,
    IReadOnlyList<ReportCheck> Checks,
    IReadOnlyList<string> Remarks,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<ReportScript> Scripts
);

/// <param name="Value">As the script or the command line wrote it; an inline table spans lines.</param>
internal sealed record ReportParameter(string Name, string Value, bool Replaced);

/// <param name="Sides">The values that were compared, such as "0.321 against 0.317".</param>
internal sealed record ReportCheck(string Claim, bool Holds, string Sides);

internal sealed record ReportScript(string Path, string Text);

/// <summary>A note, a table or a figure, in script order.</summary>
internal abstract record ReportItem;

/// <summary>The script's Markdown, cut at each value: a value goes between each two pieces, and stays plain text.</summary>
internal sealed record ReportNote(IReadOnlyList<string> MarkdownPieces, IReadOnlyList<string> Values) : ReportItem;

/// <param name="File">The output's file, which lies beside the report.</param>
internal sealed record ReportTable(string Name, ShownTable Table, string File) : ReportItem;

/// <param name="File">The figure's SVG file, which lies beside the report.</param>
internal sealed record ReportFigure(Figures.Figure Figure, string File) : ReportItem;
