using System.Runtime.CompilerServices;
using Graunt.Demography.Projections;
using Graunt.Simulation;
using Graunt.Simulation.Engine;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Runs a population on either engine.</summary>
internal static class EngineFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(RunCalls.Simulate, Simulate);
        all.Add(ProjectCall.BuiltIn, Project);
    }

    public static SimulationSettings Settings(Frame frame, IWorkInProgress? work = null) =>
        new(frame.Key, frame.Execution.Options.MemoryBytes, work is null ? null : work.Report, frame.Cancellation);

    private static Scenario ScenarioOf(Arguments call)
    {
        var population = call[RunCalls.Population];
        PersonFunctions.RequireDeclared(population, call.Call[RunCalls.With]);
        return new Scenario(population, call[RunCalls.With], call[RunCalls.Until]);
    }

    private static Projection Project(Arguments call)
    {
        var scenario = ScenarioOf(call);
        if (!scenario.Population.IsProjectable)
        {
            throw MeaningFaults.NeedsIndividuals.Stop(
                call.SpanOf(RunCalls.Population),
                $"{scenario.Population.Name} has rates that only individuals can have",
                "use simulate"
            );
        }

        using var work = call.Frame.Begin($"projecting {scenario.Population.Name}");
        var settings = new ProjectionSettings(work is null ? null : work.Report, call.Frame.Cancellation);
        var projection = Projector.Run(scenario, Lapses.OnCalendar(call, ProjectCall.Step), call[ProjectCall.OpenAge], settings);
        scenario.Caveats.Concat(projection.Caveats).ToList().ForEach(call.Warn);
        RemarkOnFounders(call, scenario);
        return projection;
    }

    private static History Simulate(Arguments call)
    {
        var (scenario, frame) = (ScenarioOf(call), call.Frame);
        using var work = frame.Begin($"simulating {scenario.Population.Name}");
        var settings = Settings(frame, work);
        var opening = scenario.Crises.Select(crisis => crisis.Window.Lower).Append(scenario.Until).Min();
        var canFork = frame.ForkKeeper?.Key == frame.Key && opening > scenario.Start;
        var simulator = canFork ? Fork(frame.ForkKeeper!, scenario, opening, settings) : Start(frame, scenario, settings, copies: 1);
        var history = simulator.Finish();
        history.Caveats.ToList().ForEach(call.Warn);
        RemarkOnFounders(call, scenario);
        foreach (var toll in history.Tolls)
        {
            var clustering =
                toll.Factor == 1 || double.IsNaN(toll.Correlation)
                    ? ""
                    : $"; a family factor of {toll.Factor:0.##} gave a correlation of {toll.Correlation:0.000}";
            frame.Notices.Remark(
                call.Span,
                $"{toll.Crisis.Name} killed {toll.Killed:N0} of the {toll.AtRisk:N0} people at risk in {scenario.Population.Name}{clustering}"
            );
        }

        return history;
    }

    private static void RemarkOnFounders(Arguments call, Scenario scenario)
    {
        if (StableRates.AreRough(scenario))
        {
            call.Frame.Notices.Remark(
                call.Span,
                $"the ages of {scenario.Population.Name}'s founders allow neither for parity and unions, nor for exits on dates or after waits; for other ages, give stable a growth, or start earlier"
            );
        }
    }

    private static Simulator Start(Frame frame, Scenario scenario, SimulationSettings settings, int copies)
    {
        var (founders, lives) = Forecast.Of(scenario, settings);
        frame.Execution.Memory.Claim(copies * lives * Forecast.BytesFor(scenario.Population), frame.Cancellation);
        return Simulator.Start(scenario, settings, founders, lives);
    }

    // Runs that differ only in their crises share the history up to the first of them.
    private static Simulator Fork(Frame keeper, Scenario scenario, double opening, SimulationSettings settings)
    {
        Simulator UpToOpening()
        {
            var simulator = Start(keeper, new Scenario(scenario.Population, [], scenario.Until), settings, copies: 2);
            simulator.RunUntil(opening);
            return simulator;
        }

        var saved = keeper.Once(new SharedPast(scenario.Population, scenario.Until, opening), UpToOpening);
        keeper.Execution.Memory.Claim(2.0 * saved.LivesSoFar * Forecast.BytesFor(scenario.Population), keeper.Cancellation);
        return saved.Fork(scenario, settings);
    }

    private sealed record SharedPast(Population Population, double Until, double Opening)
    {
        public bool Equals(SharedPast? other) =>
            ReferenceEquals(Population, other?.Population) && Until == other.Until && Opening == other.Opening;

        public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(Population), Until, Opening);
    }
}
