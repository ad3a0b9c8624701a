using Graunt.Simulation.Births;
using Graunt.Simulation.People;
using Graunt.Simulation.Processes;
using Graunt.Simulation.Targets;

namespace Graunt.Simulation.Engine;

/// <summary>The things that can happen to people, each with all that follows from it. Processes decide when.</summary>
internal sealed class Community
{
    private readonly World world;
    private readonly Lives lives;
    private readonly Population population;
    private readonly long mostLives;
    private readonly ChanceEvent[] atBirth;
    private readonly StormWatch storms;
    private Process[] everyone = [];
    private Reactions reactions;
    private Process[] targets = [];

    public Community(World world, long mostLives)
    {
        (this.world, lives, population, this.mostLives) = (world, world.Lives, world.Lives.Scenario.Population, mostLives);
        atBirth = [.. population.Events.Index().Where(own => own.Item.IsAtBirth).Select(own => new ChanceEvent(this, own.Index))];
        reactions = new Reactions(lives, []);
        storms = new StormWatch(lives, mostEvents: 2 * mostLives);
    }

    public World World => world;

    /// <summary>Sets the processes that every person is subject to from now on.</summary>
    public void Follow(IEnumerable<Process> processes)
    {
        everyone = [.. processes.Where(process => process is not StandIns)];
        targets = [.. everyone.OfType<HeldRate>()];
        reactions = new Reactions(lives, everyone);
    }

    /// <summary>Adds a person, with traits, but draws no events yet.</summary>
    public int Admit(in Life life, ulong states, double now)
    {
        if (lives.Count + (lives.Events.Count / 2) >= mostLives)
        {
            throw Forecast.TooMany(lives.Scenario, lives.Count, mostLives, $"has {lives.Count:N0} lives by {now:0}");
        }

        var person = lives.People.Add(life);
        world.Size++;
        world.KeptCohorts?.Add(person);
        for (var own = 0; own < world.Draws.Length; own++)
        {
            world.Draws[own].Add(0);
            world.Due[own]?.Add(double.NaN);
        }

        if (states != 0 || life.Has(Marks.Immigrant))
        {
            lives[person].LastEvent = lives.Events.Add(new LoggedEvent(now, states, person, LoggedEvent.Entry, Previous: -1));
        }

        if (lives.Traits.Length > 0)
        {
            DrawTraits(person, now);
        }

        if (population.Unions is not null && life.Sex == Sex.Male)
        {
            world.Pools.Add(ref lives[person], person);
        }

        return person;
    }

    /// <summary>Draws a newcomer's first events.</summary>
    public void Begin(int person, double now)
    {
        foreach (var process in everyone)
        {
            process.Draw(person, now);
        }
    }

    /// <summary>Takes the chances that come with being born, and then draws the child's first events.</summary>
    public void BeginAtBirth(int child, double now)
    {
        foreach (var own in atBirth)
        {
            own.Try(child, now);
        }

        if (lives[child].IsPresent)
        {
            Begin(child, now);
        }
    }

    public void Immigrate(double birth, Sex sex, RandomKey key, double now)
    {
        var life = Life.Born(birth, sex, key, key.Stream().Below(population.Areas));
        life.Marks |= Marks.Immigrant;
        Begin(Admit(life, states: 0, now), now);
    }

    public void Move(int person, int area, double now)
    {
        ref var life = ref lives[person];
        if (life.Area == area)
        {
            return;
        }

        life.LastEvent = lives.Events.Add(
            new LoggedEvent(now, lives.StatesAt(person, now), person, LoggedEvent.MoveFrom(life.Area), life.LastEvent)
        );
        life.Area = (ushort)area;
        life.Marks &= ~Marks.InLocalPool;
        reactions.To(Change.Move, person, now);
    }

    public void React(Change change, int person, double now, Process? except = null) => reactions.To(change, person, now, except);

    public void Exit(int person, int cause, double now)
    {
        ref var life = ref lives[person];
        (life.Exit, life.Cause) = (now, (byte)cause);
        world.Size--;
        world.KeptCohorts?.Remove(life);
        foreach (var target in targets)
        {
            target.Forget(person, now);
        }
        if (life.Has(Marks.InUnion))
        {
            Part(life.LastUnion, now);
        }

        reactions.To(Change.Exit, person, now);
        if (world.Size == 0 && population.Fertility is not null && !lives.Scenario.HasMigration)
        {
            throw new ModelException(
                $"{population.Name} dies out in {now:0.#}, before the run ends in {lives.Scenario.Until:0.#}",
                "start with more people, end the run sooner, or check the rates and their units"
            )
            {
                Fault = ModelFault.DiesOut,
                Subject = population,
            };
        }
    }

    /// <summary>Finds a woman a partner; -1 if no man is free.</summary>
    public int Pair(int woman, double now, ref RandomStream random, Process? except = null)
    {
        var rules = population.Unions!;
        var wanted = lives[woman].Birth - rules.AgeGap.Draw(ref random, lives.Describe(woman, now, rules.AgeGap.Dependence));
        var man = world.Pools.Take(lives, woman, wanted, now - rules.MinAge, now, ref random);
        if (man >= 0)
        {
            Unite(woman, man, now);
            reactions.To(Change.Union, woman, now, except);
            reactions.To(Change.Union, man, now);
        }

        return man;
    }

    public void Unite(int woman, int man, double now)
    {
        ref var she = ref lives[woman];
        ref var he = ref lives[man];
        she.LastUnion = he.LastUnion = lives.Unions.Add(
            new Union
            {
                Start = now,
                End = double.PositiveInfinity,
                Woman = woman,
                Man = man,
                WomansPrevious = she.LastUnion,
                MansPrevious = he.LastUnion,
            }
        );
        she.Marks |= Marks.InUnion;
        he.Marks |= Marks.InUnion;
    }

    public void Part(int index, double now)
    {
        ref var union = ref lives.Unions[index];
        ref var man = ref lives[union.Man];
        union.End = now;
        lives[union.Woman].Marks &= ~Marks.InUnion;
        man.Marks &= ~Marks.InUnion;
        if (man.IsPresent)
        {
            world.Pools.Add(ref man, union.Man);
        }

        reactions.To(Change.Union, union.Woman, now);
        reactions.To(Change.Union, union.Man, now);
    }

    /// <summary>Makes one of the population's own events happen.</summary>
    public void Undergo(int index, int person, double now, Process? except = null)
    {
        var own = population.Events[index];
        storms.Before(own, person, now);
        var needs = Dependence.State;
        for (var i = 0; i < own.Sets.Count; i++)
        {
            needs |= own.Sets[i].Level.Dependence;
        }

        ref var life = ref lives[person];
        life.LastEvent = lives.Events.Add(
            new LoggedEvent(now, own.StatesAfter(lives.Describe(person, now + Interval.Tolerance, needs)), person, index, life.LastEvent)
        );
        if (own.Fate != Fate.Stays)
        {
            Exit(person, lives.Scenario.CauseOf(own.Name), now);
        }

        reactions.To(Change.Event, person, now, except);
    }

    private void DrawTraits(int person, double now)
    {
        ref var life = ref lives[person];
        Array.ForEach(lives.Traits, values => values.Add(double.NaN));
        for (var i = 0; i < lives.Traits.Length; i++)
        {
            var trait = population.Traits[i];
            var random = life.Key.With(trait.Name).Stream();
            var parent =
                trait.From == Inheritance.Mother || (trait.From == Inheritance.Either && (random.Chance(0.5) || life.Father < 0))
                    ? life.Mother
                    : life.Father;
            lives.Traits[i][person] =
                random.Chance(trait.InheritChance) && parent >= 0
                    ? lives.Traits[i][parent]
                    : trait.Draw.Draw(ref random, lives.Describe(person, now, trait.Draw.Dependence));
        }
    }
}
