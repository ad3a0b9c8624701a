using Graunt.Reporting.Figures;
using Graunt.Reporting.Html;
using Microsoft.Playwright;
using static Graunt.Tests.Reporting.Shown;

namespace Graunt.Tests.Reporting;

public class ReportBrowserTests
{
    private const string Script = "<script>alert(1)</script>";

    [ChromiumFact]
    public async Task Every_figure_is_legible_on_a_laptop_on_a_phone_in_print_and_on_its_own()
    {
        using var folder = new ScratchFolder();
        var report = SampleReport.Full;
        report = report with { Items = [.. report.Items, .. AwkwardFigures.All.Select(figure => new ReportFigure(figure, "awkward.svg"))] };
        var file = folder.Write("report.html", ReportPage.Render(report));
        await using var browser = await Browser.StartAsync();

        foreach (var (width, media) in new[] { (Browser.Laptop, Media.Screen), (Browser.Phone, Media.Screen), (675, Media.Print) })
        {
            var page = await browser.OpenAsync(file, width);
            await page.Page.EmulateMediaAsync(new() { Media = media });

            Assert.Equal(report.Items.OfType<ReportFigure>().Count(), await page.VisibleFiguresAsync());
            Assert.False(await page.ScrollsSidewaysAsync(), $"the page scrolls sideways at {width} px");
            Assert.Empty(await page.FaultyLabelsAsync());
            Assert.Empty(page.Errors);
            Assert.Empty(page.Requests);
        }

        var alone = await browser.OpenAsync(folder.Write("figure.svg", FigureSvg.Render(AwkwardFigures.All[0])));
        Assert.Contains("Смертность", await alone.Page.EvaluateAsync<string>("document.querySelector('text').textContent"));
        Assert.Empty(await alone.FaultyLabelsAsync());
    }

    [ChromiumFact]
    public async Task Markup_in_a_script_or_its_data_appears_as_text()
    {
        using var folder = new ScratchFolder();
        var table = Table(Texts(Script, Script, new string('w', 300)), Numbers("y", 1, 2));
        var report = new StudyReport(
            "</title>" + Script,
            Script,
            1,
            [new(Script, Script, true)],
            [
                new ReportNote([Script + " *", "* ![picture](picture.png)"], [Script]),
                new ReportTable(Script, table, Script),
                new ReportFigure(new Figure(FigureKind.Bars, table, Script, ["y"]) { Title = "\">" + Script, Color = Script }, Script),
            ],
            [new(Script, false, Script)],
            [Script],
            [Script + new string('w', 300)],
            [new(Script, "</pre>" + Script)]
        );
        await using var browser = await Browser.StartAsync();

        var page = await browser.OpenAsync(folder.Write("report.html", ReportPage.Render(report)), Browser.Phone);

        Assert.Equal("</title>" + Script, await page.Page.TitleAsync());
        string[] places =
        [
            "h1",
            ".note",
            ".note em",
            ".output h2",
            "th",
            "td",
            "figcaption",
            "#checks",
            "#remarks",
            "#warnings",
            "dt",
            "dd",
            ".script",
        ];
        foreach (var place in places)
        {
            Assert.Contains(Script, await page.TextAsync(place));
        }

        Assert.Contains(Script, await page.Page.Locator(".narrow text").AllTextContentsAsync());
        Assert.Equal(0, await page.Page.Locator("script, img").CountAsync());
        Assert.False(await page.ScrollsSidewaysAsync());
        Assert.Empty(page.Errors);
        Assert.Empty(page.Requests);
    }

    [ChromiumFact]
    public async Task The_browser_notices_the_faults_that_these_tests_look_for()
    {
        using var folder = new ScratchFolder();
        const string Faulty = """
            <script>console.error('fault')</script><img src="absent.png">
            <svg width="900" height="60" viewBox="0 0 900 60">
              <text x="-5" y="15">out</text><text x="90" y="15">over</text><text x="95" y="15">lap</text><text y="50" font-size="6">tiny</text>
            </svg>
            """;
        await using var browser = await Browser.StartAsync();

        var page = await browser.OpenAsync(folder.Write("faulty.html", Faulty), Browser.Phone);

        var labels = string.Join('\n', await page.FaultyLabelsAsync());
        Assert.All(["\"out\" is clipped", "\"over\" overlaps \"lap\"", "\"tiny\" is too small"], fault => Assert.Contains(fault, labels));
        Assert.True(await page.ScrollsSidewaysAsync());
        Assert.Contains("fault", page.Errors);
        Assert.EndsWith("absent.png", Assert.Single(page.Requests));
    }
}
