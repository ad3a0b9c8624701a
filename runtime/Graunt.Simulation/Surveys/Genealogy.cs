using Graunt.Demography.Surveys;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Surveys;

internal sealed class Genealogy(History history) : IGenealogy
{
    private readonly Lives lives = history.Lives;

    public IEnumerable<(double Age, int Children)> Parities(double date) =>
        history
            .Present(date)
            .Where(person => lives[person].Sex == Sex.Female)
            .Select(woman => (date - lives[woman].Birth, lives.ParityAt(woman, date)));

    public IEnumerable<(double Age, Sex Sex, bool? IsMotherDead, bool? IsFatherDead)> Orphans(double date)
    {
        bool? IsDead(int parent) => parent < 0 ? null : lives.CauseOf(parent, date)?.IsDeath == true;
        return history
            .Present(date)
            .Select(person => (date - lives[person].Birth, lives[person].Sex, IsDead(lives[person].Mother), IsDead(lives[person].Father)));
    }

    public IEnumerable<(int Size, int Deaths)> Sibships(Period period, string? cause) =>
        Families(Enumerable.Range(0, lives.Count), Relation.Children, period, cause);

    public IEnumerable<(int Size, int Deaths)> Couples(Period period, string? cause) =>
        Families(history.Present(period.Lower), Relation.Parents, period, cause);

    private IEnumerable<(int Size, int Deaths)> Families(IEnumerable<int> people, Relation relation, Period period, string? cause)
    {
        var family = new List<int>();
        Predicate<int> isAbsent = member => !lives.IsPresent(member, period.Lower);
        Func<int, bool> dies = member =>
            period.Contains(lives[member].Exit)
            && lives.CauseOf(member, period.Upper) is { IsDeath: true } exit
            && (cause ?? exit.Name) == exit.Name;
        foreach (var person in people)
        {
            family.Clear();
            Kinship.Add(lives, person, relation, period.Lower, family);
            family.RemoveAll(isAbsent);
            yield return (family.Count, family.Count(dies));
        }
    }
}
