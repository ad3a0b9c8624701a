using Graunt.Demography.Surveys;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Reads a table of respondents and a table of reports, in the columns of the survey form.</summary>
internal sealed class SurveyTables(Arguments call)
{
    /// <summary>Years by which dates that are known only to the month may be out of order.</summary>
    private const double Slack = 1.0 / 12;

    private static readonly Dictionary<string, Kinsman> Relations = Answers.Relations.ToDictionary(
        relation => relation.Value,
        relation => relation.Key
    );

    private static readonly (Questions Question, Heading<AFlag> Column)[] Asked =
    [
        (Questions.Children, SurveyForm.AskedChildren),
        (Questions.Parents, SurveyForm.AskedParents),
        (Questions.Siblings, SurveyForm.AskedSiblings),
        (Questions.Household, SurveyForm.AskedHousehold),
    ];

    private readonly Table people = call[SurveyAnswersCall.Respondents];
    private readonly Table reports = call[SurveyAnswersCall.Reports];

    public SurveyData Read()
    {
        var design = new DesignColumns(call, SurveyAnswersCall.Respondents);
        var rowsByKey = RowsByKey();
        var all = Enumerable.Range(0, reports.RowCount).Select(row => ReadReport(row, rowsByKey)).ToList();
        var reported = all.Select(report => report.Relation.Question()).Together();
        var respondents = Enumerable.Range(0, people.RowCount).Select(row => ReadRespondent(row, design, reported)).ToList();
        foreach (var (row, report) in all.Index())
        {
            var question = report.Relation.Question();
            if (!respondents[report.Respondent].Asked.HasFlag(question))
            {
                throw Fault(
                    row,
                    $"its respondent was not asked about {question.Name()}",
                    "correct the respondents' table, or leave the report out"
                );
            }
        }

        var asked = respondents.Select(respondent => respondent.Asked).Together();
        return new SurveyData(respondents, [.. all.OrderBy(report => report.Respondent)], asked)
        {
            Recall = call.Has(SurveyAnswersCall.Recall) ? Lapses.OnCalendar(call, SurveyAnswersCall.Recall, usual: 0) : null,
            Days = call.TypeOf(SurveyAnswersCall.Respondents).FindColumn(SurveyForm.Interview.Name)!.Type.IsOnDay ? Lapses.Days : null,
        };
    }

    private static double Number(Table table, Heading<AQuantity> column, int row) => table.FindNumbers(column)?[row] ?? double.NaN;

    private static string? Text(Table table, Heading<AText> column, int row) => table.Find(column)?.At(row).Text;

    private static bool? Holds(Table table, Heading<AFlag> column, int row) =>
        table.Find(column)?.At(row).Number switch
        {
            1 => true,
            0 => false,
            _ => null,
        };

    private static Sex? SexOf(Table table, int row) => SexWords.Parse(table.Find(Headings.Sex)?.At(row).Text);

    private FaultException Fault(int row, string message, string fix) => call.RowFault(SurveyAnswersCall.Reports, row, message, fix);

    private Dictionary<Scalar, int> RowsByKey()
    {
        var rows = new Dictionary<Scalar, int>();
        foreach (var (row, key) in people.Cells(SurveyForm.Respondent).Cells().Index())
        {
            if (key.IsMissing || !rows.TryAdd(key, row))
            {
                throw call.RowFault(
                    SurveyAnswersCall.Respondents,
                    row,
                    "respondent is missing, or the same as in an earlier row",
                    "give each respondent one row, and a key of its own"
                );
            }
        }

        return rows;
    }

    // Where the table does not say, everyone was asked what anyone reports.
    private Respondent ReadRespondent(int row, DesignColumns design, Questions reported)
    {
        var asked = Asked.Where(each => Holds(people, each.Column, row) ?? reported.HasFlag(each.Question)).Select(each => each.Question);
        return design.Respondent(
            row,
            SexOf(people, row),
            Number(people, SurveyForm.Birth, row),
            Number(people, SurveyForm.Interview, row),
            asked.Together()
        );
    }

    private Report ReadReport(int row, Dictionary<Scalar, int> respondents)
    {
        if (!respondents.TryGetValue(reports.Cells(SurveyForm.Respondent).At(row), out var respondent))
        {
            throw Fault(
                row,
                "its respondent is not in the table of respondents",
                "give both tables the same keys, as numbers in both or as text in both"
            );
        }

        var word = Text(reports, SurveyForm.Relation, row) ?? "missing";
        if (!Relations.TryGetValue(word, out var relation))
        {
            throw Fault(row, $"relation cannot be {word}", $"write {Spelling.List(Relations.Keys, "or")}");
        }

        var (birth, death) = (Number(reports, SurveyForm.Birth, row), Number(reports, SurveyForm.Death, row));
        var reporters = Number(reports, SurveyForm.Reporters, row);
        var isAlive = reports.Has(SurveyForm.Alive) ? Holds(reports, SurveyForm.Alive, row) : double.IsNaN(death);
        if (Impossibility(birth, death, isAlive, reporters, Number(people, SurveyForm.Interview, respondent)) is { } fault)
        {
            throw Fault(row, fault, "correct the value, or make it missing");
        }

        var isEligible = isAlive == false ? false : Holds(reports, SurveyForm.Eligible, row);
        return new Report(respondent, relation, SexOf(reports, row), birth, isAlive)
        {
            Death = death < birth ? birth : death,
            Cause = isAlive == false ? Text(reports, Headings.Cause, row) : null,
            Entry = Number(reports, SurveyForm.Entry, row),
            Departure = Number(reports, SurveyForm.Departure, row),
            Reporters = double.IsNaN(reporters) ? 0 : (int)reporters,
            IsEligible = relation == Kinsman.Sibling ? isEligible : null,
        };
    }

    private static string? Impossibility(double birth, double death, bool? isAlive, double reporters, double interview) =>
        isAlive switch
        {
            true when !double.IsNaN(death) => "this relative is alive, but has a date of death",
            _ when death < birth - Slack => "this relative dies before being born",
            _ when birth > interview + Slack || death > interview + Slack => "this relative is born or dies after the interview",
            _ when reporters is < 1 or > int.MaxValue || reporters % 1 > 0 => "reporters must be a whole number of 1 or more",
            _ => null,
        };
}
