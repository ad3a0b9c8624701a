using Graunt.Reporting;
using Graunt.Reporting.Html;

namespace Graunt.Tests.Reporting;

/// <summary>Short ways to write tables and reports.</summary>
internal static class Shown
{
    public const double Missing = double.NaN;

    public static ShownColumn Numbers(string name, Measure measure, params IEnumerable<double> values) =>
        new(name, measure, [.. values], null);

    public static ShownColumn Numbers(string name, params IEnumerable<double> values) => Numbers(name, Measure.Number, values);

    public static ShownColumn Texts(string name, params IEnumerable<string> values) => new(name, Measure.Text, null, [.. values]);

    public static ShownTable Table(params ShownColumn[] columns) => new(columns, columns[0].Numbers?.Length ?? columns[0].Texts.Length);

    public static IEnumerable<double> Steps(double first, int count, double step = 1) =>
        Enumerable.Range(0, count).Select(index => first + (index * step));

    public static StudyReport ReportOf(params IEnumerable<ReportItem> items) => new("A study", "0.1.0", 1, [], [.. items], [], [], [], []);
}
