using Graunt.Tables.Reading;

namespace Graunt.Runtime.BuiltIns;

/// <summary>A row of an .opop file. Parents and the marriage are ids, and 0 is none, as is a month of death of 0.</summary>
internal readonly record struct PersonRow(
    int Id,
    Sex Sex,
    int Group,
    int Birth,
    int Mother,
    int Father,
    int Marriage,
    MaritalStatus Status,
    int Death,
    int Line
);

/// <summary>The people of an .opop file, whose parents are all in it. Links to siblings and children follow from the parents, and are not read.</summary>
internal sealed class PeopleFile
{
    private readonly WordReader words;
    private readonly Dictionary<int, int> places = [];

    public PeopleFile(WordReader words)
    {
        this.words = words;
        while (words.Next())
        {
            Rows.Add(Row());
        }

        if (Rows.Count == 0)
        {
            throw new ReadException($"{words.Name} holds nobody", "give the .opop file of a population");
        }

        Index();
        Rows.ForEach(CheckParents);
        KeepsIds = Rows.Index().All(row => row.Item.Id == row.Index + 1) && IsInOrderOfDescent();
        if (!KeepsIds)
        {
            Rows.Sort((a, b) => (a.Birth, a.Id).CompareTo((b.Birth, b.Id)));
            Index();
        }
    }

    /// <summary>Parents come before their children, and a parent's children in order of birth.</summary>
    public List<PersonRow> Rows { get; } = [];

    /// <summary>Whether each id is still the row's place, counted from 1.</summary>
    public bool KeepsIds { get; }

    public string Name => words.Name;

    /// <summary>-1 for an id that is not in the file.</summary>
    public int PlaceOf(int id) => places.GetValueOrDefault(id, -1);

    public ReadException Fault(PersonRow row, string message, string fix) => words.Fault(row.Line, message, fix);

    private PersonRow Row()
    {
        if (words.Count is not (13 or 14))
        {
            throw words.Fault(
                $"a person has 14 numbers, but this line has {Spelling.Counted(words.Count, "field")}",
                "give an .opop file: numbers between spaces, with no heading"
            );
        }

        int Id(int word, string what) => words.Whole(word, what, 0, int.MaxValue);
        var row = new PersonRow(
            words.Whole(0, "the id", 1, int.MaxValue),
            words.Whole(1, "the sex", 0, 1) == 1 ? Sex.Female : Sex.Male,
            words.Whole(2, "the group", 1, SocsimCalls.MostGroups + 1),
            words.Whole(4, "the month of birth", 1, SocsimCalls.LatestMonth),
            Id(5, "the mother"),
            Id(6, "the father"),
            Id(10, "the latest marriage"),
            (MaritalStatus)words.Whole(11, "the marital status", 0, (int)MaritalStatus.Cohabiting),
            words.Whole(12, "the month of death", 0, SocsimCalls.LatestMonth),
            words.Line
        );
        return row.Death == 0 || row.Death >= row.Birth
            ? row
            : throw words.Fault("this person dies before being born", "correct the months");
    }

    private void Index()
    {
        places.Clear();
        foreach (var (place, row) in Rows.Index())
        {
            if (!places.TryAdd(row.Id, place))
            {
                throw Fault(
                    row,
                    $"the id {row.Id} is already used on line {Rows[places[row.Id]].Line}",
                    "give each person an id of their own"
                );
            }
        }
    }

    private void CheckParents(PersonRow child)
    {
        Check(child.Mother, "mother", Sex.Female);
        Check(child.Father, "father", Sex.Male);
        var death = child.Mother == 0 ? 0 : Rows[PlaceOf(child.Mother)].Death;
        if (death > 0 && death < child.Birth)
        {
            throw Fault(child, $"the mother, {child.Mother}, dies before this birth", "correct the id or the months");
        }

        void Check(int id, string parent, Sex sex)
        {
            if (id != 0 && PlaceOf(id) < 0)
            {
                throw Fault(child, $"the {parent}, {id}, is not in the file", "give the whole file, or write 0 for an unknown parent");
            }

            if (id != 0 && (Rows[PlaceOf(id)].Sex != sex || Rows[PlaceOf(id)].Birth >= child.Birth))
            {
                throw Fault(child, $"the {parent}, {id}, must be {sex.Name()} and older", "correct the id");
            }
        }
    }

    private bool IsInOrderOfDescent()
    {
        var latestBirth = new int[Rows.Count + 1];
        bool Follows(PersonRow child, int parent)
        {
            var follows = parent == 0 || (parent < child.Id && latestBirth[parent] <= child.Birth);
            latestBirth[parent] = child.Birth;
            return follows;
        }

        return Rows.TrueForAll(row => Follows(row, row.Mother) && Follows(row, row.Father));
    }
}
