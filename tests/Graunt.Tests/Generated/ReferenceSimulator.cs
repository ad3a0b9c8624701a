namespace Graunt.Tests.Generated;

/// <summary>
/// What a model means, in the plainest form: each day, everyone's rates are read at noon, and each person may have one event.
/// It uses nothing of the engines, and is slow. It has no birth interval, because that must leave the stated rates as they are.
/// </summary>
internal sealed partial class ReferenceSimulator(Model model, int size)
{
    private const double ShareOfBoys = 1.05 / 2.05;

    private readonly Random random = new(model.Seed + size);
    private readonly Tally tally = new();
    private readonly List<Person> people = [];
    private Day today;

    private double Dawn => today.Year + Phrases.Instant;
    private double Noon => today.Year + (Day.Length / 2);

    public Tally Run()
    {
        today = model.Start;
        AddFounders();
        for (; today != model.End; today += 1)
        {
            TakeEventsOfTheInstant();
            OpenCrises();
            LiveOneDay();
            TakeTolls();
            MoveFlows();
            people.RemoveAll(person => person.IsGone);
        }

        var survivors = people.Count(person => model.Subgroup.Of(person, Dawn));
        tally.Add("survivors", today.Number - 1, people.Count);
        tally.Add("survivors" + Tally.InSubgroup, today.Number - 1, survivors);
        return tally;
    }

    private void AddFounders()
    {
        for (var i = 0; i < size && model.Founders.Length == 0; i++)
        {
            var founder = Enter(today.Year, Chance(ShareOfBoys), area: 1 + (i % 2));
            TakeChancesAtBirth(founder, Dawn);
        }

        foreach (var (row, isMale) in model.Founders.SelectMany(row => new[] { (row, false), (row, true) }))
        {
            var weeks = SurvivorsByWeek(row, isMale);
            for (var i = 0; i < Math.Round(row.Share * size / 2); i++)
            {
                var age = row.From + ((Choose(weeks) + random.NextDouble()) / 52);
                Enter(today.Year - age, isMale, area: 1 + (i % 2)).IsIll = row.AreIll;
            }
        }
    }

    // Within a row, ages are spread as the survivors of the first day's mortality, for people with no past.
    private List<double> SurvivorsByWeek(FounderRow row, bool isMale)
    {
        var survivors = new List<double>();
        var hazard = 0.0;
        for (var day = 0; day < 364 * ((row.To ?? 130) - row.From); day++)
        {
            var person = new Person { Birth = Dawn - row.From - ((day + 0.5) / 364), IsMale = isMale };
            hazard += model.Mortality.Of(person, Dawn) / 364;
            if (day % 7 == 3)
            {
                survivors.Add(Math.Exp(-hazard));
            }
        }

        return survivors;
    }

    private void TakeEventsOfTheInstant()
    {
        people.ForEach(person => WatchWait(person, today.Year));
        foreach (var own in model.Events.Where(own => own.Wait is not null || own.Days.Contains(today)))
        {
            foreach (var person in people.Where(person => !person.IsGone))
            {
                var isDue = own.Wait is null ? own.When.Of(person, Dawn) && Chance(own.Chance.Value) : person.Due <= Dawn;
                if (isDue)
                {
                    person.Due = own.Wait is null ? person.Due : double.PositiveInfinity;
                    Undergo(own, person, Dawn);
                    WatchWait(person, today.Year);
                }
            }
        }

        people.RemoveAll(person => person.IsGone);
    }

    private void WatchWait(Person person, double now)
    {
        foreach (var own in model.Events)
        {
            if (own.Wait is not null && !own.When.Of(person, now + Phrases.Instant))
            {
                person.Due = double.NaN;
            }
            else if (own.Wait is not null && double.IsNaN(person.Due))
            {
                person.Due = now + own.Wait.Value;
            }
        }
    }

    private void LiveOneDay()
    {
        var events = Array.FindAll(model.Events, own => own.Rate is not null);
        var scales = Array.ConvertAll(events, ScaleToTarget);
        var fertilityScale = ScaleToFertilityTarget();
        var present = people.ToArray();
        var (now, inSubgroup) = (Noon, 0);
        foreach (var person in present)
        {
            inSubgroup += model.Subgroup.Of(person, now) ? 1 : 0;

            // One number decides the day: it falls in the share of one event, or beyond them all.
            var luck = random.NextDouble();
            bool Strikes(double rate) => (luck -= rate * Day.Length) < 0;
            if (Strikes(Mortality(person, model.Crises)))
            {
                Remove(person, $"deaths by {CauseOfDeath(person)}", now);
            }
            else if (Strikes(person.IsMale ? 0 : Fertility(person, fertilityScale(person))))
            {
                Deliver(person);
            }
            else if (Strikes(MigrationRate(model.Emigration, person)))
            {
                Remove(person, "emigrants", now);
            }
            else if (Strikes(MigrationRate(model.Immigration, person)))
            {
                Arrive(person.Birth, person.IsMale);
            }

            for (var i = 0; i < events.Length && luck >= 0; i++)
            {
                if (Strikes(events[i].When.Of(person, now) ? scales[i] * events[i].Rate.Of(person, now) : 0))
                {
                    Undergo(events[i], person, now);
                }
            }
        }

        tally.Add("exposure", today.Number, present.Length * Day.Length);
        tally.Add("exposure" + Tally.InSubgroup, today.Number, inSubgroup * Day.Length);
    }

    private void Deliver(Person mother)
    {
        var bornAlive = Enumerable.Range(0, Round(model.Litter)).Count(_ => !Chance(model.Stillbirths));
        if (bornAlive == 0)
        {
            return;
        }

        if (mother.Parity == 0 && Chance(model.Mobility))
        {
            mother.Area = random.Next(1, 3);
        }

        mother.Parity += bornAlive;
        mother.LastChildbirth = Dusk;
        for (var i = 0; i < bornAlive; i++)
        {
            var child = Enter(Dusk, Chance(ShareOfBoys), mother.Area);
            TakeChancesAtBirth(child, Dusk + Phrases.Instant);
            Count("births", child, Dusk + Phrases.Instant);
        }
    }

    private void TakeChancesAtBirth(Person child, double now)
    {
        foreach (var own in model.Events.Where(own => own.Chance is not null && own.Days.Length == 0))
        {
            if (!child.IsGone && own.When.Of(child, now) && Chance(own.Chance.Value))
            {
                Undergo(own, child, now);
            }
        }
    }

    private void Undergo(Event own, Person person, double now)
    {
        Count(own.Name, person, now);
        if (own.Effect is Effect.Kills or Effect.Removes)
        {
            Remove(person, own.Effect == Effect.Kills ? $"deaths by {own.Name}" : "emigrants", now);
        }

        person.IsIll = own.Effect == Effect.Infects || (person.IsIll && own.Effect != Effect.Cures);
        person.LastInfection = own.Name == "infection" ? Dusk : person.LastInfection;
    }

    private Person Enter(double birth, bool isMale, int area)
    {
        people.Add(
            new Person
            {
                Birth = birth,
                IsMale = isMale,
                Area = area,
                Frailty = 0.2 + (1.6 * random.NextDouble()),
            }
        );
        return people[^1];
    }

    private void Remove(Person person, string what, double now)
    {
        Count(what, person, now);
        person.IsGone = true;
    }

    private void Count(string what, Person person, double now)
    {
        tally.Add(what, today.Number, 1);
        tally.Add(what + Tally.InSubgroup, today.Number, model.Subgroup.Of(person, now) ? 1 : 0);
    }

    private bool Chance(double probability) => random.NextDouble() < probability;

    private int Round(double mean) => (int)(mean + random.NextDouble());

    private int Choose(List<double> weights)
    {
        var left = random.NextDouble() * weights.Sum();
        return weights.FindIndex(weight => (left -= weight) < 0);
    }
}
