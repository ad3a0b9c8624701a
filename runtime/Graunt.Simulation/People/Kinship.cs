namespace Graunt.Simulation.People;

internal enum Relation
{
    Mother,
    Father,
    Partner,
    Parents,
    Children,
    Siblings,
    FullSiblings,
    HalfSiblings,
    Grandparents,
    Grandchildren,
    AuntsAndUncles,
    Cousins,
    NiecesAndNephews,
}

/// <summary>Finds a person's relatives, living or dead, among those born by a date.</summary>
internal static class Kinship
{
    public static int One(Lives lives, int person, Relation relation, double time) =>
        relation switch
        {
            Relation.Mother => lives[person].Mother,
            Relation.Father => lives[person].Father,
            _ => lives.PartnerAt(person, time),
        };

    /// <summary>Appends the relatives at the end of a chain such as mother, siblings, each once.</summary>
    public static void Collect(Lives lives, int person, ReadOnlySpan<Relation> chain, double time, List<int> found)
    {
        var start = found.Count;
        found.Add(person);
        foreach (var relation in chain)
        {
            var end = found.Count;
            for (var i = start; i < end; i++)
            {
                Add(lives, found[i], relation, time, found);
            }

            found.RemoveRange(start, end - start);
            if (end - start > 1)
            {
                RemoveRepeats(found, start);
            }
        }
    }

    public static void Add(Lives lives, int person, Relation relation, double time, List<int> found)
    {
        switch (relation)
        {
            case Relation.Mother or Relation.Father or Relation.Partner:
                var relative = One(lives, person, relation, time);
                if (relative >= 0)
                {
                    found.Add(relative);
                }

                break;
            case Relation.Parents:
                Add(lives, person, Relation.Mother, time, found);
                Add(lives, person, Relation.Father, time, found);
                break;
            case Relation.Children:
                for (var child = lives.YoungestChild(person, time); child >= 0; child = lives.ElderChild(child, person))
                {
                    found.Add(child);
                }

                break;
            case Relation.Siblings or Relation.FullSiblings or Relation.HalfSiblings:
                AddSiblings(lives, person, relation, time, found);
                break;
            default:
                Collect(lives, person, Steps(relation), time, found);
                break;
        }
    }

    /// <summary>False where a path needs the parents of a founder or an immigrant, or the children that one had before arriving.</summary>
    public static bool IsKnown(Lives lives, int person, ReadOnlySpan<KinLink> path)
    {
        const double YoungestParent = 15;
        foreach (var link in path)
        {
            if (link is KinLink.Child or KinLink.Partner)
            {
                return link == KinLink.Partner
                    || lives.Scenario.Population.Founders is FounderList && !lives[person].Has(Marks.Immigrant)
                    || lives.EntryOf(person) - lives[person].Birth < YoungestParent;
            }

            var parent = link == KinLink.Mother ? lives[person].Mother : lives[person].Father;
            if (parent < 0)
            {
                return lives[person].Mother >= 0;
            }

            person = parent;
        }

        return true;
    }

    /// <summary>The paths along which a relation may lie. They may reach a few others too, such as the person among the siblings.</summary>
    public static IEnumerable<KinLink[]> Paths(IEnumerable<Relation> chain) =>
        chain.Aggregate<Relation, IEnumerable<KinLink[]>>(
            [
                [],
            ],
            (sofar, relation) => [.. sofar.SelectMany(path => Paths(relation).Select(rest => (KinLink[])[.. path, .. rest]))]
        );

    private static IEnumerable<KinLink[]> Paths(Relation relation) =>
        relation switch
        {
            Relation.Mother =>
            [
                [KinLink.Mother],
            ],
            Relation.Father =>
            [
                [KinLink.Father],
            ],
            Relation.Partner =>
            [
                [KinLink.Partner],
            ],
            Relation.Children =>
            [
                [KinLink.Child],
            ],
            Relation.Parents =>
            [
                [KinLink.Mother],
                [KinLink.Father],
            ],
            Relation.Siblings or Relation.FullSiblings or Relation.HalfSiblings => Paths([Relation.Parents, Relation.Children]),
            _ => Paths(Steps(relation).ToArray()),
        };

    private static ReadOnlySpan<Relation> Steps(Relation relation) =>
        relation switch
        {
            Relation.Grandparents => [Relation.Parents, Relation.Parents],
            Relation.Grandchildren => [Relation.Children, Relation.Children],
            Relation.AuntsAndUncles => [Relation.Parents, Relation.Siblings],
            Relation.Cousins => [Relation.Parents, Relation.Siblings, Relation.Children],
            _ => [Relation.Siblings, Relation.Children],
        };

    private static void AddSiblings(Lives lives, int person, Relation relation, double time, List<int> found)
    {
        var (mother, father) = (lives[person].Mother, lives[person].Father);
        for (var child = mother < 0 ? -1 : lives.YoungestChild(mother, time); child >= 0; child = lives.ElderChild(child, mother))
        {
            var isFull = father >= 0 && lives[child].Father == father;
            if (child != person && (relation == Relation.Siblings || isFull == (relation == Relation.FullSiblings)))
            {
                found.Add(child);
            }
        }

        for (
            var child = father < 0 || relation == Relation.FullSiblings ? -1 : lives.YoungestChild(father, time);
            child >= 0;
            child = lives.ElderChild(child, father)
        )
        {
            if (child != person && (mother < 0 || lives[child].Mother != mother))
            {
                found.Add(child);
            }
        }
    }

    private static void RemoveRepeats(List<int> found, int start)
    {
        System.Runtime.InteropServices.CollectionsMarshal.AsSpan(found)[start..].Sort();
        var kept = start;
        for (var i = start; i < found.Count; i++)
        {
            if (kept == start || found[i] != found[kept - 1])
            {
                found[kept++] = found[i];
            }
        }

        found.RemoveRange(kept, found.Count - kept);
    }
}
