using Graunt.Simulation.Engine;
using Graunt.Simulation.People;
using Graunt.Simulation.Processes;

namespace Graunt.Simulation.Targets;

/// <summary>
/// Holds a rate to its target. The scale is what the rest of the year still wants, over what those now at risk would give,
/// and so follows every entry, exit and event. People draw at a ceiling above it, and a share of their events is kept.
/// The pending events of this process are the dates at which someone's own factor changes.
/// </summary>
internal sealed partial class HeldRate : Process, IClockwork
{
    // A new ceiling is this far above the scale, and stays until the scale passes it or falls far below.
    private const double Headroom = 1.5;
    private const double MostSlack = 4;

    private readonly HeldProcess held;
    private readonly Target target;
    private readonly TargetCells cells;
    private readonly Hazard expected;
    private readonly Hazard? counted;
    private readonly TargetBooks books;

    public HeldRate(Community community, int id, HeldProcess held)
        : base(community, id, "target")
    {
        (this.held, target) = (held, held.Target);
        cells = new TargetCells(target, Scenario);
        expected = new Hazard(new Product(held.AtRisk, target.Among, held.Rate), World, $"expected {id}", Scenario.Start);
        var own = target.Kind == TargetKind.Mean ? target.Level : Schedule.Of(1);
        counted =
            target.Kind == TargetKind.Flow
                ? null
                : new Hazard(new Product(held.AtRisk, target.Among, own), World, $"counted {id}", Scenario.Start);
        var accounts = target.Kind == TargetKind.Mean ? cells.Count : 1;
        World.Targets.TryAdd(id, new TargetBooks(new Risk[cells.Count], new Risk[cells.Count], new Account[accounts]));
        books = World.Targets[id];
    }

    public override IEnumerable<Watch> Watches => expected.Rate.Watches;

    /// <summary>Each person's ceiling, for a rate that must be given it.</summary>
    public Schedule Ceilings => new OfPerson(person => CeilingOf(Lives[person]));

    public Schedule Scales => new OfPerson(person => ScaleOf(Lives[person]));

    public double ScaleOf(in Life life) => books.Outlook is null ? 0 : books.Accounts[AccountOf(World.Cohorts.KeyOf(life))].Scale;

    public double CeilingOf(in Life life)
    {
        if (books.Outlook is null)
        {
            return 0;
        }

        // Only a cohort that has had no members can lack a fitting one.
        var cohort = World.Cohorts.KeyOf(life);
        Fit(cohort, out var ceiling);
        return ceiling;
    }

    public override void Draw(int person, double now)
    {
        if (books.Outlook is not { } outlook || (held.IsOfWomen && Lives[person].Sex != Sex.Female))
        {
            return;
        }

        Enter(person, now, outlook);
        Rescale(AccountOf(World.Cohorts.KeyOf(Lives[person])), now);
    }

    public override void Happen(in Pending pending, ref Life life)
    {
        if (pending.Draw == books.Draws[pending.Person])
        {
            Draw(pending.Person, pending.Time);
        }
    }

    public override void Forget(int person, double now)
    {
        if (books.Outlook is not null)
        {
            Withdraw(person);
            Rescale(AccountOf(World.Cohorts.KeyOf(Lives[person])), now);
        }
    }

    private void Withdraw(int person)
    {
        var cell = CellOf(World.Cohorts.KeyOf(Lives[person]));
        books.Expected[cell] += books.AtRisk.Leave(person, Lives[person].Birth);
        books.Wanted[cell] += books.Counted.Leave(person, Lives[person].Birth);
    }

    private void Enter(int person, double now, Outlook outlook)
    {
        Withdraw(person);
        var cell = CellOf(World.Cohorts.KeyOf(Lives[person]));
        var changes = Scenario.Until;
        Risk Join(RiskSet set, Hazard? hazard)
        {
            var surface = hazard?.SurfaceOf(person, Lives[person], now);
            if (surface is not { Peak: > 0 })
            {
                return default;
            }

            var (factor, until) = hazard!.Factor(person, now, Scenario.Until, surface);
            changes = Math.Min(changes, until);
            return set.Join(person, Lives[person], surface, factor, World.Cohorts, outlook);
        }

        books.Expected[cell] += Join(books.AtRisk, expected);
        books.Wanted[cell] += Join(books.Counted, counted);
        while (books.Draws.Count <= person)
        {
            books.Draws.Add(0);
        }

        Expect(changes, person, ++books.Draws[person]);
    }

    private int CellOf(int cohort) =>
        cells.Of(Cohorts.SexOf(cohort), books.Outlook!.Value.Month.Middle - World.Cohorts.BirthsOf(cohort).Middle);

    private int AccountOf(int cohort) => books.Accounts.Length == 1 ? 0 : CellOf(cohort);

    private void Rescale(int index, double now)
    {
        SetScale(index, now);
        var account = books.Accounts[index];
        if (account.Scale > account.LowestCeiling || account.Scale * MostSlack < account.HighestCeiling)
        {
            FitCeilings(now, only: index);
        }
    }

    private void SetScale(int index, double now)
    {
        var outlook = books.Outlook!.Value;
        var (risk, wanted) = target.Kind switch
        {
            TargetKind.Mean => (books.Expected[index], books.Wanted[index]),
            TargetKind.Flow => (books.Expected[0], books.Total),
            _ => (TotalFertility(), books.Total),
        };
        if (books.SeasonWeight is { } weight)
        {
            // Nobody knows yet how many will be at risk in the rest of the year, so a mean is met as a sum of rates per person.
            var people = target.Kind == TargetKind.Mean ? Math.Max(1, wanted.People) : 1;
            (risk, wanted) = (risk.Times(1.0 / people), wanted.Times(weight / people));
        }

        ref var account = ref books.Accounts[index];
        account.Settle(now);
        (account.Expected, account.Wanted) = (risk.Now, wanted.Now);

        // What is owed is made up over the rest of the year, but never where the target is zero.
        var left = Math.Max(Interval.Tolerance, outlook.Month.Upper - now);
        var dueNow = Math.Min(1, (outlook.Horizon - now + Interval.Tolerance) / (YearEnd(outlook.Month.Lower) - now + Interval.Tolerance));
        var stillWanted = wanted.ToHorizon(left) > 0 ? wanted.ToHorizon(left) + (dueNow * account.Owed) : 0;
        var stillExpected = risk.ToHorizon(left) + books.OfUnborn;
        account.Scale = stillExpected > 0 ? Math.Max(0, stillWanted / stillExpected) : books.CommonScale;
    }

    // The sum over ages of each one's mean rate.
    private Risk TotalFertility()
    {
        var total = default(Risk);
        for (var age = 0; age < books.Expected.Length; age++)
        {
            var (births, women) = (books.Expected[age], books.Wanted[age].People);
            total += births.People > 0 ? new Risk(births.Now / women, births.Later / women, births.People) : default;
        }

        return total;
    }

    private void FitCeilings(double now, int? only = null)
    {
        for (var index = only ?? 0; index <= (only ?? books.Accounts.Length - 1); index++)
        {
            books.Accounts[index] = books.Accounts[index] with { LowestCeiling = double.PositiveInfinity, HighestCeiling = 0 };
        }

        foreach (var cohort in World.Cohorts.Keys)
        {
            if ((only is null || AccountOf(cohort) == only) && !Fit(cohort, out _))
            {
                foreach (var person in World.Cohorts.MembersOf(cohort).Where(member => Lives[member].IsPresent))
                {
                    held.Draw(person, now);
                }
            }
        }
    }

    /// <returns>False if the cohort needed a new ceiling.</returns>
    private bool Fit(int cohort, out double ceiling)
    {
        ref var account = ref books.Accounts[AccountOf(cohort)];
        ceiling = books.Ceilings.GetValueOrDefault(cohort);
        var fits = account.Scale <= ceiling && account.Scale * MostSlack >= ceiling;
        if (!fits)
        {
            books.Ceilings[cohort] = ceiling = Headroom * account.Scale;
        }

        account.LowestCeiling = Math.Min(account.LowestCeiling, ceiling);
        account.HighestCeiling = Math.Max(account.HighestCeiling, ceiling);
        return fits;
    }

    private sealed class OfPerson(Func<int, double> read) : Schedule
    {
        public override Dependence Dependence => Dependence.Individual;

        public override double At(in Circumstances at) => read(at.Person);

        public override double Steady(in Circumstances at, Direction direction) => double.PositiveInfinity;
    }
}

/// <summary>Fertility or an event, as its target sees it.</summary>
/// <param name="Rate">In the target's unit, with no crisis: a target that allowed for one would undo it.</param>
/// <param name="Draw">Has the process draw again for someone.</param>
internal sealed record HeldProcess(string Name, object Subject, Target Target, Schedule AtRisk, Schedule Rate, Action<int, double> Draw)
{
    public bool IsOfWomen => Subject is Population;
}
