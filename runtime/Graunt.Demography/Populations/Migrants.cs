using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>The expected arrivals and departures in each cell of sex and age. Both engines move people by these.</summary>
internal sealed class Migrants
{
    // A higher rate is surely a count that was divided by a duration.
    private const double HighestRate = 50;

    private readonly Scenario scenario;
    private readonly Classes<AgeGroup> ages;
    private readonly double[,] present;
    private readonly (int Sex, int Age)[] cells;

    /// <param name="period">Over which the flows and rates are averaged.</param>
    /// <param name="share">The part of the period's moves that happens now.</param>
    /// <param name="now">The date at which people have the given ages.</param>
    /// <param name="present">By sex and age.</param>
    public Migrants(Scenario scenario, Period period, double share, double now, Classes<AgeGroup> ages, double[,] present)
    {
        (this.scenario, this.ages, this.present) = (scenario, ages, present);
        cells = [.. Enumerable.Range(0, 2 * ages.Count).Select(i => (i / ages.Count, i % ages.Count))];
        Arrivals = new double[2, ages.Count];
        Departures = new double[2, ages.Count];
        foreach (var rate in new[] { VitalRate.Immigration, VitalRate.Emigration, VitalRate.NetMigration })
        {
            var normal = scenario.Population.Migration.GetValueOrDefault(rate);
            var crises = scenario.Crises.Where(crisis => crisis.Replacements.ContainsKey(rate)).ToList();
            if (normal is null && crises.Count == 0)
            {
                continue;
            }

            var changing = CrisisRates.Of(normal?.Level ?? Schedule.Of(0), rate, crises);
            foreach (var piece in Surface.Periods(changing, default, period.Lower, period.Upper))
            {
                var at = new Circumstances(0, piece.Middle, Sex.Female) { CohortShift = now - piece.Middle };
                Add(NetMoves(rate, normal, crises.FindAll(crisis => crisis.Window.Contains(at.Time)), at, piece.Width * share));
            }
        }
    }

    public double[,] Arrivals { get; }

    public double[,] Departures { get; }

    public static ModelException TooManyLeave(Scenario scenario, double leaving, double there, Sex sex, AgeGroup ages, double date) =>
        new(
            $"in {date:0.##}, {leaving:G4} {sex.Name()}s aged {ages} are to leave, but there are only {there:G4}",
            "lower the flow, give it as a rate, or leave out migrant_ages so that it follows the population"
        )
        {
            Subject = scenario.Population,
            Aspect = (
                scenario.Population.Migration.ContainsKey(VitalRate.Emigration) ? VitalRate.Emigration : VitalRate.NetMigration
            ).AsAspect(),
        };

    private void Add(double[,] moves)
    {
        foreach (var (sex, age) in cells)
        {
            (moves[sex, age] > 0 ? Arrivals : Departures)[sex, age] += Math.Abs(moves[sex, age]);
        }
    }

    private double[,] NetMoves(VitalRate rate, MigrationStream? normal, List<Crisis> crises, Circumstances at, double years)
    {
        var sign = rate == VitalRate.Emigration ? -1 : 1;
        var moves = normal is null ? new double[2, ages.Count] : Moves(normal, Schedule.Of(1), at, sign * years, rate);
        foreach (var crisis in crises)
        {
            var replacement = crisis.Replacements[rate];
            if (replacement.Factor is null && crises.Count > 1)
            {
                throw CrisisRates.Overlap(crises[0], crises[1], rate);
            }

            if (replacement is { Factor: null, UsesNormal: true } && normal?.IsFlow == false)
            {
                throw new ModelException(
                    $"{rate.Name()} is a rate in {scenario.Population.Name}, so a crisis can only multiply or replace it",
                    "give the whole new rate"
                )
                {
                    Subject = crisis,
                    Aspect = rate.AsAspect(),
                };
            }

            var touched = Means(crisis.Who, at);
            var factors = replacement.Factor is null ? null : Means(replacement.Factor, at);
            var instead = factors is null
                ? Moves(new(replacement.Of(normal?.Level ?? Schedule.Of(0)), replacement.IsFlow), crisis.Who, at, sign * years, rate)
                : null;
            foreach (var (sex, age) in cells)
            {
                moves[sex, age] =
                    (moves[sex, age] * (1 - touched[sex, age]))
                    + (instead?[sex, age] ?? (moves[sex, age] * touched[sex, age] * factors![sex, age]));
            }
        }

        return moves;
    }

    /// <param name="years">Negative for departures.</param>
    private double[,] Moves(MigrationStream stream, Schedule who, Circumstances at, double years, VitalRate rate)
    {
        // Reading the level holds it to its bounds, for a flow too.
        var (levels, touched) = (Means(stream.Level, at), Means(who, at));
        var moves = new double[2, ages.Count];
        if (!stream.IsFlow)
        {
            foreach (var (sex, age) in cells)
            {
                moves[sex, age] =
                    Math.Abs(levels[sex, age]) <= HighestRate
                        ? present[sex, age] * touched[sex, age] * (Math.Exp(levels[sex, age] * years) - 1)
                        : throw Fault(
                            rate,
                            $"{rate.Name()} is a rate of {levels[sex, age]:G4} per person and year",
                            "for a number of people, write people per year"
                        );
            }

            return moves;
        }

        var pattern = scenario.Population.MigrantAges is { } given ? Means(given, at) : null;
        var shares = new FlowShares([.. Enumerable.Range(0, ages.Count).Select(Width)], present, schedule => Means(schedule, at), pattern);
        var perYear = shares.Of(stream.Level.Terms(at), who)
            ?? throw Fault(
                rate,
                $"in {at.Time:0.##} there is nobody among whom to share out {rate.Name()}",
                "give migrant_ages, or lower the flow"
            );
        foreach (var (sex, age) in cells)
        {
            moves[sex, age] = perYear[sex, age] * years;
        }

        return moves;
    }

    private ModelException Fault(VitalRate rate, string message, string fix) =>
        new(message, fix) { Subject = scenario.Population, Aspect = rate.AsAspect() };

    private double Width(int age) => Math.Min(ages[age].Upper, Math.Max(Schedule.OldestAge, ages[age].Lower + 1)) - ages[age].Lower;

    private double[,] Means(Schedule schedule, Circumstances at)
    {
        if (!schedule.VariesOnlyBy(Dependence.Projectable & ~Dependence.State))
        {
            throw new ModelException("migration can vary only by age, sex and time", "for anything else, write an event with leaves: true")
            {
                Subject = scenario.Population,
            };
        }

        var means = new double[2, ages.Count];
        foreach (var sex in Sexes.Both)
        {
            var profile = AgeProfile.Of(schedule, at with { Sex = sex });
            for (var age = 0; age < ages.Count; age++)
            {
                means[(int)sex, age] =
                    profile.Rates.Count == 1
                        ? profile.Rates[0]
                        : profile.Integral(ages[age].Lower, ages[age].Lower + Width(age)) / Width(age);
            }
        }

        return means;
    }
}
