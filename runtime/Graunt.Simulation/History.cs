using Graunt.Simulation.Crises;
using Graunt.Simulation.People;

namespace Graunt.Simulation;

/// <summary>A finished simulation.</summary>
/// <param name="key">From which the surveys of this history draw.</param>
internal sealed class History(Lives lives, RandomKey key, IReadOnlyList<TollTaken> tolls, IReadOnlyList<Caveat> caveats) : IRun
{
    private static readonly Classes<AgeGroup> SingleYears = Classes.FromLowerBounds([
        .. Enumerable.Range(0, 111).Select(age => (double)age),
    ]);

    private static readonly List<Period> NoSpells = [];

    public Lives Lives => lives;

    public RandomKey Key => key;

    public IReadOnlyList<TollTaken> Tolls => tolls;

    public IReadOnlyList<Caveat> Caveats => caveats;

    public Scenario Scenario => lives.Scenario;

    public double Step => 0;

    public Classes<AgeGroup> FinestAges => SingleYears;

    public List<int> Present(double date, Schedule? who = null)
    {
        var present = new List<int>();
        for (var person = lives.GoneBefore(date); person < lives.Count; person++)
        {
            if (lives.IsPresent(person, date) && (who is null || lives.Read(who, person, date + Interval.Tolerance) == 1))
            {
                present.Add(person);
            }
        }

        return present;
    }

    public double[,] Count(double date, Classes<AgeGroup> ages, Schedule? who = null)
    {
        var counts = new double[2, ages.Count];
        foreach (var person in Present(date, who))
        {
            var age = ages.IndexOf(date + Interval.Tolerance - lives[person].Birth);
            if (age >= 0)
            {
                counts[(int)lives[person].Sex, age]++;
            }
        }

        return counts;
    }

    public double[] Opening(double date, Schedule? who = null)
    {
        var (counts, dawn) = (new double[2], date - Interval.Tolerance);
        var spells = who is null ? null : new Spells(lives, who);
        for (var person = lives.GoneBefore(dawn); person < lives.Count; person++)
        {
            var isThere = lives[person].Exit >= dawn && (lives.EntryOf(person) < dawn || lives.EntryOf(person) == Scenario.Start);
            counts[(int)lives[person].Sex] += isThere && spells?.HeldAtDawn(person, date) != false ? 1 : 0;
        }

        return counts;
    }

    public double MeanAge(double date, Schedule? who = null) =>
        Present(date, who).Select(person => date - lives[person].Birth).DefaultIfEmpty(double.NaN).Average();

    public Flows Flows(Classes<Period> periods, Classes<AgeGroup> ages, Schedule? who = null)
    {
        var flows = new Flows(periods.Count, ages.Count, Scenario);
        var spells = who is null ? null : new Spells(lives, who);
        bool IsIn(int person, double time) => who is null || lives.Read(who, person, time) == 1;
        void Tally(double[,,] counts, double time, Sex sex, double birth)
        {
            // An event at a set date or age must not fall short of it by rounding.
            var period = periods.IndexOf(time + Interval.Tolerance);
            var age = ages.IndexOf(time + Interval.Tolerance - birth);
            if (period >= 0 && age >= 0)
            {
                counts[period, (int)sex, age]++;
            }
        }

        var start = periods.Min(period => period.Lower) - Interval.Tolerance;
        for (var person = lives.GoneBefore(start); person < lives.Count; person++)
        {
            ref var life = ref lives[person];
            if (life.Exit < start)
            {
                continue;
            }

            var (entry, sink) = (lives.EntryOf(person), new ExposureSink(flows.Exposure, (int)life.Sex));
            var exit = Math.Min(life.Exit, Scenario.Until);
            if (spells is null)
            {
                Lexis.Split(life.Birth, entry, exit, periods, ages, ref sink);
            }

            foreach (var spell in spells?.Of(person, Math.Max(entry, start), Math.Min(exit, periods[^1].Upper)) ?? NoSpells)
            {
                Lexis.Split(life.Birth, spell.Lower, spell.Upper, periods, ages, ref sink);
            }

            if (!life.IsPresent && spells?.HeldAtExit(person) != false)
            {
                Tally(flows.Exits[life.Cause], life.Exit, life.Sex, life.Birth);
            }

            if (life.Has(Marks.Immigrant) && IsIn(person, entry))
            {
                Tally(flows.Arrivals, entry, life.Sex, life.Birth);
            }

            var period = life.Mother >= 0 && life.Birth > Scenario.Start ? periods.IndexOf(life.Birth + Interval.Tolerance) : -1;
            if (period >= 0 && spells?.HeldBefore(life.Mother, life.Birth) != false)
            {
                Tally(flows.Births, life.Birth, life.Sex, lives[life.Mother].Birth);
            }

            if (period >= 0 && IsIn(person, life.Birth))
            {
                flows.Newborns[period, (int)life.Sex]++;
            }
        }

        for (var i = 0; i < lives.Events.Count; i++)
        {
            var logged = lives.Events[i];
            if (logged.IsOwnEvent && logged.Time >= start && spells?.HeldBefore(logged) != false)
            {
                Tally(flows.Events[logged.Event], logged.Time, lives[logged.Person].Sex, lives[logged.Person].Birth);
            }
        }

        return flows;
    }

    private readonly struct ExposureSink(double[,,] exposure, int sex) : IExposureSink
    {
        public void Add(int period, int age, double years) => exposure[period, sex, age] += years;
    }
}
