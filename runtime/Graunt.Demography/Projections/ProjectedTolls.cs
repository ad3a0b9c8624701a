using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>A crisis's hazard over one step: its level times each cohort's relative risk.</summary>
/// <param name="Risk">By sex, state and cohort.</param>
/// <param name="Early">The share of the deaths that falls before the cohort passes into its next age group.</param>
internal sealed record TollRisk(int Cause, double[,,] Risk, double Early, double Deaths)
{
    public double Level { get; set; }
}

/// <summary>Finds, step by step, the hazard at which each crisis kills its toll evenly over its window.</summary>
internal sealed class ProjectedTolls(Scenario scenario, Grid grid)
{
    private const double LowestLevel = 1e-9;
    private const double HighestLevel = 1e6;

    private readonly Dictionary<Crisis, double> tolls = [];

    /// <param name="advance">Takes a step under some crises, up to the migration at its end.</param>
    public StepAccount Take(Period period, double[,,] start, Func<IReadOnlyList<TollRisk>, StepAccount> advance)
    {
        var open = scenario
            .Crises.Where(crisis => crisis.Toll is not null && crisis.Window.Overlap(period.Lower, period.Upper) > Interval.Tolerance)
            .ToList();
        var account = advance([]);
        var killing = open.ConvertAll(crisis => Plan(crisis, period, start, account.End));
        double Killed(TollRisk crisis, double level)
        {
            crisis.Level = level;
            account = advance(killing);
            return StepAccount.Total(account.Exits[crisis.Cause]);
        }

        // Crises that overlap compete for the same people, so each is solved in turn until all hold.
        for (var round = 0; round < (open.Count > 1 ? 12 : 1); round++)
        {
            foreach (var (crisis, solving) in open.Zip(killing).Where(pair => pair.Second.Deaths > 0))
            {
                // Some of those at risk die of other causes first, so a share near 100% can only be approached.
                var killed = Solve(solving.Deaths, level => Killed(solving, level));
                if (killed < solving.Deaths * (1 - 1e-6) && (!crisis.Toll!.IsShare || killed == 0))
                {
                    throw new ModelException(
                        $"too few of those at risk are left in {period.Lower:0.##} for {crisis.Name} to kill",
                        "lower the toll, or widen who or risk"
                    )
                    {
                        Subject = crisis,
                        Aspect = Aspect.Toll,
                    };
                }
            }
        }

        return account;
    }

    // Deaths rise with the level ever more slowly, so the secant from below nears the root without passing it.
    private static double Solve(double wanted, Func<double, double> killedAt)
    {
        var (previous, killedBefore, level) = (0.0, 0.0, LowestLevel);
        var killed = killedAt(level);
        for (var i = 0; i < 100 && Math.Abs(killed - wanted) > 1e-11 * wanted && killed != killedBefore && level < HighestLevel; i++)
        {
            (previous, killedBefore, level) = (
                level,
                killed,
                Math.Min(HighestLevel, level + ((wanted - killed) * (level - previous) / (killed - killedBefore)))
            );
            killed = killedAt(level);
        }

        return killed;
    }

    private TollRisk Plan(Crisis crisis, Period period, double[,,] start, double[,,] spared)
    {
        var window = crisis.Window;
        var (risk, atRisk) = (new double[2, grid.States.Count, grid.Open + 2], 0.0);
        var weighted = new Product(crisis.Who, crisis.Risk);
        var elapsed = (window.Lower - period.Lower) / grid.Step;
        foreach (var sex in Sexes.Both)
        {
            for (var state = 0; state < grid.States.Count; state++)
            {
                var at = new Circumstances(0, window.Lower, sex) { States = grid.States[state] };
                for (var cohort = 0; cohort <= grid.Open + 1; cohort++)
                {
                    // Eligibility and risk go by the cohort's ages when the window opens.
                    var (group, shift) = cohort == 0 ? (0, (elapsed - 1) * grid.Step) : (cohort - 1, elapsed * grid.Step);
                    risk[(int)sex, state, cohort] = grid.MeanOver(group, weighted, at, shift);
                    var first = cohort == 0 ? spared[(int)sex, state, 0] : start[(int)sex, state, group];
                    var last = cohort < grid.Open ? spared[(int)sex, state, cohort] : first;
                    atRisk += grid.MeanOver(group, crisis.Who, at, shift) * (first + ((last - first) * elapsed));
                }
            }
        }

        if (!tolls.TryGetValue(crisis, out var toll))
        {
            tolls[crisis] = toll = crisis.Deaths(atRisk);
        }

        var inside = new Period(Math.Max(window.Lower, period.Lower), Math.Min(window.Upper, period.Upper));
        return new TollRisk(
            scenario.CauseOf(crisis.Name),
            risk,
            (period.Upper - inside.Middle) / grid.Step,
            toll * inside.Width / window.Width
        );
    }
}
