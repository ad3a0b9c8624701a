using System.Globalization;
using Graunt.Demography.Surveys;
using Graunt.Tables.Labels;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Reads a DHS women's or births file, whose columns the compiler has picked, into the survey form.</summary>
internal sealed class DhsFile(Arguments call)
{
    private const double WeightUnit = 1e6;

    // From these values up, the DHS's codes mean inconsistent, not known or missing.
    private const double DateCodes = 9997;
    private const double MonthCodes = 997;
    private const double AgeCodes = 97;

    private readonly Table table = call[DhsCall.Input];
    private readonly Dictionary<string, double> labels = call[DhsCall.Codes]
        .ToDictionary(label => label.Name, label => ((Constant)label.Value).Value);

    public SurveyData Read()
    {
        var (design, isOfBirths) = (new DesignColumns(call, DhsCall.Input, WeightUnit), table.Find(DhsColumns.ChildBirth.Name) is not null);
        var (births, siblings) = (
            Slots(DhsColumns.ChildBirth.Name).ConvertAll(Births),
            Slots(DhsColumns.SiblingSex.Name).ConvertAll(Siblings)
        );
        var (interviews, born, parities) = (
            Codes(DhsColumns.Interview.Name, DateCodes),
            Codes(DhsColumns.Birth.Name, DateCodes),
            Codes(DhsColumns.Parity.Name, AgeCodes)
        );
        var (respondents, reports, incomplete) = (new List<Respondent>(), new List<Report>(), 0);
        var asked = (births.Count > 0 ? Questions.Children : 0) | (siblings.Count > 0 ? Questions.Siblings : 0);
        foreach (var rows in Enumerable.Range(0, table.RowCount).GroupBy(row => isOfBirths ? Mother(row) : (row, Scalar.Missing)))
        {
            call.Frame.Cancellation.ThrowIfCancellationRequested();
            var (first, woman, before) = (rows.First(), respondents.Count, reports.Count);
            respondents.Add(
                design.Respondent(first, Sex.Female, CenturyMonths.DateOf(born[first]), CenturyMonths.DateOf(interviews[first]), asked)
            );
            reports.AddRange(rows.SelectMany(row => births.Select(slot => slot(row, woman))).OfType<Report>());
            incomplete += births.Count > 0 && reports.Count - before < parities[first] ? 1 : 0;
            reports.AddRange(siblings.Select(slot => slot(first, woman)).OfType<Report>());
        }

        if (incomplete > 0)
        {
            call.Warn(
                new Caveat(
                    $"{incomplete:N0} of {respondents.Count:N0} women have fewer births listed than v201 says they had",
                    "estimates need whole birth histories: keep every birth, and do not use the file of children under five"
                )
            );
        }

        return new SurveyData(respondents, reports, asked)
        {
            UnlistedWomen =
                isOfBirths ? "women who have had no birth"
                : Codes(DhsColumns.EverMarriedOnly.Name).Contains(1) ? "women who have never married"
                : null,
        };
    }

    private static Sex? SexOf(double code) =>
        code switch
        {
            1 => Sex.Male,
            2 => Sex.Female,
            _ => null,
        };

    private static bool? IsAlive(double code) =>
        code switch
        {
            1 => true,
            0 => false,
            _ => null,
        };

    private static bool? IsEligible(Sex? sex, bool? isAlive, double age) =>
        (sex, isAlive) switch
        {
            (Sex.Male, _) or (_, false) => false,
            (Sex.Female, true) when !double.IsNaN(age) => age is >= 15 and < 50,
            _ => null,
        };

    // For text whose codes are not known, as when a labelled file has been saved as CSV.
    private static double? CodeOfWord(string column, string word) =>
        (column.Split('_')[0], word.Trim().ToLowerInvariant()) switch
        {
            (_, "don't know" or "dont know" or "dk" or "missing") => double.NaN,
            ("b4" or "mm1", _) => SexLabels.Parse(word) switch
            {
                SexLabel.Male => 1,
                SexLabel.Female => 2,
                _ => null,
            },
            ("b5" or "mm2", "yes" or "alive") => 1,
            ("b5" or "mm2", "no" or "dead") => 0,
            ("v020", var sample) => sample.StartsWith("ever", StringComparison.Ordinal) ? 1 : 0,
            _ => null,
        };

    // In a births file, a mother has a row for each birth.
    private (Scalar Id, Scalar Cluster) Mother(int row)
    {
        var id = table.Cells(DhsColumns.Woman).At(row);
        return id.IsMissing
            ? throw call.RowFault(
                DhsCall.Input,
                row,
                "caseid is missing, so the mother is not known",
                "fill it in, or leave the row out with where"
            )
            : (id, table.Cells(SurveyForm.Cluster).At(row));
    }

    private List<string> Slots(string column) =>
        [.. table.Names.Where(name => name.Split('_')[0] == column).Select(name => name[column.Length..])];

    private Func<int, int, Report?> Births(string slot)
    {
        var (birth, sex, status, months) = (
            Codes(DhsColumns.ChildBirth.Name + slot, DateCodes),
            Codes(DhsColumns.ChildSex.Name + slot),
            Codes(DhsColumns.ChildAlive.Name + slot),
            Codes(DhsColumns.ChildMonthsAtDeath.Name + slot, MonthCodes)
        );
        return (row, woman) =>
            double.IsNaN(birth[row]) && double.IsNaN(sex[row]) && double.IsNaN(status[row])
                ? null
                : new Report(woman, Kinsman.Child, SexOf(sex[row]), CenturyMonths.DateOf(birth[row]), IsAlive(status[row]))
                {
                    // The age at death is in completed months.
                    Death = status[row] == 0 ? CenturyMonths.DateOf(birth[row] + months[row] + 0.5) : double.NaN,
                };
    }

    private Func<int, int, Report?> Siblings(string slot)
    {
        var (sex, status, birth, death) = (
            Codes(DhsColumns.SiblingSex.Name + slot),
            Codes(DhsColumns.SiblingAlive.Name + slot),
            Codes(DhsColumns.SiblingBirth.Name + slot, DateCodes),
            Codes(DhsColumns.SiblingDeath.Name + slot, DateCodes)
        );
        var ages = table.Find(DhsColumns.SiblingAge.Name + slot) is null
            ? [.. Codes(DhsColumns.Interview.Name).Zip(birth, (now, then) => (now - then) / 12)]
            : Codes(DhsColumns.SiblingAge.Name + slot, AgeCodes);
        return (row, woman) =>
            double.IsNaN(sex[row]) && double.IsNaN(status[row]) && double.IsNaN(birth[row])
                ? null
                : new Report(woman, Kinsman.Sibling, SexOf(sex[row]), CenturyMonths.DateOf(birth[row]), IsAlive(status[row]))
                {
                    Death = status[row] == 0 && death[row] >= birth[row] ? CenturyMonths.DateOf(death[row]) : double.NaN,
                    IsEligible = IsEligible(SexOf(sex[row]), IsAlive(status[row]), ages[row]),
                };
    }

    /// <summary>A column as the DHS codes it; NaN where it is absent, missing, or one of the special codes.</summary>
    private double[] Codes(string column, double special = double.PositiveInfinity)
    {
        var codes = table.Find(column) switch
        {
            NumberColumn numbers => numbers.Values,
            TextColumn texts => texts.Values.Select((text, row) => text is null ? double.NaN : CodeOf(text, column, row)),
            _ => Enumerable.Repeat(double.NaN, table.RowCount),
        };
        return [.. codes.Select(code => code >= 0 && code < special ? code : double.NaN)];
    }

    private double CodeOf(string text, string column, int row)
    {
        if (labels.TryGetValue($"{column} {text}", out var code) || double.TryParse(text, CultureInfo.InvariantCulture, out code))
        {
            return code;
        }

        return CodeOfWord(column, text)
            ?? throw call.RowFault(
                DhsCall.Input,
                row,
                $"\"{text}\" is not a value that {column.Split('_')[0]} can have",
                "use a file that holds the DHS's codes"
            );
    }
}
