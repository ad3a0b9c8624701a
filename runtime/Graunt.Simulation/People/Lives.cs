namespace Graunt.Simulation.People;

/// <summary>Everyone who has lived so far, and what was true of them at any date. A change holds from its own moment on.</summary>
internal sealed class Lives(Scenario scenario, double expectedCount = 0)
{
    private const int Block = 1 << 12;

    private readonly Lock indexing = new();
    private List<double> lastExits = []; // of everyone up to the end of each block, for as long as they are all gone
    private int endedUnions;
    private Paged<ChildLinks> links = new();
    private volatile int linked;

    public Scenario Scenario { get; } = scenario;

    public Paged<Life> People { get; private init; } = new(expectedCount);

    public Paged<Union> Unions { get; private init; } = new(expectedCount);

    public Paged<LoggedEvent> Events { get; private init; } = new();

    /// <summary>Each of the population's traits, for each person.</summary>
    public Paged<double>[] Traits { get; private init; } = [.. scenario.Population.Traits.Select(_ => new Paged<double>())];

    public List<(double Time, int Mother)> Stillbirths { get; private init; } = [];

    public int Count => People.Count;

    public ref Life this[int person] => ref People[person];

    /// <summary>The copy shares the generations that have died out, which in a shrinking population are most of it.</summary>
    public Lives CloneFor(Scenario other)
    {
        lock (indexing)
        {
            LinkChildren();
            var gone = GoneBefore(double.MaxValue);
            while (endedUnions < Unions.Count && double.IsFinite(Unions[endedUnions].End))
            {
                endedUnions++;
            }

            return new(other)
            {
                People = People.Clone(gone),
                Unions = Unions.Clone(endedUnions),
                Events = Events.Clone(Events.Count),
                Traits = Array.ConvertAll(Traits, trait => trait.Clone(trait.Count)),
                Stillbirths = [.. Stillbirths],
                links = links.Clone(gone),
                linked = linked,
                lastExits = [.. lastExits],
            };
        }
    }

    /// <summary>So many of the first people had all died or left before a date, so a search for the living can start there.</summary>
    public int GoneBefore(double date)
    {
        lock (indexing)
        {
            while ((lastExits.Count + 1L) * Block <= Count)
            {
                var exit = LastExitIn(lastExits.Count);
                if (!double.IsFinite(exit))
                {
                    break;
                }
                lastExits.Add(Math.Max(exit, lastExits.Count > 0 ? lastExits[^1] : exit));
            }

            return Block * lastExits.Count(exit => exit < date);
        }
    }

    public double EntryOf(int person) =>
        this[person].Has(Marks.Immigrant)
            ? LastTime(person, LoggedEvent.Entry, double.PositiveInfinity)
            : Math.Max(this[person].Birth, Scenario.Start);

    public bool IsPresent(int person, double time) => time < this[person].Exit && EntryOf(person) <= time;

    public Cause? CauseOf(int person, double time) => this[person].Exit <= time ? Scenario.Causes[this[person].Cause] : null;

    /// <summary>Fills in only what a schedule needs, since parity, union and states each cost a search.</summary>
    public Circumstances Describe(int person, double time, Dependence needs)
    {
        ref var life = ref this[person];
        return new Circumstances(time - life.Birth, time, life.Sex)
        {
            Lives = this,
            Person = person,
            Area = (needs & Dependence.Area) != 0 ? AreaAt(person, time) : life.Area,
            States = (needs & Dependence.State) != 0 ? StatesAt(person, time) : 0,
            InUnion = (needs & Dependence.Union) != 0 && PartnerAt(person, time) >= 0,
            Parity = (needs & Dependence.Parity) != 0 ? ParityAt(person, time) : 0,
        };
    }

    public double Read(Schedule schedule, int person, double time) => schedule.At(Describe(person, time, schedule.Dependence));

    public int AreaAt(int person, double time)
    {
        int area = this[person].Area;
        for (var index = this[person].LastEvent; index >= 0 && Events[index].Time > time; index = Events[index].Previous)
        {
            area = Events[index].AreaLeft ?? area;
        }

        return area;
    }

    public ulong StatesAt(int person, double time)
    {
        var index = this[person].LastEvent;
        while (index >= 0 && Events[index].Time > time && Events[index].Event != LoggedEvent.Entry)
        {
            index = Events[index].Previous;
        }

        return index < 0 ? 0 : Events[index].States;
    }

    /// <summary>When one of the population's events last happened to a person; NaN if never.</summary>
    public double LastTime(int person, int @event, double time)
    {
        for (var index = this[person].LastEvent; index >= 0; index = Events[index].Previous)
        {
            if (Events[index].Event == @event && Events[index].Time <= time)
            {
                return Events[index].Time;
            }
        }

        return double.NaN;
    }

    /// <summary>The last union that had begun by a date; -1 if none had.</summary>
    public int UnionAsOf(int person, double time)
    {
        var index = this[person].LastUnion;
        while (index >= 0 && Unions[index].Start > time)
        {
            index = UnionBefore(index, person);
        }

        return index;
    }

    public int UnionBefore(int union, int person) =>
        Unions[union].Woman == person ? Unions[union].WomansPrevious : Unions[union].MansPrevious;

    public int PartnerAt(int person, double time)
    {
        var index = UnionAsOf(person, time);
        if (index < 0 || Unions[index].End <= time)
        {
            return -1;
        }

        return Unions[index].Woman == person ? Unions[index].Man : Unions[index].Woman;
    }

    public int ParityAt(int person, double time)
    {
        var parity = 0;
        for (var child = YoungestChild(person, time); child >= 0; child = ElderChild(child, person))
        {
            parity++;
        }

        return parity;
    }

    /// <summary>The last child born to a person by a date; -1 if there is none.</summary>
    public int YoungestChild(int parent, double time)
    {
        if (linked < Count)
        {
            LinkChildren();
        }

        var child = links[parent].Youngest;
        while (child >= 0 && this[child].Birth > time)
        {
            child = ElderChild(child, parent);
        }

        return child;
    }

    public int ElderChild(int child, int parent) => this[child].Mother == parent ? links[child].ElderByMother : links[child].ElderByFather;

    private double LastExitIn(int block) => Enumerable.Range(block * Block, Block).Max(person => this[person].Exit);

    // Most runs never look down the family tree, so the links are made only on demand.
    private void LinkChildren()
    {
        lock (indexing)
        {
            for (var person = links.Count; person < Count; person++)
            {
                var (mother, father) = (this[person].Mother, this[person].Father);
                links.Add(new ChildLinks(-1, Adopt(mother, person), Adopt(father, person)));
            }

            linked = Count;
        }

        int Adopt(int parent, int child)
        {
            var elder = parent < 0 ? -1 : links[parent].Youngest;
            if (parent >= 0)
            {
                links[parent].Youngest = child;
            }

            return elder;
        }
    }

    private record struct ChildLinks(int Youngest, int ElderByMother, int ElderByFather);
}
