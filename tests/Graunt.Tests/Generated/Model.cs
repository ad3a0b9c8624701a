namespace Graunt.Tests.Generated;

/// <summary>The start of a day, counted from 1 January 2001 in years of 365 days.</summary>
internal readonly record struct Day(int Number)
{
    public const double Length = 1.0 / 365;

    public double Year => 2001 + (Number / 365.0);

    /// <summary>A decimal year on each fifth of a year, and all through a leap year; otherwise the calendar's day.</summary>
    public string Text =>
        Number % 73 == 0 || DateTime.IsLeapYear((int)Year)
            ? $"{Math.Round(Year, 12)}"
            : new DateOnly((int)Year, 1, 1).AddDays(Number % 365).ToString("yyyy-MM-dd", null);

    public static Day operator +(Day day, int days) => new(day.Number + days);
}

/// <summary>A share of the founders, in an age group that may be open.</summary>
internal sealed record FounderRow(int From, int? To, double Share, bool AreIll = false);

internal enum Effect
{
    None,
    Infects,
    Cures,
    Kills,
    Removes,
}

internal enum TargetKind
{
    MeanRate,
    Flow,
    TotalFertility,
}

/// <param name="Level">A flow is per founder and year.</param>
internal sealed record Target(TargetKind Kind, double Level);

/// <summary>It has a rate, a wait, or a chance; a chance with no days is taken at birth.</summary>
internal sealed record Event(string Name, Phrase<bool> When, Effect Effect)
{
    public Rate Rate { get; init; }
    public Target Target { get; init; }
    public double? Wait { get; init; }
    public double? Chance { get; init; }
    public Day[] Days { get; init; } = [];
}

/// <summary>A rate, or a flow per founder and year, which follows the population unless it has ages.</summary>
internal sealed record Migration(Rate Rate, double Flow = 0, (int From, int To)? Ages = null);

internal sealed record Crisis(string Name, Day Opens, Day Closes, Phrase<bool> Who)
{
    /// <summary>Of those eligible; or, if it is written as a count, of the founders.</summary>
    public double Kills { get; init; }

    public bool KillsCount { get; init; }
    public Phrase<double> Risk { get; init; }
    public double MortalityFactor { get; init; } = 1;
    public double AddedMortality { get; init; }
    public double FertilityFactor { get; init; } = 1;
    public Rate OwnFertility { get; init; }
    public double MigrationFactor { get; init; } = 1;

    /// <summary>Leavers per founder and year, in place of the normal ones.</summary>
    public double Flight { get; init; }

    public bool IsOpen(double time) => time >= Opens.Year && time < Closes.Year;

    public bool Touches(Person person, double time) => IsOpen(time) && Who.Of(person, time);
}

/// <summary>Other ways to write a model, none of which may change it.</summary>
[Flags]
internal enum Rewording
{
    None = 0,
    IdleCrisis = 1,
    WindowsCutInTwo = 2,
    FactorOfOne = 4,
    UnreadState = 8,
    MortalityAsEvent = 16,
    ThroughFunction = 32,
}

/// <param name="Founders">Empty for a cohort born at the start.</param>
internal sealed record Model(int Seed, Day Start, int Years, FounderRow[] Founders, Rate Mortality)
{
    public Rate Fertility { get; init; }
    public Target FertilityTarget { get; init; }
    public int BirthIntervalMonths { get; init; }
    public double Litter { get; init; } = 1;
    public double Stillbirths { get; init; }
    public bool HasFathers { get; init; }
    public double Mobility { get; init; }
    public Event[] Events { get; init; } = [];
    public Migration Immigration { get; init; }
    public Migration Emigration { get; init; }
    public Crisis[] Crises { get; init; } = [];

    /// <summary>Measured beside the whole population.</summary>
    public Phrase<bool> Subgroup { get; init; } = Phrases.Men;

    public Rewording Rewording { get; init; }

    public Day End => Start + (365 * Years);

    /// <summary>Between these, a simulation is measured: its years, cut where crises open and close.</summary>
    public Day[] Bounds =>
        [
            .. Enumerable
                .Range(0, Years + 1)
                .Select(year => Start + (365 * year))
                .Concat(Crises.SelectMany(crisis => new[] { crisis.Opens, crisis.Closes }))
                .Distinct()
                .OrderBy(day => day.Number),
        ];

    public bool IsProjectable
    {
        get
        {
            Rate[] rates = [Mortality, Fertility, .. Events.Select(own => own.Rate)];
            var factors = rates.SelectMany(rate => rate?.Factors ?? []).Concat(Crises.Select(crisis => crisis.Risk));
            var conditions = Events.Select(own => own.When).Concat(Crises.Select(crisis => crisis.Who)).Append(Subgroup);
            return Founders.Length > 0
                && FertilityTarget is null
                && Mobility == 0
                && Events.All(own => own.Target is null && own.Wait is null)
                && !factors.Any(factor => factor?.IsIndividual == true)
                && !conditions.Any(condition => condition.IsIndividual);
        }
    }
}
