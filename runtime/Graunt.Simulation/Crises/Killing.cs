using Graunt.Simulation.Engine;

namespace Graunt.Simulation.Crises;

/// <summary>What a crisis with a toll achieved.</summary>
internal sealed record TollTaken(Crisis Crisis, int AtRisk, int Killed, double Factor, double Correlation);

/// <summary>Kills a crisis's toll one by one, evenly over its window. Whoever dies of something else first is passed over, so the toll is exact.</summary>
internal sealed class Killing : IClockwork
{
    private readonly Community community;
    private readonly Crisis crisis;
    private readonly FamilyNetwork network;
    private readonly Race race;
    private readonly RandomKey key;
    private readonly List<int> killed = [];
    private readonly int toll;
    private readonly double factor;

    public Killing(Community community, Crisis crisis, CancellationToken cancellation)
    {
        (this.community, this.crisis, key) = (community, crisis, community.World.Key.With($"crisis {crisis.Name}"));
        var (lives, now) = (community.World.Lives, crisis.Window.Lower);
        int[] people =
        [
            .. community.World.Present().ToArray().Where(person => lives.Read(crisis.Who, person, now + Interval.Tolerance) == 1),
        ];
        var frailties = Enumerable
            .Range(0, lives.Scenario.Population.Areas)
            .Select(area =>
                crisis.AreaVariance > 0 ? Math.Max(1e-300, key.With(area).Stream().Gamma(1 / crisis.AreaVariance) * crisis.AreaVariance) : 1
            )
            .ToArray();
        var times = Array.ConvertAll(people, person =>
            lives[person].Key.With(key.Value).Stream().Exponential()
            / (lives.Read(crisis.Risk, person, now + Interval.Tolerance) * frailties[lives[person].Area])
        );
        toll = (int)Math.Round(crisis.Deaths(people.Length));
        var exposed = times.Count(double.IsFinite);
        if (exposed < toll)
        {
            throw crisis.TooFewExposed(toll, exposed);
        }

        int[] order = [.. Enumerable.Range(0, people.Length)];
        Array.Sort([.. times], order);
        network = new FamilyNetwork(lives, people, now);
        factor =
            crisis.FamilyCorrelation is not (> 0 and var wanted) || toll == 0
                ? crisis.FamilyFactor
                : FactorSearch.For(crisis, wanted, trial =>
                {
                    var rehearsal = new Race(network, times, order, trial);
                    return network.Correlation([.. Enumerable.Range(0, toll).Select(_ => rehearsal.Next())], cancellation);
                });
        race = new Race(network, times, order, factor);
        Schedule();
    }

    public double Next { get; private set; }

    public void Strike()
    {
        var lives = community.World.Lives;
        var victim = race.Next(member => lives[network.People[member]].IsPresent);
        if (victim >= 0)
        {
            killed.Add(victim);
            community.Exit(network.People[victim], lives.Scenario.CauseOf(crisis.Name), Next);
            Schedule();
            return;
        }

        Next = double.PositiveInfinity;
        community.World.Caveats.TryAdd($"{crisis.Name} {Aspect.Toll}", crisis.Shortfall(killed.Count, toll));
    }

    public TollTaken Result(CancellationToken cancellation)
    {
        var correlation = network.Correlation(killed, cancellation);
        if (crisis.FamilyCorrelation is > 0 and var wanted && toll > 0 && !(Math.Abs(correlation - wanted) <= FactorSearch.Reach))
        {
            Warn(
                $"{crisis.Name} reached a correlation of {correlation:0.00} and not {wanted:0.00}",
                "simulate more people, or give a factor",
                Aspect.Clustering
            );
        }

        return new TollTaken(crisis, network.People.Length, killed.Count, factor, correlation);
    }

    private void Schedule() =>
        Next =
            killed.Count < toll
                ? crisis.Window.Lower + (crisis.Window.Width * (killed.Count + key.With(-1 - killed.Count).Stream().Uniform()) / toll)
                : double.PositiveInfinity;

    private void Warn(string message, string fix, Aspect aspect) =>
        community.World.Caveats.TryAdd($"{crisis.Name} {aspect}", new Caveat(message, fix, crisis, aspect));
}
