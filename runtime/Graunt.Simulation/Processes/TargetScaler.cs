using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Processes;

/// <summary>At the start of each year, rescales each rate that has a target, so that the events expected of those then at risk meet it.</summary>
internal sealed class TargetScaler
{
    private readonly World world;
    private readonly Scenario scenario;
    private readonly Process?[] processes;
    private readonly List<Held> held = [];

    /// <param name="processes">The simulator's own array, in which a crisis may replace one.</param>
    public TargetScaler(Community community, Process?[] processes)
    {
        (world, scenario, this.processes) = (community.World, community.World.Lives.Scenario, processes);
        var population = scenario.Population;
        Held Hold(int id, string name, object subject, Schedule atRisk, Schedule rate, Target target) =>
            new(
                id,
                name,
                subject,
                target,
                new Hazard(new Product(atRisk, target.Among, rate), world.Lives),
                new Hazard(new Product(atRisk, target.Among, target.Kind == TargetKind.Mean ? target.Level : Schedule.Of(1)), world.Lives)
            );

        // Fertility is scaled as if there were no crisis, or the target would undo it.
        if (population.FertilityTarget is { } level)
        {
            held.Add(Hold(Process.Birth, "fertility", population, Schedule.Of(1), population.Fertility!, level));
        }

        held.AddRange(
            population
                .Events.Index()
                .Where(own => own.Item is { Rate: not null, Target: not null })
                .Select(own =>
                    Hold(Process.FirstOwnEvent + own.Index, own.Item.Name, own.Item, own.Item.When, own.Item.Rate!, own.Item.Target!)
                )
        );
    }

    public IEnumerable<double> Dates =>
        held.Count == 0
            ? []
            : new Timetable([Math.Floor(scenario.Start)], 1).Between(scenario.Start, scenario.Until).Prepend(scenario.Start).Distinct();

    public static Caveat Unmet(string name, double date, object subject) =>
        new(
            $"in {date:0}, too few people are at risk of {name} to meet its target",
            "check that its when and its rate cover everyone whom the target does",
            subject
        );

    public void Rescale(double now)
    {
        var year = new Period(now, Math.Min(scenario.Until, Math.Floor(now) + 1));
        foreach (var rate in held)
        {
            var level = rate.Target.Level;
            var overall = level.VariesOnlyBy(Dependence.Time)
                ? Surface.Of(level, default, year.Lower, year.Upper).Integral(year.Lower, year.Lower, year.Upper)
                : double.NaN;
            world.Scales.Remove(rate.Process);
            if (overall == 0)
            {
                continue;
            }

            var present = world.Present();
            world.Scales[rate.Process] = ScaleOf(rate, present, year, overall);
            foreach (var person in present)
            {
                processes[rate.Process]!.Draw(person, now);
            }
        }
    }

    /// <param name="overall">The target integrated over the year, if it is the same for everyone.</param>
    private YearScale ScaleOf(Held rate, ReadOnlySpan<int> present, Period year, double overall)
    {
        var (kind, level) = (rate.Target.Kind, rate.Target.Level);
        var byAge = kind == TargetKind.TotalFertility || (kind == TargetKind.Mean && level.VariesBy(Dependence.Age));
        var bySex = kind == TargetKind.Mean && level.VariesBy(Dependence.Sex);

        // Five-year groups for people, and single years for animals that breed young.
        var width =
            kind == TargetKind.Mean && byAge && AgeProfile.Of(level, new Circumstances(0, year.Middle, Sex.Female)).Cumulative(10) == 0
                ? 5
                : 1;
        var groups = byAge ? (int)Schedule.OldestAge / width : 1;
        var scale = new YearScale(year, width, new double[2, groups]);
        var cells = new Tally[2, groups];
        foreach (var person in present)
        {
            ref var life = ref world.Lives[person];
            if (rate.Process != Process.Birth || life.Sex == Sex.Female)
            {
                Count(ref cells[bySex ? (int)life.Sex : 0, scale.GroupOf(life)], rate, person, life, year);
            }
        }

        List<Tally> tallies = [.. cells.Cast<Tally>()];
        var all = new Tally(
            tallies.Sum(cell => cell.Expected),
            kind == TargetKind.Flow ? overall : tallies.Sum(cell => cell.Wanted),
            tallies.Sum(cell => cell.Crowding)
        );
        var common = kind == TargetKind.TotalFertility ? ScaleToTotal(tallies, overall / year.Width) : all.Scale;
        for (var cell = 0; cell < 2 * groups; cell++)
        {
            var own = cells[bySex ? cell / groups : 0, cell % groups];
            scale.Factors[cell / groups, cell % groups] =
                kind == TargetKind.Mean && own.Expected > 0 ? own.Scale
                : double.IsFinite(common) ? common
                : 0;
        }

        var unmet =
            kind == TargetKind.Mean ? tallies.Where(cell => !cell.CanMeet).Sum(cell => cell.Wanted)
            : all.CanMeet || (kind != TargetKind.Flow && all.Expected > 0) ? 0
            : all.Wanted;
        if (unmet > Math.Max(1, 0.01 * all.Wanted))
        {
            world.Caveats.TryAdd(rate.Name, Unmet(rate.Name, year.Lower, rate.Subject));
        }

        return scale;
    }

    // Total fertility is the sum of the rates at each age; what is wanted of each cell is then its time at risk.
    private static double ScaleToTotal(List<Tally> ages, double total)
    {
        var scale = 1.0;
        for (var i = 0; i < 30; i++)
        {
            scale *= total / ages.Where(age => age is { Wanted: > 0, Expected: > 0 }).Sum(age => age.EventsAt(scale) / age.Wanted);
        }

        return scale;
    }

    private void Count(ref Tally cell, Held rate, int person, in Life life, Period year)
    {
        var (from, rest) =
            rate.Process == Process.Birth
                ? (Math.Max(year.Lower, life.Birth + life.RestsUntil), scenario.Population.BirthInterval)
                : (year.Lower, 0);
        var expected = from < year.Upper ? rate.Expected.Integral(person, life, from, year.Upper) : 0;
        var blocked = expected > 0 ? Math.Min(1, rest / (year.Upper - from)) : 0;
        cell = new Tally(
            cell.Expected + expected,
            cell.Wanted + rate.Wanted.Integral(person, life, year.Lower, year.Upper),
            cell.Crowding + (expected * expected * blocked * (2 - blocked))
        );
    }

    /// <summary>A group's events at a scale of 1, and those that the target asks of it.</summary>
    /// <param name="Crowding">The second-order loss of births to the rest that follows each; zero for other events.</param>
    private readonly record struct Tally(double Expected, double Wanted, double Crowding)
    {
        private const double MostSaturation = 0.98;

        public bool CanMeet => Expected > 0 && Wanted * Saturation <= MostSaturation;

        public double Scale =>
            Crowding > 0 ? -Math.Log(1 - Math.Min(MostSaturation, Wanted * Saturation)) / (Saturation * Expected) : Wanted / Expected;

        private double Saturation => Crowding / (Expected * Expected);

        public double EventsAt(double scale) => AgeProfile.YearsLived(Saturation, scale * Expected);
    }

    /// <param name="Wanted">The target's own rate; where it is no rate, 1, which gives the time at risk.</param>
    private sealed record Held(int Process, string Name, object Subject, Target Target, Hazard Expected, Hazard Wanted);
}
