using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>One flow, shared out among cells of sex and age.</summary>
/// <param name="Ages">Single years, cut again wherever any flow changes.</param>
/// <param name="PerYear">By sex and age; negative for leavers.</param>
/// <param name="FollowsPopulation">Within a cell, arrivals have the ages of those present, and not even ones.</param>
/// <param name="FollowsCohorts">Its cells are dates of birth, and so grow older.</param>
internal sealed record SharedFlow(Classes<AgeGroup> Ages, double[,] PerYear, bool FollowsPopulation, bool FollowsCohorts)
{
    /// <summary>When a cell has nobody left to send, one this many years away may stand in.</summary>
    public const double NearbyYears = 2;

    /// <summary>The cells that stand in for one, nearest first: those that have leavers of their own, and then the others.</summary>
    public IEnumerable<int> StandIns(Sex sex, int cell, double years = NearbyYears)
    {
        double Distance(int other) => Math.Abs(Ages[other].Lower - Ages[cell].Lower);
        return Enumerable
            .Range(0, Ages.Count)
            .Where(other => other != cell && Distance(other) <= years + Interval.Tolerance)
            .OrderBy(other => PerYear[(int)sex, other] >= 0)
            .ThenBy(Distance);
    }
}

/// <summary>The part of migration that is given in people per year. Both engines move people by it.</summary>
internal sealed class MigrantFlows
{
    private static readonly double[] WholeAges = [.. Enumerable.Range(0, (int)Schedule.OldestAge).Select(age => (double)age)];

    private readonly Population population;
    private readonly List<(VitalRate Rate, Schedule? Normal, List<Crisis> Crises)> streams = [];

    public MigrantFlows(Population population, IReadOnlyList<Crisis> crises)
    {
        this.population = population;
        foreach (var rate in MigrationRates.Streams)
        {
            var normal = population.Migration.GetValueOrDefault(rate) is { IsFlow: true } given ? given.Level : null;
            var changing = MigrationRates.Changing(rate, population, crises);
            if (normal is not null || changing.Exists(crisis => crisis.Replacements[rate] is { Factor: null, IsFlow: true }))
            {
                streams.Add((rate, normal, changing));
            }
        }
    }

    /// <summary>No flow goes on after this date.</summary>
    public double End =>
        streams
            .Select(stream => stream.Normal is null ? stream.Crises.Max(crisis => crisis.Window.Upper) : double.PositiveInfinity)
            .DefaultIfEmpty(double.NegativeInfinity)
            .Max();

    /// <summary>The dates between two at which some flow changes.</summary>
    public IEnumerable<double> Changes(double from, double to)
    {
        var levels = streams.Select(stream => CrisisRates.Of(stream.Normal ?? Schedule.Of(0), stream.Rate, stream.Crises));
        var schedules = levels.Concat(streams.Count > 0 && population.MigrantAges is { } pattern ? [pattern] : []);
        return schedules
            .Where(schedule => schedule.VariesBy(Dependence.Time))
            .SelectMany(schedule => Sexes.Both.SelectMany(sex => Surface.Stretch(schedule, new Circumstances(0, from, sex), from, to)))
            .Select(stretch => stretch.Period.Upper)
            .Where(date => date < to);
    }

    /// <param name="time">When the flows are read.</param>
    /// <param name="now">When people have the cells' ages.</param>
    /// <param name="count">Gives those present in some age groups, by sex and age.</param>
    public List<SharedFlow> At(double time, double now, Func<Classes<AgeGroup>, double[,]> count)
    {
        var at = new Circumstances(0, time, Sex.Female) { CohortShift = now - time };
        var parts = streams
            .SelectMany(stream => PartsOf(stream.Rate, stream.Normal, stream.Crises.FindAll(crisis => crisis.Window.Contains(time))))
            .ToList();
        if (parts.Count == 0)
        {
            return [];
        }

        var terms = parts.ConvertAll(part => part.Level.Terms(at).ToList());
        var pattern = population.MigrantAges;
        List<Schedule> SchedulesOf(Part part, int index) =>
            [part.Level, part.Who, part.Kept, pattern ?? Schedule.Of(1), .. terms[index].Select(term => term.Among)];
        var ages = Cells(parts.SelectMany(SchedulesOf), at);
        var present = count(ages);
        double[] widths = [.. ages.Select(cell => cell.IsOpen ? 1 : cell.Width)];
        double[,] Means(Schedule schedule) => ValuesOf(schedule, ages, widths, at);
        var shares = new FlowShares(widths, present, Means, pattern is null ? null : Means(pattern));
        return
        [
            .. parts.Select(
                (part, index) =>
                {
                    var perYear = shares.Of(terms[index], part.Who)
                        ?? throw new ModelException(
                            $"in {time:0.##} there is nobody among whom to share out {part.Rate.Name()}",
                            "give migrant_ages, or lower the flow"
                        )
                        {
                            Subject = population,
                            Aspect = part.Rate.AsAspect(),
                        };
                    var kept = Means(part.Kept);
                    var sign = part.Rate == VitalRate.Emigration ? -1 : 1;
                    for (var age = 0; age < ages.Count; age++)
                    {
                        perYear[0, age] *= sign * kept[0, age];
                        perYear[1, age] *= sign * kept[1, age];
                    }

                    var dependence = SchedulesOf(part, index).Aggregate(Dependence.None, (all, schedule) => all | schedule.Dependence);
                    return new SharedFlow(
                        ages,
                        perYear,
                        terms[index].TrueForAll(shares.FollowsPopulation),
                        (dependence & FlowTerm.ByAge) == Dependence.Cohort
                    );
                }
            ),
        ];
    }

    public ModelException TooManyLeave(Sex sex, AgeGroup ages, double date) =>
        new(
            $"in {date:0.##}, more {sex.Name()}s aged {ages} are to leave than there are",
            "lower the flow, give it as a rate, or leave out migrant_ages so that it follows the population"
        )
        {
            Subject = population,
            Aspect = LeaversAspect,
        };

    /// <summary>Null unless so many leavers had to be found outside the flow's ages that it matters.</summary>
    public Caveat? StandInCaveat(double outside, double all) =>
        outside < Math.Max(10, 0.01 * all)
            ? null
            : new(
                $"too few people were of the ages that are to leave, so {outside / all:0%} of the leavers were older or younger than that",
                "lower the flow, widen its ages, or give it as a rate",
                population,
                LeaversAspect
            );

    private Aspect LeaversAspect =>
        (population.Migration.ContainsKey(VitalRate.Emigration) ? VitalRate.Emigration : VitalRate.NetMigration).AsAspect();

    private static IEnumerable<Part> PartsOf(VitalRate rate, Schedule? normal, List<Crisis> open)
    {
        var kept = new List<Schedule>();
        foreach (var crisis in open)
        {
            var replacement = crisis.Replacements[rate];
            if (replacement.Factor is null && open.Count > 1)
            {
                throw CrisisRates.Overlap(open[0], open[1], rate);
            }

            var touched = new Product(crisis.Who, replacement.Factor ?? Schedule.Of(0));
            kept.Add(new Combination((who, factor) => 1 - who + factor, crisis.Who, touched));
            if (replacement is { Factor: null, IsFlow: true })
            {
                yield return new Part(rate, replacement.Of(normal ?? Schedule.Of(0)), crisis.Who, Kept: Schedule.Of(1));
            }
        }

        if (normal is not null)
        {
            yield return new Part(rate, normal, Who: Schedule.Of(1), new Product([.. kept]));
        }
    }

    // Reading each level here also holds it to its bounds.
    private static Classes<AgeGroup> Cells(IEnumerable<Schedule> schedules, Circumstances at)
    {
        var profiles = schedules.SelectMany(schedule => Sexes.Both.Select(sex => AgeProfile.Of(schedule, at with { Sex = sex })));
        return Classes.FromLowerBounds(Cuts.Distinct(profiles.SelectMany(profile => profile.Edges), preferred: WholeAges));
    }

    private static double[,] ValuesOf(Schedule schedule, Classes<AgeGroup> ages, double[] widths, Circumstances at)
    {
        var values = new double[2, ages.Count];
        var isByAge = schedule.VariesBy(FlowTerm.ByAge);
        foreach (var sex in Sexes.Both)
        {
            for (var age = 0; age < ages.Count; age++)
            {
                var middle = at with { Sex = sex, Age = ages[age].Lower + (widths[age] / 2) };
                values[(int)sex, age] = isByAge || age == 0 ? schedule.At(middle) : values[(int)sex, 0];
            }
        }

        return values;
    }

    /// <param name="Who">Those whose total it is.</param>
    /// <param name="Kept">What crises leave of it, once it is shared out.</param>
    private sealed record Part(VitalRate Rate, Schedule Level, Schedule Who, Schedule Kept);
}
