using Graunt.Demography.Projections;
using Graunt.Simulation.Engine;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Sets one run against another, or against a census.</summary>
internal static class ComparisonFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(DecomposeCall.BuiltIn, call =>
            Subgroups.Measure(call, call[DecomposeCall.Baseline], who => Decompose(call, who), splitsSexes: true)
        );
        all.Add(ResidualMigrationCall.BuiltIn, ResidualMigration);
        all.Add(ImpliedBirthsCall.BuiltIn, ImpliedBirths);
    }

    private static IEnumerable<ResultRow> Decompose(Arguments call, Schedule? who)
    {
        var (baseline, scenario) = (call[DecomposeCall.Baseline], call[DecomposeCall.Scenario]);
        var isProjected = baseline.Step > 0;
        var areAlike = baseline.Step == scenario.Step && baseline.FinestAges.SequenceEqual(scenario.FinestAges);
        if (!areAlike || (!isProjected && baseline.Scenario.Population.Name != scenario.Scenario.Population.Name))
        {
            throw call.Fault(
                DecomposeCall.Scenario,
                "the two runs must be projections with the same step and open age, or histories of the same population",
                "make the second from the first, with under(...) or another list of crises"
            );
        }

        IRun Run(Scenario mixed) =>
            baseline is Projection projected
                ? Projector.Run(
                    mixed,
                    projected.Grid.Pace,
                    baseline.FinestAges[^1].Lower,
                    new ProjectionSettings(Cancellation: call.Frame.Cancellation)
                )
                : Simulator.Run(mixed, EngineFunctions.Settings(call.Frame));

        var parts = Decomposition.Of(baseline.Scenario, scenario.Scenario, mixed =>
            Run(mixed).Count(mixed.Until, Classes.AllAges, who).Cast<double>().Sum()
        );
        var gap = parts.Sum(part => part.Effect);
        return parts.Select(part => new ResultRow
        {
            [DecomposeCall.Component] = part.Component,
            [DecomposeCall.Persons] = -part.Effect,
            [Headings.Share] = part.Effect / gap,
        });
    }

    private static Table ResidualMigration(Arguments call)
    {
        var (timing, closed) = (call[ResidualMigrationCall.Timing], call[ResidualMigrationCall.Closed]);
        if (closed.Scenario.HasMigration && HasMigrants(closed))
        {
            throw call.Fault(
                ResidualMigrationCall.Closed,
                "this projection already has migrants",
                "project it again without them, with under(...)"
            );
        }

        if (!timing.VariesOnlyBy(Dependence.Time | Dependence.Sex))
        {
            throw call.Fault(ResidualMigrationCall.Timing, "timing can vary only over time and by sex", "leave the ages to the census");
        }

        var migrants = Residual(call, closed).Migrants(timing, call[ResidualMigrationCall.Ages], call.Frame.Cancellation);
        return call.Result(
            migrants.Select(row => new ResultRow
            {
                [Headings.Years] = row.Period,
                [Headings.Sex] = row.Sex,
                [Headings.Cohort] = row.Cohort,
                [ResidualMigrationCall.NetMigrants] = row.PerYear,
            })
        );
    }

    private static Table ImpliedBirths(Arguments call)
    {
        var births = Residual(call, call[ImpliedBirthsCall.Projection]).Births(call[ImpliedBirthsCall.During]);
        return call.Result(
            births.Select(row => new ResultRow
            {
                [Headings.Years] = row.Period,
                [FlowColumns.Births] = row.Births,
                [ImpliedBirthsCall.Missed] = row.Missed,
                [ImpliedBirthsCall.Implied] = row.Births + row.Missed,
            })
        );
    }

    private static bool HasMigrants(Projection projection)
    {
        var flows = projection.Flows(projection.Grid.Periods, Classes.AllAges);
        return flows.Arrivals.Cast<double>().Concat(flows.Exits[Scenario.EmigrationCause].Cast<double>()).Any(count => count > 0);
    }

    private static CensusResidual Residual(Arguments call, Projection projection)
    {
        var (table, span) = (call[ComparisonCalls.Census], call.SpanOf(ComparisonCalls.Census));
        var (ages, sexes) = (ClassColumns.AgeGroups(table, span), ClassColumns.Sexes(table, span));
        var seen = new HashSet<(Sex, AgeGroup)>();
        var groups = new List<FounderGroup>();
        foreach (var (row, count) in table.Numbers(Headings.Population).Index())
        {
            if (!(count >= 0) || !seen.Add((sexes[row], ages[row])))
            {
                throw call.RowFault(
                    ComparisonCalls.Census,
                    row,
                    count >= 0 ? "this group is counted twice" : "the count is negative or missing",
                    "give one count for each age group and sex"
                );
            }

            groups.Add(new FounderGroup(sexes[row], ages[row], count));
        }

        return new CensusResidual(projection, groups);
    }
}
