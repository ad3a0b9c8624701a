using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>The cohort-component method (Preston, Heuveline and Guillot, 2001, chapter 6), with states and competing exits.</summary>
internal sealed class Projector
{
    private readonly Scenario scenario;
    private readonly Grid grid;
    private readonly StepRates<CohortHazards> normal;
    private readonly StepRates<CohortHazards> mortality;
    private readonly List<(int Cause, StepRates<CohortHazards> Excess)> excesses;
    private readonly List<(int Index, LifeEvent Event, StepRates<CohortHazards> Rate)> events;
    private readonly StepRates<double[]>[]? fertility;
    private readonly InstantMoves instants;
    private readonly ProjectedTolls tolls;

    private Projector(Scenario scenario, Grid grid)
    {
        (this.scenario, this.grid) = (scenario, grid);
        var population = scenario.Population;
        StepRates<CohortHazards> Dying(Schedule rate) => new(rate, grid, profile => CohortHazards.OfMortality(profile, grid));
        StepRates<CohortHazards> Happening(Schedule rate, bool isOnlyCounted = false) =>
            new(rate, grid, profile => CohortHazards.OfEvent(profile, grid, isOnlyCounted ? double.MaxValue : CohortHazards.Highest));
        normal = Dying(population.Mortality);
        excesses = [.. scenario.ExcessMortality().Select(crisis => (crisis.Cause, Happening(crisis.Excess)))];
        mortality = excesses.Count == 0 ? normal : Dying(scenario.Mortality);
        events =
        [
            .. population
                .Events.Index()
                .Where(own => own.Item.Rate is not null)
                .Select(own => (own.Index, own.Item, Happening(own.Item.Intensity, own.Item is { Fate: Fate.Stays, Sets: [] }))),
        ];
        fertility = scenario.FertilityAsOf(scenario.Until) is not { } deliveries
            ? null
            : Array.ConvertAll(Sexes.Both, child => new StepRates<double[]>(
                new Product(population.LiveBirths(deliveries), population.ShareOf(child)),
                grid,
                profile => [.. grid.Ages.Select(group => profile.Integral(group.Lower, group.Lower + grid.Step))]
            ));
        instants = new InstantMoves(scenario, grid);
        tolls = new ProjectedTolls(scenario, grid);
    }

    public static Projection Run(Scenario scenario, Lapse step, double? openAge, CancellationToken cancellation = default)
    {
        var grid = new Grid(scenario, step, openAge);
        return Run(scenario, grid, StartingCounts.Of(scenario, grid, cancellation), cancellation);
    }

    public static Projection Run(Scenario scenario, Grid grid, double[,,] start, CancellationToken cancellation)
    {
        var projector = new Projector(scenario, grid);
        var (counts, accounts) = (new List<double[,,]>(), new List<StepAccount>());
        foreach (var period in grid.Periods)
        {
            cancellation.ThrowIfCancellationRequested();
            var opening = new StepAccount(grid, scenario);
            var now = accounts.Count == 0 ? (double[,,])start.Clone() : accounts[^1].End;
            projector.instants.TakeChances(now, period.Lower, opening);
            counts.Add(now);

            // Half of a step's migrants move at its start, and half at its end.
            var atRisk = (double[,,])now.Clone();
            projector.instants.Migrate(atRisk, period, period.Lower, opening);
            var moves = Array.ConvertAll(Sexes.Both, sex => projector.Moves(period, sex));
            accounts.Add(projector.tolls.Take(period, atRisk, killing => projector.Advance(period, atRisk, opening, moves, killing)));
            projector.instants.Migrate(accounts[^1].End, period, period.Upper, accounts[^1]);
        }

        return new Projection(scenario, grid, [.. counts, accounts[^1].End], accounts);
    }

    private StepAccount Advance(Period period, double[,,] start, StepAccount opening, List<Move>[][] moves, IReadOnlyList<TollRisk> killing)
    {
        var account = opening.Continued();
        var cohort = new CohortStep(grid, account, killing);
        foreach (var sex in Sexes.Both)
        {
            for (var age = 0; age <= grid.Open; age++)
            {
                for (var state = 0; state < grid.States.Count; state++)
                {
                    cohort.Counts[state] = start[(int)sex, state, age];
                }

                cohort.Carry(sex, age + 1, moves[(int)sex][age + 1]);
            }
        }

        // Births need the women at the end, migrants included; the newborn then join them, and migrate in their turn.
        var women = (double[,,])account.End.Clone();
        instants.Migrate(women, period, period.Upper, account: null);
        foreach (var child in fertility is null ? [] : Sexes.Both)
        {
            Array.Clear(cohort.Counts);
            for (var state = 0; state < grid.States.Count; state++)
            {
                var rates = fertility![(int)child].For(period, Sex.Female, state);
                for (var age = 0; age <= grid.Open; age++)
                {
                    var births = rates[age] * (start[0, state, age] + women[0, state, age]) / 2;
                    account.Births[(int)child, state, age] += births;
                    cohort.Counts[0] += births;
                }
            }

            instants.TakeChancesAtBirth(cohort.Counts, child, period.Middle, account);
            cohort.Carry(child, 0, moves[(int)child][0]);
        }

        return account;
    }

    private List<Move>[] Moves(Period period, Sex sex)
    {
        var moves = Enumerable.Range(0, grid.Open + 2).Select(_ => new List<Move>(2)).ToArray();
        for (var state = 0; state < grid.States.Count; state++)
        {
            AddDeaths(moves, period, sex, state);
            foreach (var (index, own, rates) in events)
            {
                var (rate, cause) = (rates.For(period, sex, state), own.Fate == Fate.Stays ? -1 : scenario.CauseOf(own.Name));
                for (var cohort = 0; cohort < moves.Length; cohort++)
                {
                    var at = new Circumstances(Math.Max(cohort, 0.25) * grid.Step, period.Middle, sex) { States = grid.States[state] };
                    if (!(rate.Hazards[cohort] > 0))
                    {
                        continue;
                    }

                    var to = cause < 0 ? grid.IndexOf(own.StatesAfter(at)) : -1;
                    moves[cohort].Add(new Move(state, to, cause, rate.Hazards[cohort], rate.Early[cohort], index));
                }
            }
        }

        return moves;
    }

    // What crises add to normal mortality is shared among them in proportion to what each would add alone.
    private void AddDeaths(List<Move>[] moves, Period period, Sex sex, int state)
    {
        var (usual, actual) = (normal.For(period, sex, state), mortality.For(period, sex, state));
        var shares = excesses.ConvertAll(crisis => crisis.Excess.For(period, sex, state).Hazards);
        for (var cohort = 0; cohort < moves.Length; cohort++)
        {
            var weight = 0.0;
            foreach (var hazards in shares)
            {
                weight += hazards[cohort];
            }

            var excess = weight > 0 ? Math.Max(0, actual.Hazards[cohort] - usual.Hazards[cohort]) : 0;
            moves[cohort]
                .Add(
                    new Move(state, -1, Scenario.NormalCause, actual.Hazards[cohort] - excess, (excess > 0 ? usual : actual).Early[cohort])
                );
            for (var i = 0; i < shares.Count && excess > 0; i++)
            {
                var early = ((actual.Hazards[cohort] * actual.Early[cohort]) - (usual.Hazards[cohort] * usual.Early[cohort])) / excess;
                moves[cohort].Add(new Move(state, -1, excesses[i].Cause, excess * shares[i][cohort] / weight, Math.Clamp(early, 0, 1)));
            }
        }
    }
}
