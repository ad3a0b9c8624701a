namespace Graunt.Runtime.BuiltIns;

/// <summary>A row of an .omar file. The spouses are places among the people, and an end of 0 is none.</summary>
internal readonly record struct MarriageRow(int Id, int Wife, int Husband, int Start, int End, UnionEnding Ending, int Line);

/// <summary>Reads an .omar file, and holds it to its .opop. Links to earlier marriages follow from the order, and are not read.</summary>
internal static class MarriageFile
{
    /// <summary>In an order in which each person's marriages follow one another.</summary>
    public static List<MarriageRow> Read(WordReader words, PeopleFile people)
    {
        var (rows, ids) = (new List<MarriageRow>(), new HashSet<int>());
        while (words.Next())
        {
            rows.Add(Row(words, people));
            if (!ids.Add(rows[^1].Id))
            {
                throw words.Fault($"the id {rows[^1].Id} is used twice", "give each marriage an id of its own");
            }
        }

        if (rows.Zip(rows.Skip(1)).Any(pair => pair.Second.Id < pair.First.Id) || Overlap(rows, people) is not null)
        {
            rows.Sort((a, b) => (a.Start, a.Id).CompareTo((b.Start, b.Id)));
        }

        return Overlap(rows, people) is var (later, earlier)
            ? throw words.Fault(
                later.Line,
                $"a spouse is still in the marriage of line {earlier.Line}",
                "end that one first: a person has one union at a time"
            )
            : rows;
    }

    /// <summary>Refuses people whose latest marriage is another than the rows say, as when the files are from two runs or one is cut short.</summary>
    public static void CheckLatest(List<MarriageRow> rows, PeopleFile people, string name, bool exists)
    {
        var latest = new int[people.Rows.Count];
        rows.ForEach(row => latest[row.Wife] = latest[row.Husband] = row.Id);
        foreach (var (place, person) in people.Rows.Index())
        {
            if (person.Marriage != latest[place] || (person.Marriage == 0 && person.Status > MaritalStatus.Single))
            {
                var cause =
                    !exists ? $"this person has been married, but there is no file {name}"
                    : person.Marriage == latest[place] ? $"this person is not single, but has no marriage in {name}"
                    : $"this person's latest marriage is {person.Marriage}, but in {name} it is {latest[place]}";
                throw people.Fault(person, cause, "keep the whole .opop and .omar of one run side by side, under one name");
            }
        }
    }

    private static (MarriageRow Later, MarriageRow Earlier)? Overlap(List<MarriageRow> rows, PeopleFile people)
    {
        var latest = new int[people.Rows.Count];
        foreach (var (index, row) in rows.Index())
        {
            foreach (var spouse in (ReadOnlySpan<int>)[row.Wife, row.Husband])
            {
                var earlier = latest[spouse] - 1;
                if (earlier >= 0 && (rows[earlier].End == 0 || rows[earlier].End > row.Start))
                {
                    return (row, rows[earlier]);
                }

                latest[spouse] = index + 1;
            }
        }

        return null;
    }

    private static MarriageRow Row(WordReader words, PeopleFile people)
    {
        if (words.Count != 8)
        {
            throw words.Fault(
                $"a marriage has 8 numbers, but this line has {Spelling.Counted(words.Count, "field")}",
                "give an .omar file: numbers between spaces, with no heading"
            );
        }

        int Spouse(int word, string what, Sex sex)
        {
            var place = people.PlaceOf(words.Whole(word, what, 1, int.MaxValue));
            return place >= 0 && people.Rows[place].Sex == sex
                ? place
                : throw words.Fault(
                    $"{what}, {words.Shown(word)}, is no {sex.Name()} of {people.Name}",
                    "give the whole .opop and .omar of one run"
                );
        }
        var row = new MarriageRow(
            words.Whole(0, "the id", 1, int.MaxValue),
            Spouse(1, "the wife", Sex.Female),
            Spouse(2, "the husband", Sex.Male),
            words.Whole(3, "the month of the wedding", 1, SocsimCalls.LatestMonth),
            words.Whole(4, "the month of its end", 0, SocsimCalls.LatestMonth),
            (UnionEnding)words.Whole(5, "the reason for its end", 0, (int)UnionEnding.Ongoing),
            words.Line
        );
        return Contradiction(row, people.Rows[row.Wife], people.Rows[row.Husband]) is { } cause
            ? throw words.Fault(cause, "correct the line, or give the .opop and .omar of one run")
            : row;
    }

    private static string? Contradiction(MarriageRow row, PersonRow wife, PersonRow husband)
    {
        static int OrNever(int month) => month == 0 ? int.MaxValue : month;
        var (end, firstDeath) = (OrNever(row.End), Math.Min(OrNever(wife.Death), OrNever(husband.Death)));
        return !Enum.IsDefined(row.Ending) ? $"{(int)row.Ending} is not a reason for a marriage to end"
            : (row.End == 0) != (row.Ending is UnionEnding.Ongoing or UnionEnding.Unstated)
                ? "a marriage has both a month and a reason for its end, or neither"
            : end < row.Start ? "this marriage ends before it starts"
            : row.Start < Math.Max(wife.Birth, husband.Birth) ? "this marriage starts before a spouse is born"
            : end > firstDeath ? "this marriage outlasts a spouse"
            : row.Ending is UnionEnding.Death or UnionEnding.CohabitantDies && end != firstDeath
                ? "this marriage ends by death, but neither spouse dies in that month"
            : null;
    }
}
