using Graunt.Demography.Surveys;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Lays out survey answers as a DHS women's file.</summary>
internal static class DhsLayout
{
    private const Questions Both = Questions.Children | Questions.Siblings;

    private static readonly Dictionary<Heading<AQuantity>, Heading<AQuantity>[]> Slots = DhsColumns
        .OfChild.Concat(DhsColumns.OfSibling)
        .ToDictionary<Heading<AQuantity>, Heading<AQuantity>, Heading<AQuantity>[]>(
            column => column,
            DhsColumns.SlotsOf,
            ReferenceEqualityComparer.Instance
        );

    public static Table Write(Arguments call)
    {
        var data = call[DhsTableCall.Answers].Data;
        data.Require(Questions.Children, call);
        data.Require(Questions.Siblings, call);
        IEnumerable<(Respondent Respondent, List<Report> Reports)> Listed(Questions question) =>
            data.Answers(question).Where(answer => answer.Respondent.Sex == Sex.Female && answer.Respondent.Asked.HasFlag(Both));

        var women = Listed(Questions.Children)
            .Zip(Listed(Questions.Siblings), (first, second) => new Woman(first.Respondent, first.Reports, second.Reports))
            .ToList();
        var cut = women.Count(woman => Math.Max(woman.Children.Count, woman.Siblings.Count) > DhsColumns.Slots);
        if (cut > 0)
        {
            call.WarnOfRows(
                $"{cut:N0} women have more than {DhsColumns.Slots} births or siblings, and the rest are left out",
                "a DHS file has room for no more"
            );
        }

        var meanWeight = women.Sum(woman => woman.Respondent.Weight) / women.Count;
        return call.Result(women.Select((woman, index) => RowOf(woman, index, meanWeight)));
    }

    private static ResultRow RowOf(Woman woman, int index, double meanWeight)
    {
        var (respondent, children, siblings) = woman;
        var interview = CenturyMonths.CodeOf(respondent.Interview);
        var row = new ResultRow
        {
            [DhsColumns.Woman] = index + 1,
            [DhsColumns.Weight] = Math.Round(1e6 * respondent.Weight / meanWeight),
            [DhsColumns.Interview] = interview,
            [DhsColumns.Birth] = CenturyMonths.CodeOf(respondent.Birth),
            [DhsColumns.Cluster] = respondent.Cluster + 1,
            [DhsColumns.Stratum] = respondent.Stratum + 1,
            [DhsColumns.Parity] = children.Count,
        };
        void Fill(Heading<AQuantity> column, List<Report> reports, Func<Report, double> code)
        {
            foreach (var (slot, heading) in Slots[column].Index())
            {
                row[heading] = slot < reports.Count ? code(reports[slot]) : null;
            }
        }

        Fill(DhsColumns.ChildBirth, children, Born);
        Fill(DhsColumns.ChildSex, children, SexCode);
        Fill(DhsColumns.ChildAlive, children, Status);
        Fill(DhsColumns.ChildMonthsAtDeath, children, child => Math.Floor(((child.Death - child.Birth) * 12) + 1e-6));
        Fill(DhsColumns.SiblingSex, siblings, SexCode);
        Fill(DhsColumns.SiblingAlive, siblings, Status);
        Fill(DhsColumns.SiblingAge, siblings, one => one.IsAlive == true ? Math.Floor((interview - Born(one)) / 12) : double.NaN);
        Fill(DhsColumns.SiblingBirth, siblings, Born);
        Fill(DhsColumns.SiblingDeath, siblings, one => CenturyMonths.CodeOf(one.Death));
        return row;
    }

    private static double Born(Report report) => CenturyMonths.CodeOf(report.Birth);

    private static double SexCode(Report report) =>
        report.Sex switch
        {
            Sex.Male => 1,
            Sex.Female => 2,
            _ => 8,
        };

    private static double Status(Report report) =>
        report.IsAlive switch
        {
            true => 1,
            false => 0,
            _ => 8,
        };

    private sealed record Woman(Respondent Respondent, List<Report> Children, List<Report> Siblings);
}
