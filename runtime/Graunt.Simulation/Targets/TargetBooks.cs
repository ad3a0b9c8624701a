using Graunt.Simulation.People;

namespace Graunt.Simulation.Targets;

/// <summary>One scale, and how the events that it gives stand against those wanted this year.</summary>
/// <param name="Expected">Per year, at a scale of 1.</param>
/// <param name="Wanted">Per year.</param>
/// <param name="Owed">Wanted so far, less expected.</param>
/// <param name="LowestCeiling">Among its cohorts.</param>
internal record struct Account(
    double Scale,
    double Expected,
    double Wanted,
    double Since,
    double Owed,
    double WantedSoFar,
    double LowestCeiling,
    double HighestCeiling
)
{
    public void Settle(double now)
    {
        Owed += (Wanted - (Scale * Expected)) * (now - Since);
        WantedSoFar += Wanted * (now - Since);
        Since = now;
    }
}

/// <summary>All that changes as one rate is held to its target.</summary>
internal sealed record TargetBooks(Risk[] Expected, Risk[] Wanted, Account[] Accounts)
{
    public RiskSet AtRisk { get; private init; } = new();

    /// <summary>The same people, at the target's own rate.</summary>
    public RiskSet Counted { get; private init; } = new();

    /// <summary>For each cohort, the scale at which its members draw.</summary>
    public Dictionary<int, double> Ceilings { get; private init; } = [];

    public Paged<ushort> Draws { get; private init; } = new();

    /// <summary>Null until the founders are all there.</summary>
    public Outlook? Outlook { get; set; }

    /// <summary>What the target asks for, if it is a total.</summary>
    public Risk Total { get; set; }

    public double OfUnborn { get; set; }

    /// <summary>Null unless the rate has seasons this year. Then it is 1, or in a part of a year, how much more than its share of the events that part has.</summary>
    public double? SeasonWeight { get; set; }

    /// <summary>For people who are outside the group that the target is about.</summary>
    public double CommonScale { get; set; }

    public TargetBooks Copy() =>
        this with
        {
            Expected = [.. Expected],
            Wanted = [.. Wanted],
            Accounts = [.. Accounts],
            AtRisk = new(AtRisk),
            Counted = new(Counted),
            Ceilings = new(Ceilings),
            Draws = Draws.Clone(),
        };
}
