using System.Security.Cryptography;
using System.Text;
using Graunt.Reporting.Figures;
using static Graunt.Reporting.PlainText;

namespace Graunt.Reporting.Html;

/// <summary>report.html: one file that needs no script and makes no request.</summary>
internal static class ReportPage
{
    private const string Icon =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><path fill='#0072b2' d='M6 1h4v4H6zM3 6h10v4H3zM0 11h16v4H0z'/></svg>";

    private static readonly string Style = ReadStyle();

    /// <exception cref="FigureException">A figure cannot be drawn truthfully.</exception>
    public static string Render(StudyReport report)
    {
        var html = new StringBuilder(Head(report.Title));
        html.Append($"<header>\n<h1>{Escaped(report.Title)}</h1>\n<p class=\"aside\">{Byline(report)}</p>\n</header>\n<main>\n");
        html.Append(List("warnings", "Warnings", report.Warnings));
        var figures = 0;
        foreach (var item in report.Items)
        {
            html.Append(
                item switch
                {
                    ReportNote note => $"<div class=\"note\">\n{NoteHtml.Render(note)}</div>\n",
                    ReportTable table => TableHtml.Render(table),
                    ReportFigure figure => Figure(figure, ++figures),
                    _ => throw new ArgumentException($"unknown item {item.GetType().Name}", nameof(report)),
                }
            );
        }

        html.Append(Section("checks", "Checks", "ul", report.Checks.Select(Check)));
        html.Append(List("remarks", "Remarks", report.Remarks));
        html.Append(Section("parameters", "Parameters", "dl", report.Parameters.Select(Parameter)));
        html.Append(Section("scripts", report.Scripts.Count == 1 ? "Script" : "Scripts", "div", report.Scripts.Select(Script)));
        return html.Append("</main>\n</body>\n</html>\n").ToString();
    }

    private static string Head(string title)
    {
        var styleHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Style)));
        var policy = $"default-src 'none'; style-src 'sha256-{styleHash}'; img-src data:; base-uri 'none'; form-action 'none'";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta http-equiv="x-dns-prefetch-control" content="off">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="referrer" content="no-referrer">
            <title>{Escaped(title)}</title>
            <link rel="icon" href="data:image/svg+xml,{Uri.EscapeDataString(Icon)}">
            <style>{Style}</style>
            </head>
            <body>

            """;
    }

    private static string Byline(StudyReport report)
    {
        var failed = report.Checks.Count(check => !check.Holds);
        var checks = ShownNumber.Count(report.Checks.Count, "check");
        var verdict =
            failed > 0 ? $" · <a class=\"failed\" href=\"#checks\">{failed} of {checks} failed</a>"
            : report.Checks.Count > 0 ? $" · <a href=\"#checks\">{checks} passed</a>"
            : "";
        return FormattableString.Invariant($"Graunt {Escaped(report.Version)} · seed {report.Seed}{verdict}");
    }

    private static string Figure(ReportFigure figure, int number)
    {
        var (wide, narrow) = FigureSvg.RenderForPage(figure.Figure);
        var title = figure.Figure.Title is { } text ? $". {Escaped(text)}" : "";
        return $"<figure>\n<figcaption class=\"caption\"><b>Figure {number}{title}</b> {FileLink.To(figure.File)}</figcaption>\n"
            + $"<div class=\"wide\">{wide}</div>\n<div class=\"narrow\">{narrow}</div>\n</figure>\n";
    }

    private static string Check(ReportCheck check) =>
        $"<li><b class=\"{(check.Holds ? "passed\">✓ passed" : "failed\">✗ failed")}</b> "
        + $"<div><code>{Escaped(check.Claim)}</code> <span class=\"aside\">{Escaped(check.Sides)}</span></div></li>\n";

    private static string Parameter(ReportParameter parameter) =>
        $"<div><dt>{Escaped(parameter.Name)}{(parameter.Replaced ? " <mark>set for this run</mark>" : "")}</dt>"
        + $"<dd><code>{Escaped(parameter.Value)}</code></dd></div>\n";

    private static string Script(ReportScript script)
    {
        var lines = Escaped(script.Text).TrimEnd('\n').Split('\n').Select(line => $"<span>{line}\n</span>");
        return $"<h3>{Escaped(script.Path)}</h3>\n<pre class=\"script\"><code>{string.Concat(lines)}</code></pre>\n";
    }

    private static string List(string id, string heading, IEnumerable<string> lines) =>
        Section(id, heading, "ul", lines.Select(line => $"<li>{Escaped(line)}</li>\n"));

    private static string Section(string id, string heading, string element, IEnumerable<string> entries) =>
        string.Concat(entries) is { Length: > 0 } body
            ? $"<section id=\"{id}\">\n<h2>{heading}</h2>\n<{element}>\n{body}</{element}>\n</section>\n"
            : "";

    private static string ReadStyle()
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);

        // A browser hashes the style after it has normalised line ends.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
