using Graunt.Simulation.Engine;
using Graunt.Simulation.People;
using Graunt.Simulation.Processes;
using Graunt.Simulation.Targets;

namespace Graunt.Simulation.Births;

/// <summary>Deliveries in all, and those that the birth interval got in the way of.</summary>
/// <param name="Crowded">Put off although there were many like the mother, because they were all resting.</param>
internal record struct DeliveryCounts(long Made, long Lost, long Crowded, double YearsPutOff);

/// <summary>
/// Gives a delivery that falls to a resting woman to another of her age and rate. Where there is none, it is put off until
/// her own rest is over; the pending events of this process are those deliveries.
/// </summary>
/// <param name="held">The target whose scale the rate is still to be multiplied by.</param>
internal sealed class StandIns(Community community, Hazard fertility, HeldRate? held, Deliveries deliveries)
    : Process(community, PutOffBirth, "put-off birth")
{
    private const int MostDraws = 200;
    private const int MostTimesPutOff = 3;
    private const int Crowd = 10;
    private const double MeanDelayAfterRest = 1.0 / 12;

    // Gaps between two women's rates, as logarithms of ratios. The tabulated part differs by age alone, and may differ more.
    private const double SameRate = 0.01;
    private const double SimilarRate = 0.25;
    private const double TabulatedWeight = 0.1;

    private static readonly double[] AgeGaps = [0.5, 2.5];

    // Those who would have done for the delivery at hand, but were resting.
    private readonly HashSet<int> resting = [];

    public override IEnumerable<Watch> Watches => [];

    /// <summary>Null unless the deliveries that were lost, crowded out, or put off for a large part of the run, come to 1% of all.</summary>
    public Caveat? Caveat
    {
        get
        {
            var counts = World.Deliveries;
            var shortfall = counts.Lost + Math.Max(counts.Crowded, counts.YearsPutOff / (Scenario.Until - Scenario.Start));
            return shortfall > Math.Max(10, 0.01 * counts.Made) ? Allowance.Shortfall(Scenario.Population) : null;
        }
    }

    public override void Draw(int person, double now) { }

    public override void Happen(in Pending pending, ref Life life)
    {
        var random = new RandomKey(life.Key.Value).With(BitConverter.DoubleToUInt64Bits(pending.Time)).Stream();
        if (RateOf(pending.Person, pending.Time) is not (> 0, > 0))
        {
            Lose(pending.Person, pending.Time);
        }
        else if (life.IsResting(pending.Time))
        {
            HandOver(pending.Person, pending.Time, pending.Draw, ref random);
        }
        else
        {
            deliveries.Deliver(pending.Person, pending.Time, ref random);
        }
    }

    /// <param name="tries">How often this delivery has been put off.</param>
    public void HandOver(int woman, double now, int tries, ref RandomStream random)
    {
        resting.Clear();
        foreach (var gap in AgeGaps)
        {
            var other = Nearest(woman, gap, now, ref random);
            if (other >= 0)
            {
                deliveries.Deliver(other, now, ref random);
                return;
            }
        }

        if (tries == MostTimesPutOff)
        {
            Lose(woman, now);
            return;
        }

        var later = Lives[woman].Birth + Lives[woman].RestsUntil + (MeanDelayAfterRest * random.Exponential());
        World.Deliveries.Crowded += tries == 0 && resting.Count >= Crowd ? 1 : 0;
        World.Deliveries.YearsPutOff += later - now;
        Expect(later, woman, tries + 1);
    }

    private void Lose(int woman, double now)
    {
        World.Deliveries.Lost++;
        if (World.Deliveries.Lost > 1000 + World.Deliveries.Made)
        {
            var (tabulated, personal) = RateOf(woman, now);
            throw Allowance.TooHigh(Scenario.Population, Math.Max(tabulated * personal, 1 / Scenario.Population.BirthInterval));
        }
    }

    private int Nearest(int woman, double ageGap, double now, ref RandomStream random)
    {
        var (birth, surface) = (Lives[woman].Birth, fertility.SurfaceOf(woman, Lives[woman], now));
        var wanted = RateOf(woman, now);
        var span = World.Cohorts.Between(Sex.Female, new Period(birth - ageGap, birth + ageGap));
        var (nearest, smallestGap) = (-1, SimilarRate);
        for (var draws = Math.Min(MostDraws, 3 * span.Listed); draws > 0 && smallestGap > SameRate; draws--)
        {
            var other = World.Cohorts.Member(span, random.Below(span.Listed));
            ref var life = ref Lives[other];
            if (!life.IsPresent || fertility.SurfaceOf(other, life, now) != surface)
            {
                continue;
            }

            var rate = RateOf(other, now);
            var tabulatedGap = Math.Abs(Math.Log(rate.Tabulated / wanted.Tabulated));
            var gap = Math.Abs(Math.Log(rate.Personal / wanted.Personal)) + (TabulatedWeight * tabulatedGap);
            if (!(gap < smallestGap && tabulatedGap < SimilarRate))
            {
                continue;
            }

            if (life.IsResting(now))
            {
                resting.Add(other);
            }
            else
            {
                (nearest, smallestGap) = (other, gap);
            }
        }

        return nearest;
    }

    private (double Tabulated, double Personal) RateOf(int woman, double now)
    {
        var (tabulated, personal) = fertility.At(woman, Lives[woman], now);
        return (tabulated * (held?.ScaleOf(Lives[woman]) ?? 1), personal);
    }
}
