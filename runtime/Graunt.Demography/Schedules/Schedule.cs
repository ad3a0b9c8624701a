namespace Graunt.Demography.Schedules;

/// <summary>A quantity that varies from person to person and over time. Conditions are 1 or 0, and NaN is missing.</summary>
internal abstract class Schedule
{
    /// <summary>Beyond this age, a schedule keeps its value.</summary>
    public const double OldestAge = 130;

    public abstract Dependence Dependence { get; }

    /// <summary>Schedules whose product is this one, so that an engine can tabulate some and read the rest for each person.</summary>
    public virtual IEnumerable<Schedule> Factors => [this];

    public virtual IEnumerable<Watch> Watches => [];

    /// <summary>Whether a relative's life is part of it.</summary>
    public virtual bool ReadsKin => false;

    /// <summary>Whether it is written to come round each year, as with a month or a cosine of the date.</summary>
    public virtual bool HasSeasons => false;

    public static Schedule Of(double value) => new ConstantSchedule(value);

    public abstract double At(in Circumstances at);

    /// <summary>For how many years the value may be taken as constant: to its next jump, or a short step if it changes smoothly.</summary>
    public abstract double Steady(in Circumstances at, Direction direction);

    /// <summary>For a flow of people: the totals that it is made of at a date.</summary>
    public virtual IEnumerable<FlowTerm> Terms(Circumstances at) => [new FlowTerm(this, Dependence & FlowTerm.ByGroup)];

    public bool Holds(in Circumstances at) => At(at) == 1;

    public bool VariesBy(Dependence any) => (Dependence & any) != 0;

    public bool VariesOnlyBy(Dependence allowed) => (Dependence & ~allowed) == 0;

    private sealed class ConstantSchedule(double value) : Schedule
    {
        public override Dependence Dependence => Dependence.None;

        public override double At(in Circumstances at) => value;

        public override double Steady(in Circumstances at, Direction direction) => double.PositiveInfinity;
    }
}

/// <summary>A schedule made of others, which changes whenever one of them does.</summary>
internal abstract class CompositeSchedule(params Schedule[] parts) : Schedule
{
    public override Dependence Dependence { get; } = parts.Aggregate(Dependence.None, (all, part) => all | part.Dependence);

    public override IEnumerable<Watch> Watches => Parts.SelectMany(part => part.Watches);

    public override bool ReadsKin => Parts.Any(part => part.ReadsKin);

    public override bool HasSeasons => Parts.Any(part => part.HasSeasons);

    protected Schedule[] Parts { get; } = parts;

    public override double Steady(in Circumstances at, Direction direction)
    {
        var steady = double.PositiveInfinity;
        foreach (var part in Parts)
        {
            steady = Math.Min(steady, part.Steady(at, direction));
        }

        return steady;
    }
}

/// <summary>A product that stops at its first zero, so that a later factor need not cover the people whom an earlier one rules out.</summary>
internal sealed class Product(params Schedule[] factors) : CompositeSchedule(factors)
{
    public override IEnumerable<Schedule> Factors => Parts.SelectMany(factor => factor.Factors);

    public override double At(in Circumstances at)
    {
        var product = 1.0;
        for (var i = 0; i < Parts.Length && product != 0; i++)
        {
            product *= Parts[i].At(at);
        }

        return product;
    }
}

/// <summary>A function of other schedules' values.</summary>
internal sealed class Combination(Func<double, double, double> combine, Schedule left, Schedule right) : CompositeSchedule(left, right)
{
    public override double At(in Circumstances at) => combine(Parts[0].At(at), Parts[1].At(at));
}

/// <summary>1 for those of some ages, and 0 for the others.</summary>
internal sealed class AgedWithin(AgeGroup ages) : Schedule
{
    public override Dependence Dependence => Dependence.Age;

    public override double At(in Circumstances at) => ages.Contains(at.Age) ? 1 : 0;

    public override double Steady(in Circumstances at, Direction direction) =>
        direction == Direction.Time || at.Age >= ages.Upper
            ? double.PositiveInfinity
            : (at.Age < ages.Lower ? ages.Lower : ages.Upper) - at.Age;
}
