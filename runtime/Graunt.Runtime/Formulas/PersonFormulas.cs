using Graunt.Simulation.People;

namespace Graunt.Runtime.Formulas;

internal delegate double Reader(in Circumstances at);

/// <summary>Something that a person has.</summary>
/// <param name="changes">What must happen to the person for it to jump.</param>
internal sealed class AttributeFormula(Dependence dependence, Slopes slopes, Change changes, Reader read) : LeafFormula(dependence, slopes)
{
    public override IEnumerable<Watch> Watches => changes == Change.None ? [] : [new([], changes)];

    public override double At(in Circumstances at) => read(at);
}

/// <summary>The attributes of a person. Where there are no individuals, as in a stable population, nobody has a past.</summary>
internal static class PersonFormulas
{
    private static readonly double[] SexCodes = [.. Sexes.Both.Select(sex => Categories.CodeOf(sex.Name()))];

    public static Formula Age { get; } = new AttributeFormula(Dependence.Age, new(1, 0, 1), Change.None, (in at) => at.Age);

    public static Formula Time { get; } = new AttributeFormula(Dependence.Time, new(0, 1, 1), Change.None, (in at) => at.Time);

    public static Formula BirthDate { get; } =
        new AttributeFormula(Dependence.Cohort, new(-1, 1, 0), Change.None, (in at) =>
            at.Lives is Lives lives ? lives[at.Person].Birth : at.BirthDate
        );

    public static Formula Sex { get; } = new AttributeFormula(Dependence.Sex, default, Change.None, (in at) => SexCodes[(int)at.Sex]);

    public static Formula Area { get; } = new AttributeFormula(Dependence.Area, default, Change.Move, (in at) => at.Area + 1);

    public static Formula Parity { get; } = new AttributeFormula(Dependence.Parity, default, Change.Childbirth, (in at) => at.Parity);

    public static Formula InUnion { get; } = new AttributeFormula(Dependence.Union, default, Change.Union, (in at) => at.InUnion ? 1 : 0);

    public static Formula Alive { get; } =
        new AttributeFormula(Dependence.None, default, Change.Exit, (in at) => (at.Lives as Lives)?.CauseOf(at.Person, at.Time) switch
            {
                null => 1,
                { IsDeath: true } => 0,
                _ => double.NaN,
            });

    public static Formula Cause { get; } =
        Personal(default, Change.Exit, (lives, person, time) => Categories.CodeOf(lives.CauseOf(person, time)?.Name ?? Models.NoCause));

    public static Formula State(StateVariable state)
    {
        double[] codes = [.. state.Levels.Select(Categories.CodeOf)];
        return new AttributeFormula(Dependence.State, default, Change.Event, (in at) => codes[state.LevelIn(at.States)]);
    }

    public static Formula Trait(string name)
    {
        var index = IndexIn(population => population.Traits.Select(trait => trait.Name), name);
        return new AttributeFormula(Dependence.Individual, default, Change.None, (in at) => at.Lives switch
            {
                Lives lives => lives.Traits[index(lives)][at.Person],
                TraitValues typical => typical[name],
                _ => 1,
            });
    }

    public static Formula Since(string name)
    {
        var (change, last) = Clock(name);
        return Personal(new(0, 0, 1), change, (lives, person, time) => time - last(lives, person, time));
    }

    public static Formula AgeAt(string name)
    {
        var (change, last) = Clock(name);
        return Personal(default, change, (lives, person, time) => last(lives, person, time) - lives[person].Birth);
    }

    private static AttributeFormula Personal(Slopes slopes, Change change, Func<Lives, int, double, double> read) =>
        new(Dependence.Individual, slopes, change, (in at) => at.Lives is Lives lives ? read(lives, at.Person, at.Time) : double.NaN);

    private static (Change, Func<Lives, int, double, double> Last) Clock(string name)
    {
        var index = IndexIn(population => population.Events.Select(own => own.Name), name);
        return name switch
        {
            "death" => (Change.Exit, (lives, person, time) =>
                lives.CauseOf(person, time)?.IsDeath == true ? lives[person].Exit : double.NaN
            ),
            "childbirth" => (Change.Childbirth, LastChildbirth),
            "union" => (Change.Union, LastUnionStart),
            "union_end" => (Change.Union, LastUnionEnd),
            _ => (Change.Event, (lives, person, time) => lives.LastTime(person, index(lives), time)),
        };
    }

    private static double LastChildbirth(Lives lives, int person, double time)
    {
        var child = lives.YoungestChild(person, time);
        return child >= 0 ? lives[child].Birth : double.NaN;
    }

    private static double LastUnionStart(Lives lives, int person, double time)
    {
        var union = lives.UnionAsOf(person, time);
        return union >= 0 ? lives.Unions[union].Start : double.NaN;
    }

    private static double LastUnionEnd(Lives lives, int person, double time)
    {
        var union = lives.UnionAsOf(person, time);
        union = union >= 0 && lives.Unions[union].End > time ? lives.UnionBefore(union, person) : union;
        return union >= 0 ? lives.Unions[union].End : double.NaN;
    }

    // One formula may serve several populations, so the last one's answer is kept.
    private static Func<Lives, int> IndexIn(Func<Population, IEnumerable<string>> names, string name)
    {
        Tuple<Population, int>? kept = null;
        return lives =>
        {
            var (population, known) = (lives.Scenario.Population, kept);
            if (!ReferenceEquals(known?.Item1, population))
            {
                known = Tuple.Create(population, names(population).ToList().IndexOf(name));
                kept = known;
            }

            return known.Item2;
        };
    }
}
