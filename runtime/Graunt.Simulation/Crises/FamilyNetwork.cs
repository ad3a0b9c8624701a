using System.Runtime.InteropServices;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Crises;

/// <summary>Those at risk in a crisis, numbered from 0, and who among them is whose parent, child, sibling or partner.</summary>
internal sealed class FamilyNetwork
{
    private static readonly Relation[] Family = [Relation.Parents, Relation.Children, Relation.Siblings, Relation.Partner];

    private readonly Lives lives;
    private readonly double date;
    private readonly int first;
    private readonly int[] numberOf; // of each person from the first at risk
    private readonly int[]?[] known;
    private readonly List<int> found = [];
    private long pairs = -1;

    public FamilyNetwork(Lives lives, int[] people, double date)
    {
        (this.lives, People, this.date) = (lives, people, date);
        known = new int[]?[people.Length];
        first = people.Length > 0 ? people.Min() : 0;
        numberOf = new int[lives.Count - first];
        Array.Fill(numberOf, -1);
        for (var i = 0; i < people.Length; i++)
        {
            numberOf[people[i] - first] = i;
        }
    }

    public int[] People { get; }

    /// <summary>Kept once found, since a search meets mostly the same victims again.</summary>
    public int[] RelativesOf(int member) => known[member] ??= [.. Find(member)];

    /// <summary>Pearson's correlation of being killed, over all pairs of relatives taken both ways; NaN if it has no meaning.</summary>
    public double Correlation(IReadOnlyList<int> killed, CancellationToken cancellation)
    {
        pairs = pairs < 0 ? CountPairs() : pairs;
        var isKilled = new bool[People.Length];
        foreach (var member in killed)
        {
            isKilled[member] = true;
        }

        var (one, both) = (0L, 0L);
        foreach (var member in killed)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var relative in RelativesOf(member))
            {
                one++;
                both += isKilled[relative] ? 1 : 0;
            }
        }

        var share = (double)one / pairs;
        return (((double)both / pairs) - (share * share)) / (share * (1 - share));
    }

    // Siblings are counted by their parents, which is much faster than listing each one's.
    private long CountPairs()
    {
        var (mothers, fathers, couples, count) = (
            new Dictionary<long, int>(),
            new Dictionary<long, int>(),
            new Dictionary<long, int>(),
            0L
        );
        static long Earlier(Dictionary<long, int> children, long parent) =>
            CollectionsMarshal.GetValueRefOrAddDefault(children, parent, out _)++;
        int AtRisk(int person) => NumberOf(person) >= 0 ? 1 : 0;
        foreach (var person in People)
        {
            var (mother, father) = (lives[person].Mother, lives[person].Father);
            var siblings =
                (mother < 0 ? 0 : Earlier(mothers, mother))
                + (father < 0 ? 0 : Earlier(fathers, father))
                - (mother < 0 || father < 0 ? 0 : Earlier(couples, ((long)mother * lives.Count) + father));
            count += (2 * (siblings + AtRisk(mother) + AtRisk(father))) + AtRisk(lives.PartnerAt(person, date));
        }

        return count;
    }

    private int NumberOf(int person)
    {
        var at = person - first;
        return (uint)at < numberOf.Length ? numberOf[at] : -1;
    }

    private List<int> Find(int member)
    {
        found.Clear();
        foreach (var relation in Family)
        {
            Kinship.Add(lives, People[member], relation, date, found);
        }

        var kept = 0;
        for (var i = 0; i < found.Count; i++)
        {
            var number = NumberOf(found[i]);
            if (number >= 0)
            {
                found[kept++] = number;
            }
        }

        found.RemoveRange(kept, found.Count - kept);
        return found;
    }
}
