using Graunt.Simulation.People;

namespace Graunt.Runtime.Formulas;

/// <summary>A formula that is read for the relatives at the end of a chain, such as mother, mother.</summary>
internal abstract class KinFormula(Relation[] chain, Formula inner, double slope)
    : Formula(Dependence.Individual, new Slopes(0, 0, slope), inner)
{
    public sealed override Dependence Dependence => Dependence.Individual;

    public sealed override bool ReadsPartsElsewhere => true;

    /// <summary>What the relatives' own formula watches, and the births and unions that change who they are.</summary>
    public override IEnumerable<Watch> Watches =>
        Kinship
            .Paths(Chain)
            .SelectMany(path =>
                Inner
                    .Watches.Select(watch => watch with { Path = [.. path, .. watch.Path] })
                    .Concat(
                        path.Index()
                            .Where(step => step.Item is KinLink.Partner or KinLink.Child)
                            .Select(step => new Watch(path[..step.Index], step.Item == KinLink.Partner ? Change.Union : Change.Childbirth))
                    )
            );

    protected Relation[] Chain { get; } = chain;

    protected Formula Inner => Parts[0];

    protected Circumstances Describe(Lives lives, int relative, double time) => lives.Describe(relative, time, Inner.Dependence);
}

/// <summary>Missing where the relative does not exist.</summary>
internal sealed class RelativeFormula(Relation[] chain, Formula inner) : KinFormula(chain, inner, inner.Slopes.Life)
{
    public override double At(in Circumstances at)
    {
        var relative = Find(at);
        return relative >= 0 ? Inner.At(Describe((Lives)at.Lives!, relative, at.Time)) : double.NaN;
    }

    public override double NextJump(in Circumstances at, Direction direction)
    {
        var relative = direction == Direction.Life ? Find(at) : -1;
        return relative >= 0 ? Inner.NextJump(Describe((Lives)at.Lives!, relative, at.Time), direction) : double.PositiveInfinity;
    }

    protected override Formula With(Formula[] parts) => new RelativeFormula(Chain, parts[0]);

    private int Find(in Circumstances at)
    {
        var person = at.Lives is Lives ? at.Person : -1;
        for (var step = 0; step < Chain.Length && person >= 0; step++)
        {
            person = Kinship.One((Lives)at.Lives!, person, Chain[step], at.Time);
        }

        return person;
    }
}

internal sealed class KinCountFormula(Relation[] chain, Formula condition)
    : KinFormula(chain, condition, condition.Slopes.Life == 0 ? 0 : double.NaN)
{
    // A stack of relatives, on which a count inside a count puts its own above the outer one's.
    [ThreadStatic]
    private static List<int>? found;

    public override double At(in Circumstances at) => Over(at, findsJump: false);

    public override double NextJump(in Circumstances at, Direction direction) =>
        direction == Direction.Life && Inner.VariesBy(Dependence.Age | Dependence.Time | Dependence.Individual)
            ? Over(at, findsJump: true)
            : double.PositiveInfinity;

    protected override Formula With(Formula[] parts) => new KinCountFormula(Chain, parts[0]);

    private double Over(in Circumstances at, bool findsJump)
    {
        var result = findsJump ? double.PositiveInfinity : 0;
        if (at.Lives is not Lives lives)
        {
            return result;
        }

        var relatives = found ??= [];
        var start = relatives.Count;
        Kinship.Collect(lives, at.Person, Chain, at.Time, relatives);
        for (var (i, end) = (start, relatives.Count); i < end; i++)
        {
            var relative = Describe(lives, relatives[i], at.Time);
            result = findsJump ? Math.Min(result, Inner.NextJump(relative, Direction.Life)) : result + (Inner.Holds(relative) ? 1 : 0);
        }

        relatives.RemoveRange(start, relatives.Count - start);
        return result;
    }
}
