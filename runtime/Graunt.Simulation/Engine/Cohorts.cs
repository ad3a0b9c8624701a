using Graunt.Simulation.People;

namespace Graunt.Simulation.Engine;

/// <summary>Those present, by sex and month of birth, so that they can be counted and drawn by age without a census.</summary>
internal sealed class Cohorts
{
    public const double Month = 1.0 / 12;

    // Those born longer before the start share the first cohort.
    private const int YearsBefore = 140;
    private const int Tries = 32;

    private readonly Lives lives;
    private readonly double firstYear;
    private readonly List<Cohort?> cohorts = []; // a month's women, and then its men
    private int oldest = int.MaxValue;

    public Cohorts(Lives lives, ReadOnlySpan<int> present)
    {
        (this.lives, firstYear) = (lives, Math.Floor(lives.Scenario.Start) - YearsBefore);
        foreach (var person in present)
        {
            Add(person);
        }
    }

    /// <summary>The cohorts that have members, oldest first.</summary>
    public IEnumerable<int> Keys
    {
        get
        {
            while (oldest < cohorts.Count && cohorts[oldest] is null)
            {
                oldest++;
            }

            return Enumerable
                .Range(Math.Min(oldest, cohorts.Count), Math.Max(0, cohorts.Count - oldest))
                .Where(key => cohorts[key] is not null);
        }
    }

    public static Sex SexOf(int key) => (Sex)(key & 1);

    public Cohorts CloneFor(Lives other)
    {
        var copy = new Cohorts(other, []) { oldest = oldest };
        copy.cohorts.AddRange(cohorts.Select(cohort => cohort?.Copy()));
        return copy;
    }

    public int KeyOf(in Life life) => KeyOf(life.Birth, life.Sex);

    public Period BirthsOf(int key) => new(firstYear + ((key >> 1) * Month), firstYear + (((key >> 1) + 1) * Month));

    /// <summary>Whether it holds the founders of a population who were all born at its start.</summary>
    public bool IsBornAtOnce(int key) =>
        lives.Scenario.Population.Founders is FounderCohort && key == KeyOf(lives.Scenario.Start, SexOf(key));

    /// <summary>Some of them may have gone.</summary>
    public IReadOnlyList<int> MembersOf(int key) => cohorts[key]!.Members;

    public void Add(int person)
    {
        var key = KeyOf(lives[person]);
        while (cohorts.Count <= key)
        {
            cohorts.Add(null);
        }

        var cohort = cohorts[key] ??= new Cohort();
        cohort.Members.Add(person);
        cohort.Size++;
        cohort.BirthSum += lives[person].Birth;
        oldest = Math.Min(oldest, key);
    }

    public void Remove(in Life life)
    {
        var key = KeyOf(life);
        var cohort = cohorts[key]!;
        cohort.Size--;
        cohort.BirthSum -= life.Birth;
        if (cohort.Size == 0)
        {
            cohorts[key] = null;
        }
        else if (cohort.Members.Count > 2 * cohort.Size)
        {
            cohort.Members.RemoveAll(member => !lives[member].IsPresent);
        }
    }

    /// <summary>By sex and age, with each cohort at its mean age.</summary>
    public double[,] Count(Classes<AgeGroup> ages, double now)
    {
        var counts = new double[2, ages.Count];
        foreach (var key in Keys)
        {
            var cohort = cohorts[key]!;
            var age = Math.Max(0, now - (cohort.BirthSum / cohort.Size));
            counts[(int)SexOf(key), ages.IndexOf(age + Cuts.Nearest)] += cohort.Size;
        }

        return counts;
    }

    /// <summary>The cohorts of one sex that hold some dates of birth.</summary>
    public Span Between(Sex sex, Period births)
    {
        var (first, last) = (KeyOf(births.Lower, sex), Math.Min(cohorts.Count - 1, KeyOf(births.Upper, sex)));
        var listed = 0;
        for (var key = first; key <= last; key += 2)
        {
            listed += cohorts[key]?.Members.Count ?? 0;
        }

        return new Span(first, listed);
    }

    /// <summary>One of those listed in a span, who may have gone.</summary>
    public int Member(Span span, int place)
    {
        var key = span.FirstKey;
        for (; place >= (cohorts[key]?.Members.Count ?? 0); key += 2)
        {
            place -= cohorts[key]?.Members.Count ?? 0;
        }

        return cohorts[key]!.Members[place];
    }

    /// <summary>Someone present, at random among those of some ages; -1 if there is nobody.</summary>
    public int Draw(Sex sex, AgeGroup ages, double now, ref RandomStream random)
    {
        var span = Between(sex, new Period(now - ages.Upper, now - ages.Lower));
        bool Fits(int person) => lives[person].IsPresent && ages.Contains(now - lives[person].Birth);
        for (var tries = 0; tries < Tries && span.Listed > 0; tries++)
        {
            var person = Member(span, random.Below(span.Listed));
            if (Fits(person))
            {
                return person;
            }
        }

        var fitting = Enumerable.Range(0, span.Listed).Select(place => Member(span, place)).Where(Fits).ToList();
        return fitting.Count > 0 ? fitting[random.Below(fitting.Count)] : -1;
    }

    private int KeyOf(double birth, Sex sex) => (2 * (int)Math.Max(0, (birth - firstYear) * 12)) + (int)sex;

    internal readonly record struct Span(int FirstKey, int Listed);

    private sealed class Cohort
    {
        public List<int> Members { get; private init; } = [];
        public int Size { get; set; }
        public double BirthSum { get; set; }

        public Cohort Copy() =>
            new()
            {
                Members = [.. Members],
                Size = Size,
                BirthSum = BirthSum,
            };
    }
}
