using Graunt.Demography.Projections;

namespace Graunt.Simulation.Engine;

/// <summary>Works out, before a simulation, how many founders it needs and how many lives it will hold.</summary>
internal static class Forecast
{
    private const double BytesPerLife = 110;
    private const double BytesPerEvent = 24;
    private const double PilotFounders = 1000;
    private const double PilotSurvivors = 30_000;
    private const double MostPilotLives = 2e6;
    private const int MostProjectedStates = 64;
    private const int MostProjectedInstants = 2000;

    public static long MostLives(Population population, long memoryBytes) => (long)Math.Min(2e9, memoryBytes / BytesFor(population));

    public static double BytesFor(Population population) =>
        BytesPerLife + (BytesPerEvent * (population.Events.Count + population.Traits.Count));

    public static (double Founders, double Lives) Of(Scenario scenario, SimulationSettings settings)
    {
        var population = scenario.Population;
        var calm = new Scenario(population, [], scenario.Until);
        var most = MostLives(population, settings.MemoryBytes);
        var sized = population.Founders as StableFounders;
        var isSized = sized?.At > population.Start;
        var (founders, lives) = (Founding.Stated(population.Founders), 0.0);
        if (IsStable(calm))
        {
            var stable = StableRates.Of(population, population.Start);
            founders *= Math.Exp(-stable.Growth * ((sized!.At ?? population.Start) - population.Start));
            lives = LivesOf(stable, founders, calm);
        }
        else if (
            population.IsProjectable
            && StateSpace.SizeOf(population) <= MostProjectedStates
            && calm.Instants.Length <= MostProjectedInstants
        )
        {
            var isShortLived =
                StartingCounts.MortalityAtStart(population, Sex.Female).LifeExpectancy() < 15 && calm.Until - calm.Start <= 100;
            var fineness = new Fineness(isShortLived ? 1.0 / 12 : 1);
            var projecting = new ProjectionSettings(Cancellation: settings.Cancellation);
            founders = isSized ? Projector.Founders(population, fineness with { Halvings = 1 }, projecting) : founders;

            // Leavers only lower the count, and whether there are enough of them is for the simulation to say.
            lives =
                founders > most
                    ? founders
                    : Projector.Totals(new ProjectedRates(calm), fineness, founders, projecting with { KeepsLeavers = true }).Lives;
            lives = double.IsNaN(lives) ? double.PositiveInfinity : lives;
        }
        else
        {
            founders = isSized ? SizeByPilot(population, sized!, settings) : founders;
            lives = RoughLives(calm, founders);
            lives =
                lives > most && founders <= most && population.Founders is not FounderList
                    ? founders / PilotFounders * Pilot(calm, PilotFounders, settings).Lives
                    : lives;
        }

        if (!(lives <= most))
        {
            throw TooMany(scenario, lives, most, $"is heading for {Rounded(lives)} lives by {scenario.Until:0}");
        }

        return founders >= 0.5
            ? (founders, lives)
            : throw new ModelException(
                $"{population.Name} would start with {founders:G2} people",
                isSized ? "give a larger size, or a later start" : "give it at least one"
            )
            {
                Subject = population,
                Aspect = Aspect.Founders,
                Fault = ModelFault.DiesOut,
            };
    }

    public static ModelException TooMany(Scenario scenario, double lives, long most, string heading) =>
        new(
            $"{scenario.Population.Name} {heading}, but memory holds about {Rounded(most)}",
            lives > 2 * most
                ? "start with fewer people, end sooner, or check fertility; project follows a population of any size"
                : "start with fewer people, or end sooner"
        )
        {
            Fault = ModelFault.TooLarge,
            Subject = scenario.Population,
        };

    public static string Rounded(double count) =>
        count switch
        {
            < 1e6 => $"{count:N0}",
            < 1e9 => $"{count / 1e6:N1} million",
            < 1e15 => $"{count / 1e9:N1} billion",
            < double.PositiveInfinity => $"{count:0.0e0}",
            _ => "more than 1e300",
        };

    private static bool IsStable(Scenario scenario) =>
        scenario.Population
            is { Founders: StableFounders { Growth: null }, Fertility: { } fertility, Events.Count: 0, IsProjectable: true } population
        && !scenario.HasMigration
        && new[] { population.Mortality, fertility, population.SexRatio, population.LitterSize, population.Stillbirths }.All(rate =>
            rate.VariesOnlyBy(Dependence.Age | Dependence.Sex)
        )
        && StableRates.Of(population, population.Start).NetReproduction > 0;

    private static double LivesOf(StablePopulation stable, double founders, Scenario scenario) =>
        founders * (1 + (stable.BirthRate * AgeProfile.YearsLived(-stable.Growth, scenario.Until - scenario.Start)));

    // The first year's rates for one kind of woman: only a screen, to tell whether a pilot is worth running.
    private static double RoughLives(Scenario scenario, double founders)
    {
        try
        {
            return scenario.Population.Fertility is null
                ? founders
                : LivesOf(StableRates.Of(scenario.Population, scenario.Start), founders, scenario);
        }
        catch (ModelException)
        {
            return founders;
        }
    }

    private static double SizeByPilot(Population population, StableFounders sized, SimulationSettings settings)
    {
        var scenario = new Scenario(population, [], sized.At!.Value);
        var guess =
            sized.Size * Math.Exp(-StableRates.Of(population, population.Start, sized.Growth).Growth * (scenario.Until - scenario.Start));
        var founders = scenario.HasMigration ? guess : Math.Max(PilotFounders, guess * Math.Min(1, PilotSurvivors / sized.Size));
        founders = Math.Min(founders, MostPilotLives / 2);
        var reached = Pilot(scenario, founders, settings).Size;
        if (reached < Math.Min(sized.Size, PilotSurvivors) / 10)
        {
            founders = Math.Min(MostPilotLives / 2, founders * PilotSurvivors / Math.Max(reached, 1));
            reached = Pilot(scenario, founders, settings).Size;
        }

        return reached > 0
            ? founders * sized.Size / reached
            : throw new ModelException(
                $"{population.Name} dies out before {scenario.Until:0.#}, whatever its size",
                "check the rates and their units"
            )
            {
                Subject = population,
                Fault = ModelFault.DiesOut,
            };
    }

    /// <summary>A small run with randomness of its own. One that grows too large is stopped, and its growth carried forward.</summary>
    private static (double Size, double Lives) Pilot(Scenario scenario, double founders, SimulationSettings settings)
    {
        const int Stages = 200;
        var pilot = Simulator.Start(scenario, settings with { Key = settings.Key.With("pilot"), Progress = null }, founders, founders);
        var sizes = new List<double> { pilot.Size };
        try
        {
            while (sizes.Count <= Stages && pilot.LivesSoFar < MostPilotLives)
            {
                pilot.RunUntil(scenario.Start + ((scenario.Until - scenario.Start) * sizes.Count / Stages));
                sizes.Add(pilot.Size);
            }
        }
        catch (ModelException fault) when (fault.Fault == ModelFault.DiesOut)
        {
            return (0, pilot.LivesSoFar);
        }

        var half = (sizes.Count - 1) / 2;
        var growth = sizes.Count > Stages ? 1 : Math.Pow(sizes[^1] / sizes[half], (Stages + 1.0 - sizes.Count) / (sizes.Count - 1 - half));
        return (pilot.Size * growth, pilot.LivesSoFar * Math.Max(1, growth));
    }
}
