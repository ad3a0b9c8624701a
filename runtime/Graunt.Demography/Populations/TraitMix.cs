using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>The people of one sex who are born with each mix of traits, and how selection changes their mean rates with age.</summary>
internal sealed class TraitMix
{
    private static readonly double[] Quarters = [.. Enumerable.Range(0, 4 * (int)Schedule.OldestAge).Select(quarter => quarter / 4.0)];

    private readonly List<Circumstances> people;
    private readonly List<AgeProfile> exits;

    /// <param name="ways">The rates of death and of all other exits.</param>
    public TraitMix(Population population, double date, Sex sex, IReadOnlyList<Schedule> ways)
    {
        people = TraitValues.Sample(population, date, sex).ConvertAll(person => person with { InUnion = true });
        exits = people.ConvertAll(person => AgeProfile.WeightedSum([.. ways.Select(rate => (Profile(rate, person), 1.0))]));
    }

    public AgeProfile Exits => AmongSurvivors(exits);

    public AgeProfile MeanOf(Schedule rate) => AmongSurvivors(people.ConvertAll(person => Profile(rate, person)));

    private static AgeProfile Profile(Schedule rate, Circumstances at)
    {
        var year = Math.Floor(at.Time);
        return rate.HasSeasons ? Surface.Of(rate, at, year, year + 1).Mean(year, year + 1) : AgeProfile.Of(rate, at);
    }

    private AgeProfile AmongSurvivors(List<AgeProfile> rates)
    {
        if (rates.TrueForAll(rates[0].IsSameAs))
        {
            return rates[0];
        }

        var edges = Cuts.Distinct(Quarters, preferred: AgeProfile.CommonEdges(rates));
        return new AgeProfile(
            edges,
            [.. edges.Select((edge, i) => MeanAt(rates, i + 1 < edges.Length ? (edge + edges[i + 1]) / 2 : edge))]
        );
    }

    private double MeanAt(List<AgeProfile> rates, double age)
    {
        // Against the most robust, so that the weights cannot all round to zero.
        var hazards = exits.ConvertAll(profile => profile.Cumulative(age));
        var lowest = hazards.Min();
        var weights = hazards.ConvertAll(hazard => Math.Exp(lowest - hazard));
        return rates.Zip(weights, (profile, weight) => weight * profile.RateAt(age)).Sum() / weights.Sum();
    }
}
