using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <param name="Who">Whom it touches: 1 or 0, never missing.</param>
internal sealed record Crisis(string Name, Period Window, Schedule Who)
{
    public Toll? Toll { get; init; }

    public Schedule Risk { get; init; } = Schedule.Of(1);

    public double FamilyFactor { get; init; } = 1;

    /// <summary>The correlation for which to search the factor.</summary>
    public double? FamilyCorrelation { get; init; }

    public double AreaVariance { get; init; }

    public IReadOnlyDictionary<VitalRate, Replacement> Replacements { get; init; } = new Dictionary<VitalRate, Replacement>();

    public bool ChangesMigration => MigrationRates.Streams.Any(Replacements.ContainsKey);

    public bool Touches(in Circumstances at) => Window.Contains(at.Time) && Who.Holds(at);

    public ModelException TooFewExposed(double toll, double exposed) =>
        new(
            $"{Name} is to kill {toll:N0} people, but only {exposed:N0} have a risk above zero",
            "lower the toll, or leave the others out with who"
        )
        {
            Subject = this,
            Aspect = Aspect.Risk,
        };

    public Caveat Shortfall(double killed, double toll) =>
        new(
            $"{Name} killed {killed:N0} people and not {toll:N0}: the rest of those at risk died or left first",
            "lower the toll, or shorten the window",
            this,
            Aspect.Toll
        );

    /// <summary>How many are to be killed, of those at risk when the window opens.</summary>
    public double Deaths(double atRisk) =>
        Toll!.IsShare ? Toll.Amount * atRisk
        : Toll.Amount <= atRisk * (1 + 1e-12) ? Toll.Amount
        : throw new ModelException(
            $"{Name} is to kill {Toll.Amount:N0} people, but only {atRisk:N0} are at risk when it opens",
            "lower the count, widen who, or give a share such as 8%"
        )
        {
            Subject = this,
            Aspect = Aspect.Toll,
        };
}

internal sealed record Toll(double Amount, bool IsShare);

/// <summary>A rate in a crisis, as a function of the normal one.</summary>
/// <param name="Factor">What it multiplies the normal rate by, if that is all it does.</param>
internal sealed record Replacement(Func<Schedule, Schedule> Of, Schedule? Factor, bool IsFlow = false, bool UsesNormal = true);
