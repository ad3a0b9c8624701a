using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>The part of migration that is given per person: each one present may leave, or be joined by another of the same age and sex.</summary>
internal static class MigrationRates
{
    public static readonly VitalRate[] Streams = [VitalRate.Immigration, VitalRate.Emigration, VitalRate.NetMigration];

    // A higher rate is surely a count that was divided by a duration.
    private const double HighestRate = 50;

    /// <summary>Null if nobody leaves at a rate.</summary>
    public static Schedule? Leaving(Population population, IReadOnlyList<Crisis> crises) =>
        WithNet(RateOf(VitalRate.Emigration, population, crises), RateOf(VitalRate.NetMigration, population, crises), sign: -1);

    /// <summary>Null if nobody arrives at a rate.</summary>
    public static Schedule? Joining(Population population, IReadOnlyList<Crisis> crises) =>
        WithNet(RateOf(VitalRate.Immigration, population, crises), RateOf(VitalRate.NetMigration, population, crises), sign: 1);

    /// <summary>The crises that change a stream, once it is sure that an engine can follow them.</summary>
    public static List<Crisis> Changing(VitalRate stream, Population population, IReadOnlyList<Crisis> crises)
    {
        var normal = population.Migration.GetValueOrDefault(stream);
        var changing = crises.Where(crisis => crisis.Replacements.ContainsKey(stream)).ToList();
        var adding = changing.Find(crisis => crisis.Replacements[stream] is { Factor: null, UsesNormal: true });
        if (adding is not null && normal?.IsFlow == false)
        {
            throw new ModelException(
                $"{stream.Name()} is a rate in {population.Name}, so a crisis can only multiply or replace it",
                "give the whole new rate"
            )
            {
                Subject = adding,
                Aspect = stream.AsAspect(),
            };
        }

        Schedule?[] schedules = [CrisisRates.Of(normal?.Level ?? Schedule.Of(0), stream, changing), population.MigrantAges];
        if (schedules.Any(schedule => schedule?.VariesOnlyBy(Dependence.Projectable & ~Dependence.State) == false))
        {
            throw new ModelException("migration can vary only by age, sex and time", "for anything else, write an event with leaves: true")
            {
                Subject = population,
            };
        }

        return changing;
    }

    private static Schedule? WithNet(Schedule? gross, Schedule? net, int sign) =>
        net is null ? gross : new Combination((own, balance) => own + Math.Max(0, sign * balance), gross ?? Schedule.Of(0), net);

    private static Combination? RateOf(VitalRate stream, Population population, IReadOnlyList<Crisis> crises)
    {
        var normal = population.Migration.GetValueOrDefault(stream) is { IsFlow: false } given ? given.Level : null;
        var changing = Changing(stream, population, crises);
        if (normal is null && !changing.Exists(crisis => crisis.Replacements[stream] is { Factor: null, IsFlow: false }))
        {
            return null;
        }

        // Where a flow takes the place of the rate, the rate is zero.
        var none = new Dictionary<VitalRate, Replacement> { [stream] = new(_ => Schedule.Of(0), Factor: null) };
        var asRates = changing.Select(crisis =>
            crisis.Replacements[stream] is { Factor: null, IsFlow: true } ? crisis with { Replacements = none } : crisis
        );
        double Checked(double rate, double unused) =>
            Math.Abs(rate) <= HighestRate
                ? rate
                : throw new ModelException(
                    $"{stream.Name()} is a rate of {rate:G4} per person and year",
                    "for a number of people, write people per year"
                )
                {
                    Subject = population,
                    Aspect = stream.AsAspect(),
                };
        return new Combination(Checked, CrisisRates.Of(normal ?? Schedule.Of(0), stream, asRates), Schedule.Of(0));
    }
}
