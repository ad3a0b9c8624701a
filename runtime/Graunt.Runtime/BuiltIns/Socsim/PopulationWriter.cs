using System.Runtime.CompilerServices;
using Graunt.Runtime.Results;
using Graunt.Simulation.People;

namespace Graunt.Runtime.BuiltIns;

/// <summary>
/// Streams a history as .opop and .omar, with four bytes of working memory a life and one a union. Ids count from 1, so -1 becomes SOCSIM's 0.
/// Reads that jump about in memory have short loops of their own, with no branch, in which the processor can wait for many at once.
/// </summary>
internal sealed class PopulationWriter(Lives lives, Months months, TypedTable summary) : IFileSet
{
    private const int Batch = 1024;

    // How a union stands: a sum of these, or 0 for a divorce.
    private const byte WifeGone = 1,
        HusbandGone = 2,
        Lasting = 4,
        NoUnion = 8;

    private byte[]? outcomes;

    public TypedTable Summary => summary;

    public IEnumerable<(string Extension, Action<Stream> Write)> Files =>
        [(SocsimCalls.PeopleExtension, WritePeople), (SocsimCalls.MarriagesExtension, WriteMarriages)];

    public static bool HasGroups(Lives lives) => lives.Scenario.Population.Areas <= SocsimCalls.MostGroups;

    private static MaritalStatus StatusOf(int outcome, Sex sex) =>
        outcome == NoUnion ? MaritalStatus.Single
        : (outcome & (Lasting | (sex == Sex.Female ? WifeGone : HusbandGone))) != 0 ? MaritalStatus.Married
        : outcome == 0 ? MaritalStatus.Divorced
        : MaritalStatus.Widowed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WritePeople(Stream stream)
    {
        // SOCSIM draws each person's next event on starting, and a fertility multiplier for each woman whose own is 0.
        const int NextEvent = 0,
            Multiplier = 0;
        var (rows, people, at, groupStep) = (new RowWriter(stream), lives.People, 0, HasGroups(lives) ? 1 : 0);
        var (youngest, batch) = (YoungestChildren(), new Links[Batch]);
        int[] statuses = [.. Enumerable.Range(0, 2 * (NoUnion + 1)).Select(index => (int)StatusOf(index / 2, (Sex)(index % 2)))];
        for (var person = 0; person < people.Count; person++)
        {
            if (person % Batch == 0)
            {
                Link(person, youngest, batch);
            }

            ref var life = ref people[person];
            ref var links = ref batch[person % Batch];
            at = rows.Number(at, person + 1);
            at = rows.Digit(at, life.Sex == Sex.Female ? 1 : 0);
            at = rows.Number(at, (groupStep * life.Area) + 1);
            at = rows.Digit(at, NextEvent);
            at = rows.Number(at, months.Of(life.Birth));
            at = rows.Number(at, life.Mother + 1);
            at = rows.Number(at, life.Father + 1);
            at = rows.Number(at, links.ElderByMother);
            at = rows.Number(at, links.ElderByFather);
            at = rows.Number(at, links.LastChild);
            at = rows.Number(at, life.LastUnion + 1);
            at = rows.Digit(at, statuses[(2 * links.Outcome) + (int)life.Sex]);
            at = rows.Number(at, life.IsPresent ? 0 : months.Of(life.Exit));
            at = rows.EndRow(rows.Digit(at, Multiplier));
        }

        rows.Flush(at);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Link(int first, int[] youngest, Links[] batch)
    {
        var (people, unions) = (lives.People, outcomes ??= Outcomes());
        for (int id = first + 1, last = Math.Min(first + Batch, people.Count); id <= last; id++)
        {
            ref var life = ref people[id - 1];
            batch[id - 1 - first] = new Links(
                youngest[life.Mother + 1],
                youngest[life.Father + 1],
                youngest[id],
                unions[life.LastUnion + 1]
            );

            // A person's children all come later, so from here on the same place holds the youngest so far.
            youngest[life.Mother + 1] = youngest[life.Father + 1] = id;
            youngest[0] = youngest[id] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] YoungestChildren()
    {
        var (people, youngest) = (lives.People, new int[lives.Count + 1]);
        for (var id = 1; id < youngest.Length; id++)
        {
            ref var life = ref people[id - 1];
            youngest[life.Mother + 1] = youngest[life.Father + 1] = id;
        }

        youngest[0] = 0;
        return youngest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte[] Outcomes()
    {
        var (people, unions, all) = (lives.People, lives.Unions, new byte[lives.Unions.Count + 1]);
        all[0] = NoUnion;
        for (var id = 1; id < all.Length; id++)
        {
            ref var union = ref unions[id - 1];
            var (wife, husband) = (people[union.Woman].Exit <= union.End ? 1 : 0, people[union.Man].Exit <= union.End ? 1 : 0);
            all[id] = (byte)((WifeGone * wife) + (HusbandGone * husband) + (Lasting * (union.End == double.PositiveInfinity ? 1 : 0)));
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteMarriages(Stream stream)
    {
        var (rows, all, at) = (new RowWriter(stream), outcomes ??= Outcomes(), 0);
        for (var id = 1; id < all.Length; id++)
        {
            ref var union = ref lives.Unions[id - 1];
            var lasts = all[id] >= Lasting;
            at = rows.Number(at, id);
            at = rows.Number(at, union.Woman + 1);
            at = rows.Number(at, union.Man + 1);
            at = rows.Number(at, months.Of(union.Start));
            at = rows.Number(at, lasts ? 0 : months.Of(union.End));
            at = rows.Number(
                at,
                (int)(
                    lasts ? UnionEnding.Ongoing
                    : all[id] == 0 ? UnionEnding.Divorce
                    : UnionEnding.Death
                )
            );
            at = rows.Number(at, union.WomansPrevious + 1);
            at = rows.EndRow(rows.Number(at, union.MansPrevious + 1));
        }

        rows.Flush(at);
    }

    private readonly record struct Links(int ElderByMother, int ElderByFather, int LastChild, int Outcome);
}
