using System.Globalization;
using System.Text.RegularExpressions;
using Graunt.Tables.Labels;
using Graunt.Tables.Reading.Cells;

namespace Graunt.Tables.Reading.Scanning;

/// <summary>Turns a column of age groups or periods into its lower and upper bounds.</summary>
/// <param name="names">The names in use, without regard to case; those of new columns are added.</param>
internal sealed partial class ClassDetector(string file, TableSource source, ColumnJudge judge, HashSet<string> names)
{
    public ColumnPlan[] Expand(ColumnPlan plan, ColumnProfile profile)
    {
        var isAge = profile.Header.IsAge;
        if (
            plan.Rules.IsKeptAsText
            || !(isAge || profile.Header.IsPeriod)
            || profile.Spellings is null
            || profile.Column.Fault is not null
            || !(plan.Column.Kind == CellKind.Text || (isAge && plan.Column.Kind == CellKind.Day))
        )
        {
            return [plan];
        }

        var cells = profile
            .Spellings.Where(cell => !plan.Rules.IsMissing(new Cell(cell.Key)))
            .Select(cell => new Witness(cell.Value, cell.Key.Trim()))
            .DistinctBy(cell => cell.Text)
            .ToList();
        plan = isAge ? FaultDates(plan, cells) : plan;
        if (plan.Column.Fault is not null || cells.All(cell => NumberText.Parse(cell.Text) is { IsNumber: true } or { IsIdentifier: true }))
        {
            return [plan];
        }

        if (
            !isAge
            && cells.All(cell => TerritorialYear().IsMatch(cell.Text))
            && (HasYearTwice(cells) || source.Dialect.Contains(("format", "Human Mortality Database")))
        )
        {
            return SplitTerritories(plan, cells);
        }

        try
        {
            string[] labels = [.. cells.Select(cell => cell.Text)];
            return Split(plan, labels, isAge ? ClassLabels.Ages(CloseFertilityAges(labels)) : ClassLabels.Periods(labels));
        }
        catch (LabelException fault)
        {
            var hasLabels = cells.Any(cell => (isAge ? ClassLabel.OfAge(cell.Text) : ClassLabel.OfPeriod(cell.Text)) is not null);
            return [hasLabels ? StaysText(plan, $"on {judge.Place(cells[fault.Row].Row)}, {fault.Message}: {fault.Fix}") : plan];
        }
    }

    /// <summary>Elsewhere, 1935- alone means from 1935 on.</summary>
    private static bool HasYearTwice(List<Witness> cells) =>
        cells.Where(cell => cell.Text.Length > 4).CountBy(cell => cell.Text[..4]).Any(year => year.Value > 1);

    private static ColumnPlan StaysText(ColumnPlan plan, string why) => plan with { Column = plan.Column with { WhyText = why } };

    private static ColumnPlan Bound(ColumnPlan plan, string name, IEnumerable<string> labels, IEnumerable<double> values)
    {
        var bounds = labels.Zip(values.Select(value => double.IsInfinity(value) ? double.NaN : value)).ToDictionary();
        var column = new FileColumn(name, CellKind.Number) { IsEmpty = bounds.Values.All(double.IsNaN) };
        return new ColumnPlan(column, plan.Source, plan.Rules with { KeepsBlanks = false }) { Bounds = bounds };
    }

    /// <summary>Only three groups in common use can turn into dates, so a column of many real dates is left alone.</summary>
    private ColumnPlan FaultDates(ColumnPlan plan, List<Witness> cells)
    {
        var dates = cells.Where(cell => ClassLabel.IsSpreadsheetDate(cell.Text)).ToList();
        if (dates.Count == 0 || (dates.Count == cells.Count && HeaderWords.Loose(plan.Column.Name).Contains("date")))
        {
            return plan;
        }

        var fault = ClassLabels.TurnedIntoDate(0, dates[0].Text);
        return plan with { Column = plan.Column with { Fault = new($"on {judge.Place(dates[0].Row)}, {fault.Message}", fault.Fix) } };
    }

    /// <summary>The Human Fertility Database gives 12- and 55+ the exposure of one year of age, and sums them as such.</summary>
    private string[] CloseFertilityAges(string[] labels) =>
        source.IsFertilityDatabase || (labels.Contains("12-") && labels.Contains("55+"))
            ? [.. labels.Select(label => label is [_, _, '-' or '+'] ? $"{label[..2]}-{label[..2]}" : label)]
            : labels;

    private ColumnPlan[] Split(ColumnPlan plan, string[] labels, (double[] Lower, double[] Upper) bounds)
    {
        var name = plan.Column.Name;
        return names.Add($"{name}_end")
            ? [Bound(plan, name, labels, bounds.Lower), Bound(plan, $"{name}_end", labels, bounds.Upper)]
            : [StaysText(plan, $"{file} has its own column {name}_end, so the labels are not split into bounds")];
    }

    /// <summary>The Human Mortality Database gives a population twice where borders moved: 1925- before, 1925+ after.</summary>
    private ColumnPlan[] SplitTerritories(ColumnPlan plan, List<Witness> cells)
    {
        var name = ColumnNames.Unused("Territory", names);
        var words = cells.ToDictionary(
            cell => cell.Text,
            cell =>
                cell.Text[^1] switch
                {
                    '-' => "before",
                    '+' => "after",
                    _ => "unchanged",
                }
        );
        var years = string.Join(", ", words.Keys.Where(label => label.Length > 4).Select(label => label[..4]).Distinct());
        source.Remarks.Add(
            $"{file} gives {years} twice, before and after a change of territory; "
                + $"to count each year once, keep the rows where {name} != \"before\""
        );
        var year = Bound(
            plan,
            plan.Column.Name,
            words.Keys,
            words.Keys.Select(label => double.Parse(label[..4], CultureInfo.InvariantCulture))
        );
        var territory = new FileColumn(name, CellKind.Text) { Levels = [.. words.Values.Distinct()] };
        return [year, new ColumnPlan(territory, plan.Source, year.Rules) { Words = words }];
    }

    [GeneratedRegex("^[0-9]{4}[-+]?$")]
    private static partial Regex TerritorialYear();
}
