using System.Text;
using static Graunt.Reporting.PlainText;

namespace Graunt.Reporting.Html;

/// <summary>An output as a table, or as a single value.</summary>
internal static class TableHtml
{
    private const int LongestWhole = 50;
    private const int RowsWhenCut = 25;
    private const int MostColumns = 12;
    private const int LongestUnwrapped = 24;

    public static string Render(ReportTable output)
    {
        var table = output.Table;
        if (table is { RowCount: 1, Columns: [var only] })
        {
            var value = only.Numbers is { } numbers ? ValueText.Of(numbers[0], only.Measure) : TableText.Of(table, 1).Rows[0][0];
            var name = only.Name == "value" || only.Name == output.Name ? output.Name : $"{output.Name}: {only.Name}";
            return $"<p class=\"single\"><span>{Escaped(name)}</span> <strong>{Escaped(value)}</strong> {FileLink.To(output.File)}</p>\n";
        }

        var text = TableText.Of(table, table.RowCount <= LongestWhole ? LongestWhole : RowsWhenCut);
        var columns = Math.Min(text.Headers.Count, MostColumns);
        var html = new StringBuilder("<section class=\"output\">\n");
        html.Append($"<div class=\"caption\"><h2>{Escaped(output.Name)}</h2> {FileLink.To(output.File)}</div>\n");
        html.Append($"<div class=\"scroll\" tabindex=\"0\"><table{(columns > 7 ? " class=\"dense\"" : "")}>\n<thead><tr>");
        for (var column = 0; column < columns; column++)
        {
            html.Append($"<th scope=\"col\"{(text.AlignRight[column] ? " class=\"right\"" : "")}>{Header(text.Headers[column])}</th>");
        }

        html.Append("</tr></thead>\n<tbody>\n");
        foreach (var row in text.Rows)
        {
            html.Append("<tr>").AppendJoin("", row.Take(columns).Select((cell, column) => Cell(cell, text.AlignRight[column])));
            html.Append("</tr>\n");
        }

        return html.Append("</tbody></table></div>\n").Append(WhatIsCut(output, text, columns)).Append("</section>\n").ToString();
    }

    /// <summary>A name may wrap after an underscore, and a unit wraps as a whole.</summary>
    private static string Header(string header) => Escaped(header).Replace("_", "_<wbr>").Replace("(per year)", "(per&nbsp;year)");

    private static string Cell(string cell, bool right) =>
        $"<td{(right ? " class=\"right\"" : cell.Length > LongestUnwrapped ? " class=\"long\"" : "")}>{Escaped(cell)}</td>";

    private static string WhatIsCut(ReportTable output, TableText text, int columns)
    {
        var parts = new List<string>();
        if (text.RowsLeftOut > 0)
        {
            parts.Add($"the first {text.Rows.Count} of {ShownNumber.Count(output.Table.RowCount, "row")}");
        }

        if (columns < text.Headers.Count)
        {
            parts.Add($"the first {columns} of {ShownNumber.Count(text.Headers.Count, "column")}");
        }

        return output.Table.RowCount == 0 ? "<p class=\"aside\">This table has no rows.</p>\n"
            : parts.Count == 0 ? ""
            : $"<p class=\"aside\">Showing {string.Join(" and ", parts)}. The whole table is in {FileLink.To(output.File)}.</p>\n";
    }
}
