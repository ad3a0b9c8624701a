using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>Runs a projection ever more finely, until two runs in a row agree.</summary>
internal sealed class Projector
{
    private const double UsualWidth = 0.5;

    // The error is only estimated, so the aim is below what is allowed.
    private const double Aim = 0.7 * Accuracy.Allowed;

    // A run of this much work takes some seconds. A finer one is made only if the script's step asks for it.
    private const double MostWork = 1e8;

    // No step can be shorter than a week.
    private const int MostStepsInMonth = 4;

    private readonly Scenario scenario;
    private readonly Grid grid;
    private readonly ProjectedRates rates;
    private readonly Dictionary<Fineness, double> founders = [];

    private Projector(Scenario scenario, Grid grid) => (this.scenario, this.grid, rates) = (scenario, grid, new ProjectedRates(scenario));

    public static Projection Run(Scenario scenario, Lapse step, double? openAge, ProjectionSettings settings)
    {
        var grid = new Grid(scenario, step, openAge);
        var projector = new Projector(scenario, grid);
        settings = settings with { NearbyYears = Math.Max(settings.NearbyYears, grid.Step) };
        var continuous = projector.Refined(new Layout(grid.Periods, grid.Ages), settings);
        var textbook = Textbook.Suits(scenario, grid) ? Textbook.Run(scenario, grid, continuous) : null;
        var later = settings with { Progress = null };
        Ledger Recount(Layout layout) =>
            textbook is null
                ? projector.Refined(layout, later)
                : TextbookShares.Of(textbook, continuous, projector.Refined(layout with { Periods = grid.Periods }, later), scenario);
        var ledger = textbook is null ? continuous : TextbookShares.Of(textbook, continuous, continuous, scenario);
        return new Projection(scenario, grid, ledger, Recount) { IsTextbook = textbook is not null };
    }

    /// <summary>One run that counts only totals, for sizing a simulation.</summary>
    public static Ledger Totals(ProjectedRates rates, Fineness fineness, double founders, ProjectionSettings settings)
    {
        var whole = new Classes<Period>([new Period(rates.Scenario.Start, rates.Scenario.Until)]);
        return CohortProjector.Run(rates, new Layout(whole, Classes.AllAges), fineness, founders, settings);
    }

    /// <summary>The number of stable founders that reaches their stated size on its date, without any crisis; 0 for other founders.</summary>
    public static double Founders(Population population, Fineness fineness, ProjectionSettings settings)
    {
        if (population.Founders is not StableFounders stable || !(stable.At > population.Start))
        {
            return (population.Founders as StableFounders)?.Size ?? 0;
        }

        var calm = new ProjectedRates(new Scenario(population, [], stable.At.Value));
        return StartingCounts.StableSize(population, stable, size => Totals(calm, fineness, size, settings).End.Total);
    }

    private Ledger Refined(Layout layout, ProjectionSettings settings)
    {
        var fineness = First(layout);
        var ledger = Run(layout, fineness, settings);
        var lastGap = 0.0;
        while (true)
        {
            fineness = fineness with { Halvings = fineness.Halvings + 1 };
            var finer = Run(layout, fineness, settings);
            var gap = Accuracy.Gap(finer, ledger, groupsInCell: (int)Math.Ceiling((1 / grid.Step) - 1e-6));
            // Each halving divides the error by between 2 and 4, and what is left is the sum of all the gaps to come.
            var error = gap / (Math.Clamp(lastGap / gap, 2, 4) - 1);
            if (!(error > Aim))
            {
                return finer;
            }

            if (CohortProjector.Work(rates, layout, fineness with { Halvings = fineness.Halvings + 1 }) > MostWork)
            {
                return error > Accuracy.Allowed
                    ? finer with
                    {
                        Caveats = [.. finer.Caveats, TooCoarse(error, fineness.CohortWidth)],
                    }
                    : finer;
            }

            (ledger, lastGap) = (finer, gap);
        }
    }

    // The second run's cohorts are no wider than a step, and fit into it.
    private Fineness First(Layout layout)
    {
        var parts = (int)Math.Ceiling((grid.Step / UsualWidth) - 1e-6);
        Fineness[] choices = [new(grid.Step / parts), new(grid.Step / Math.Ceiling(parts / 2.0))];
        var affordable = choices.Where(choice => CohortProjector.Work(rates, layout, choice with { Halvings = 1 }) <= MostWork);
        return grid.Step <= UsualWidth / 2 ? new(2 * grid.Step) : affordable.Append(new(2 * grid.Step)).First();
    }

    private Ledger Run(Layout layout, Fineness fineness, ProjectionSettings settings)
    {
        double size;
        lock (founders)
        {
            size = founders.TryGetValue(fineness, out var known)
                ? known
                : founders[fineness] = Founders(scenario.Population, fineness, settings);
        }

        return CohortProjector.Run(rates, layout, fineness, size, settings);
    }

    // The error falls with the square of the width.
    private static Caveat TooCoarse(double error, double width)
    {
        var inMonth = Math.Ceiling(Math.Sqrt(2 * error / Accuracy.Allowed) / (12 * width));
        var step = inMonth > 1 ? $"1 month / {inMonth}" : "1 month";
        var cure = inMonth <= MostStepsInMonth ? $"take step: {step}, with a lower open_age if need be; or use simulate" : "use simulate";
        return new($"the rates change so fast that this projection's counts may be out by {error:0.0%}", cure, Aspect: Aspect.Step);
    }
}
