using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>
/// Finds the stable population of a script's rates at one date. They are averaged over the traits of those who survive and over
/// the seasons, scaled to their targets, and otherwise read for a childless woman in a union, in her first states.
/// </summary>
internal sealed class StableRates(Population population, double date, double? growth)
{
    private const int Rounds = 30;

    // A flow of births rises faster than its scale, so a whole correction would overshoot.
    private const double Damping = 0.6;

    private readonly List<LifeEvent> exits =
    [
        .. population.Events.Where(own => own.Fate != Fate.Stays && own.Rate is not null && !ReadsPast(own.Intensity)),
    ];

    public static StablePopulation Of(Population population, double date, double? growth = null) =>
        new StableRates(population, date, growth).Solve();

    /// <summary>Whether stable founders were shaped without some of the model, in a run too short to forget them.</summary>
    public static bool AreRough(Scenario scenario)
    {
        var population = scenario.Population;
        var readsBirths =
            population.FertilityTarget is null
            && population.Fertility?.Watches.Any(watch => watch.Path.Count == 0 && (watch.Change & (Change.Childbirth | Change.Union)) != 0)
                == true;
        var hasOtherExits = population.Events.Any(own => own.Fate != Fate.Stays && own.Rate is null && !own.IsAtBirth);
        return scenario.Until - scenario.Start < 100
            && population.Founders is StableFounders { Growth: null }
            && (readsBirths || hasOtherExits);
    }

    private static bool ReadsPast(Schedule rate) =>
        rate.ReadsKin || rate.Factors.Any(factor => factor.VariesBy(Dependence.Individual) && factor.Watches.Any());

    // A target's scale depends on the ages, which depend on the scale.
    private StablePopulation Solve()
    {
        var size = (population.Founders as StableFounders)?.Size ?? double.NaN;
        var birthFlow = population.FertilityTarget is { Kind: TargetKind.Flow } flow ? flow.Level : null;
        var (scales, fertilityScale) = (exits.ConvertAll(own => own.Target is null ? 1 : 1e-6), 1.0);
        var hasTargets = birthFlow is not null || exits.Exists(own => own.Target is not null);
        for (var round = 0; ; round++)
        {
            List<Schedule> ways =
            [
                population.Mortality,
                .. exits.Zip(scales, (own, scale) => new Product(own.Intensity, Schedule.Of(scale))),
            ];
            var mixes = Array.ConvertAll(Sexes.Both, sex => new TraitMix(population, date, sex, ways));
            var stable = Under(mixes, fertilityScale);
            if (!hasTargets || round == Rounds)
            {
                return stable;
            }

            double Mean(Schedule rate) => Sexes.Both.Sum(sex => stable.Mean(sex, mixes[(int)sex].MeanOf(rate)));
            double PerPerson(Schedule level) => mixes[0].MeanOf(level).RateAt(0) / size;
            foreach (var (index, own) in exits.Index().Where(own => own.Item.Target is not null))
            {
                var target = own.Target!;
                var wanted =
                    target.Kind == TargetKind.Flow ? PerPerson(target.Level) : Mean(new Product(own.When, target.Among, target.Level));
                var scale = wanted / Mean(new Product(own.Intensity, target.Among));
                scales[index] = double.IsFinite(scale) ? scales[index] + (Damping * (scale - scales[index])) : scales[index];
            }

            var shortfall = birthFlow is null ? 1 : PerPerson(birthFlow) / stable.BirthRate;
            fertilityScale *= growth is null && double.IsFinite(shortfall) ? Math.Pow(shortfall, Damping) : 1;
        }
    }

    private StablePopulation Under(TraitMix[] mixes, double fertilityScale)
    {
        var target = population.FertilityTarget;
        var deliveries = (target?.Kind == TargetKind.Mean ? target.Level : population.Fertility) ?? Schedule.Of(0);
        var daughters = mixes[0].MeanOf(new Product(population.LiveBirths(deliveries), population.ShareOf(Sex.Female)));
        var children = mixes[0].MeanOf(population.LiveBirths(deliveries)).Cumulative(Schedule.OldestAge);
        var woman = TraitValues.Typical(population, date, Sex.Female);
        var girls = children > 0 ? daughters.Cumulative(Schedule.OldestAge) / children : population.ShareOf(Sex.Female).At(woman);
        var scale = target?.Kind == TargetKind.TotalFertility && children > 0 ? target.Level.At(woman) / children : fertilityScale;
        var atBirth = population.Events.Where(own => own.IsAtBirth && own.Fate != Fate.Stays && !ReadsPast(own.Intensity)).ToList();
        double Staying(Sex sex) =>
            atBirth.Aggregate(1.0, (share, own) => share * (1 - own.Intensity.At(TraitValues.Typical(population, date, sex))));

        // With no births there is no r, and the life table's own stationary population is the natural start.
        var born = daughters.Scaled(scale * Staying(Sex.Female));
        double[] shareOfBirths = [girls * Staying(Sex.Female), (1 - girls) * Staying(Sex.Male)];
        return new StablePopulation(
            Array.ConvertAll(mixes, mix => mix.Exits),
            born,
            shareOfBirths,
            growth ?? (born.Cumulative(Schedule.OldestAge) > 0 ? null : 0)
        );
    }
}
