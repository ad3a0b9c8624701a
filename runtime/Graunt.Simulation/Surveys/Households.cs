using System.Runtime.InteropServices;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Surveys;

/// <summary>
/// Households as kinship implies them, since a simulation has none of its own. One who has died or left is remembered by
/// the present household of the closest relative who lived with them then; if there is none, by nobody.
/// </summary>
internal sealed class Households
{
    private const double Adulthood = 18;
    private const double Instant = 1e-7;

    private static readonly Relation[] Closest =
    [
        Relation.Partner,
        Relation.Parents,
        Relation.Children,
        Relation.Siblings,
        Relation.Grandparents,
        Relation.Grandchildren,
    ];

    private readonly Lives lives;
    private readonly double date;
    private readonly Dictionary<int, List<int>?> members = [];

    /// <param name="since">Those who died or left before this date are not listed.</param>
    public Households(Lives lives, double date, double since)
    {
        (this.lives, this.date) = (lives, date);
        for (var person = 0; person < lives.Count; person++)
        {
            var host =
                lives.IsPresent(person, date) ? person
                : lives[person].Exit >= since && lives[person].Exit <= date ? Survivor(person)
                : -1;
            if (host >= 0)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(members, Head(host, date), out _) ??= []).Add(person);
            }
        }
    }

    /// <summary>The present and past members of a living person's household, with that person.</summary>
    public List<int> Of(int person) => members[Head(person, date)]!;

    private int Survivor(int person)
    {
        var time = Math.Max(lives[person].Birth, lives[person].Exit - Instant);
        var head = Head(person, time);
        return Closest
            .SelectMany(relation => Living(person, relation, time))
            .FirstOrDefault(relative => lives.IsPresent(relative, date) && Head(relative, time) == head, -1);
    }

    // A couple has its own household. Other children and childless adults live with a parent, orphans with a grandparent,
    // and a lone parent with the eldest child who is in a union.
    private int Head(int person, double time)
    {
        var couple = Couple(person, time);
        if (couple >= 0)
        {
            return couple;
        }

        var (children, isChild) = (Living(person, Relation.Children, time), time - lives[person].Birth < Adulthood);
        if ((isChild || children.Count == 0) && Living(person, Relation.Parents, time) is [var parent, ..])
        {
            return Head(parent, time);
        }

        return isChild && Living(person, Relation.Grandparents, time) is [var grandparent, ..]
            ? Head(grandparent, time)
            : children.Select(child => Couple(child, time)).LastOrDefault(head => head >= 0, person);
    }

    private int Couple(int person, double time)
    {
        var partner = lives.PartnerAt(person, time);
        return partner >= 0 && lives[person].Sex == Sex.Female ? person : partner;
    }

    private List<int> Living(int person, Relation relation, double time)
    {
        var found = new List<int>();
        Kinship.Add(lives, person, relation, time, found);
        found.RemoveAll(relative => !lives.IsPresent(relative, time));
        return found;
    }
}
