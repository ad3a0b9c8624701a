using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>How finely a run cuts the model.</summary>
/// <param name="Width">Of cohorts, and at most of stretches of time, before they are halved.</param>
internal readonly record struct Fineness(double Width, int Halvings = 0)
{
    public int Parts => 1 << Halvings;

    public double CohortWidth => Width / Parts;
}

/// <param name="Progress">Told the share of a run that is done.</param>
internal sealed record ProjectionSettings(Action<double>? Progress = null, CancellationToken Cancellation = default)
{
    /// <summary>How far in age a leaver may be from a flow's cell.</summary>
    public double NearbyYears { get; init; } = SharedFlow.NearbyYears;

    /// <summary>Flows take nobody away.</summary>
    public bool KeepsLeavers { get; init; }
}

/// <summary>
/// Follows narrow cohorts along their life lines. Time is cut wherever a rate changes or something happens at an instant,
/// so that what remains of the error comes from treating a cohort's members as alike.
/// </summary>
internal sealed class CohortProjector
{
    private readonly ProjectedRates rates;
    private readonly Scenario scenario;
    private readonly Layout layout;
    private readonly Fineness fineness;
    private readonly TabulatedRate? who;
    private readonly double top;
    private readonly RateBands[] bands;
    private readonly CohortWalk walk;
    private readonly ProjectedChances chances;
    private readonly ProjectedMigration migration;
    private readonly List<ProjectedToll> tolls;
    private readonly CohortLine[] lines;

    private CohortProjector(ProjectedRates rates, Layout layout, Fineness fineness, double founders, ProjectionSettings settings)
    {
        (this.rates, scenario, this.layout, this.fineness) = (rates, rates.Scenario, layout, fineness);
        who = layout.Who is null ? null : rates.Tabulated(layout.Who);
        top = Math.Max(TopAge(rates, layout), who?.LastEdge ?? 0);
        bands = Array.ConvertAll(Sexes.Both, sex => new RateBands(rates, layout, who, sex));
        walk = new CohortWalk(rates.States.Count);
        chances = new ProjectedChances(scenario, rates.States);
        migration = new ProjectedMigration(rates, settings.NearbyYears, settings.KeepsLeavers);
        tolls =
        [
            .. scenario
                .Crises.Index()
                .Where(crisis => crisis.Item.Toll is not null)
                .Select(crisis => new ProjectedToll(scenario, crisis.Index)),
        ];
        lines = StartingCounts.Of(scenario.Population, founders, rates.States, fineness.CohortWidth, top);
    }

    /// <param name="founders">How many there are, if the population is stable.</param>
    public static Ledger Run(ProjectedRates rates, Layout layout, Fineness fineness, double founders, ProjectionSettings settings) =>
        new CohortProjector(rates, layout, fineness, founders, settings).Run(settings);

    /// <summary>Roughly how many times a run moves the people of one cohort and state.</summary>
    public static double Work(ProjectedRates rates, Layout layout, Fineness fineness)
    {
        var stretches = Math.Max(
            (rates.Scenario.Until - rates.Scenario.Start) / fineness.Width,
            Math.Max(rates.Changes.Length, layout.Periods.Count)
        );
        var cohorts = 2 * TopAge(rates, layout) / fineness.CohortWidth;

        // Fast changes of state take more terms of a series, and rates by cohort must be read for each.
        var jumps = Math.Min(CohortWalk.MostJumps, rates.FastestChange * fineness.CohortWidth);
        var isByCohort = rates.Continuous.Any(rate => rate.IsByCohort) || layout.Who?.VariesBy(Dependence.Cohort) == true;
        return stretches * fineness.Parts * cohorts * rates.States.Count * (1 + (jumps / 4)) * (isByCohort ? 3 : 1);
    }

    private static double TopAge(ProjectedRates rates, Layout layout) => Math.Max(1, Math.Max(layout.Ages[^1].Lower, rates.LastEdge));

    private Ledger Run(ProjectionSettings settings)
    {
        var accounts = new List<StepAccount>();
        var cuts = TimeCuts();
        foreach (var stretch in cuts.Zip(cuts.Skip(1), (from, to) => new Period(from, to)))
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            var instant = MomentAt(stretch.Lower, stretch.Lower + Interval.Tolerance);
            var opensStep = accounts.Count < layout.Periods.Count && stretch.Lower == layout.Periods[accounts.Count].Lower;
            if (opensStep)
            {
                accounts.Add(new StepAccount(scenario, rates.States.Count, layout.Ages.Count, instant.Count(lines)));
            }

            if (chances.TakeDue(lines, instant, accounts[^1]) && opensStep)
            {
                accounts[^1].Start = instant.Count(lines);
            }

            tolls.ForEach(toll => toll.Turn(lines, stretch, instant));
            Advance(stretch, accounts[^1]);
            settings.Progress?.Invoke((stretch.Upper - scenario.Start) / (scenario.Until - scenario.Start));
        }

        var end = MomentAt(scenario.Until, scenario.Until + Interval.Tolerance).Count(lines);
        return new Ledger(accounts, end, [.. tolls.Select(toll => toll.Caveat).Append(migration.Caveat).OfType<Caveat>()]);
    }

    private double[] TimeCuts()
    {
        double[] bounds = [.. layout.Periods.Select(period => period.Lower), scenario.Until];
        IEnumerable<double> Lattice(double width) =>
            Classes.Stepped<Period>(scenario.Start, scenario.Until, width).Select(period => period.Lower);
        var whole = Cuts.Distinct([.. Lattice(fineness.Width), .. rates.Changes, .. who?.Changes ?? []], bounds);
        var parts = whole
            .Zip(whole.Skip(1))
            .SelectMany(pair =>
                Enumerable.Range(1, fineness.Parts - 1).Select(part => pair.First + ((pair.Second - pair.First) * part / fineness.Parts))
            );
        return Cuts.Distinct([.. parts, .. Lattice(fineness.CohortWidth)], whole);
    }

    private Moment MomentAt(double now, double readAt) => new(now, readAt, layout, rates.States);

    // What is given as a number of people happens half before the stretch and half after it, which is right to the second order.
    private void Advance(Period stretch, StepAccount account)
    {
        var (opening, closing) = (MomentAt(stretch.Lower, stretch.Middle), MomentAt(stretch.Upper, stretch.Middle));
        foreach (var line in lines)
        {
            bands[(int)line.Sex].Read(stretch);
            line.CutAt(bands[(int)line.Sex].CohortEdges, staysApart: true);
        }

        migration.MoveHalf(lines, stretch, opening, account);
        tolls.ForEach(toll => toll.TakeHalf(lines, stretch, opening, account));
        foreach (var line in lines)
        {
            foreach (var cohort in line.All)
            {
                walk.Carry(cohort, line.Sex, AgeSpread.Over(cohort.Births, stretch), stretch.Width, bands[(int)line.Sex], account);
            }
        }

        AddNewborns(stretch, account);
        foreach (var toll in Enumerable.Reverse(tolls))
        {
            toll.TakeHalf(lines, stretch, closing, account);
        }

        migration.MoveHalf(lines, stretch, closing, account);
        Array.ForEach(lines, line => line.Tidy(lastBirth: stretch.Upper - top));
    }

    private void AddNewborns(Period stretch, StepAccount account)
    {
        const int MostGenerations = 60;
        var widths = (stretch.Lower - scenario.Start) / fineness.CohortWidth;
        var isOnLattice = Math.Abs(widths - Math.Round(widths)) * fineness.CohortWidth < 2 * Cuts.Nearest;
        Array.ForEach(lines, line => line.Adjoining.Add(new Cohort(stretch, rates.States.Count) { StartsApart = isOnLattice }));

        // Those born in the stretch may give birth in it too.
        var negligible = 1e-14 * walk.Born.Sum();
        for (var generation = 0; generation < MostGenerations && walk.Born.Sum() > negligible; generation++)
        {
            double[] born = [.. walk.Born];
            Array.Clear(walk.Born);
            foreach (var line in lines)
            {
                var newborn = new Cohort(stretch, rates.States.Count);
                newborn.Unmarked[0] = born[(int)line.Sex];
                chances.TakeAtBirth(newborn.Unmarked, line.Sex, MomentAt(stretch.Middle, stretch.Middle), account);
                walk.Carry(newborn, line.Sex, AgeSpread.BornIn(stretch), stretch.Width / 2, bands[(int)line.Sex], account);
                line.Adjoining[^1].Layers[0].Add(newborn.Unmarked);
            }
        }

        Array.Clear(walk.Born);
    }
}
