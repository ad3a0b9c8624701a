namespace Graunt.Demography.Schedules;

/// <summary>A rate that is constant within each age group, from birth on; the last group is open.</summary>
internal sealed class AgeProfile
{
    private readonly double[] edges;
    private readonly double[] rates;
    private readonly double[] cumulative;

    // The group that holds each whole age, from which a short scan finds any age.
    private readonly int[] groupAtYear;
    private double e0;

    /// <param name="edges">Each group's lower bound; the first is 0.</param>
    public AgeProfile(IReadOnlyList<double> edges, IReadOnlyList<double> rates)
    {
        (this.edges, this.rates) = (new double[rates.Count + 1], new double[rates.Count]);
        for (var i = 0; i < rates.Count; i++)
        {
            (this.edges[i], this.rates[i]) = (edges[i], rates[i]);
        }

        this.edges[^1] = double.PositiveInfinity;
        cumulative = new double[rates.Count];
        for (var i = 1; i < cumulative.Length; i++)
        {
            cumulative[i] = cumulative[i - 1] + (this.rates[i - 1] * (this.edges[i] - this.edges[i - 1]));
        }

        groupAtYear = new int[(int)Math.Min(edges[^1], 1000) + 1];
        for (var (year, group) = (0, 0); year < groupAtYear.Length; year++)
        {
            while (this.edges[group + 1] <= year)
            {
                group++;
            }

            groupAtYear[year] = group;
        }
    }

    public ArraySegment<double> Edges => new(edges, 0, rates.Length);

    public IReadOnlyList<double> Rates => rates;

    /// <summary>Reads a schedule at every age, in the given circumstances.</summary>
    public static AgeProfile Of(Schedule schedule, Circumstances at)
    {
        var (edges, rates) = (new List<double>(), new List<double>());
        for (var age = 0.0; age < Schedule.OldestAge; )
        {
            at.Age = age + Interval.Tolerance;
            var (years, rate) = Stretches.From(schedule, at, Direction.Age, Schedule.OldestAge - at.Age);
            var next = Math.Round(at.Age + years, 12);
            if (rates.Count == 0 || rate != rates[^1])
            {
                edges.Add(age);
                rates.Add(rate);
            }

            age = next;
        }

        return new AgeProfile(edges, rates);
    }

    public static AgeProfile WeightedSum(IReadOnlyList<(AgeProfile Profile, double Weight)> terms)
    {
        var edges = CommonEdges(terms.Select(term => term.Profile));
        var rates = new double[edges.Length];
        foreach (var (profile, weight) in terms)
        {
            for (var i = 0; i < edges.Length; i++)
            {
                rates[i] += weight * profile.RateAt(edges[i]);
            }
        }

        return new AgeProfile(edges, rates);
    }

    public static double[] CommonEdges(IEnumerable<AgeProfile> profiles)
    {
        var all = new List<double>();
        foreach (var profile in profiles)
        {
            all.AddRange(profile.edges.AsSpan(..^1));
        }

        all.Sort();
        return [.. all.Where((edge, i) => i == 0 || edge != all[i - 1])];
    }

    /// <summary>Years lived in a span by one person at its start, under a constant rate of exit.</summary>
    public static double YearsLived(double rate, double span) =>
        double.IsPositiveInfinity(span) ? (rate > 0 ? 1 / rate : span)
        : Math.Abs(rate * span) < 1e-6 ? span * (1 - (rate * span / 2) + (rate * span * rate * span / 6))
        : (1 - Math.Exp(-rate * span)) / rate;

    public bool IsSameAs(AgeProfile other) => edges.AsSpan().SequenceEqual(other.edges) && rates.AsSpan().SequenceEqual(other.rates);

    public double RateAt(double age) => rates[GroupOf(age)];

    public double NextEdge(double age) => edges[GroupOf(age) + 1];

    /// <summary>The rate integrated from birth.</summary>
    public double Cumulative(double age)
    {
        var group = GroupOf(age);
        return rates[group] == 0 ? cumulative[group] : cumulative[group] + (rates[group] * (age - edges[group]));
    }

    public double Integral(double from, double to) => Cumulative(to) - Cumulative(from);

    public double Survival(double from, double to) => Math.Exp(-Integral(from, to));

    /// <summary>The age at which the integrated rate passes a level; infinite if it never does.</summary>
    public double AgeAtCumulative(double level)
    {
        // A search without branches, which the processor could not predict.
        var group = 0;
        for (var size = cumulative.Length; size > 1; size -= size >> 1)
        {
            var half = size >> 1;
            group += cumulative[group + half] <= level ? half : 0;
        }

        return rates[group] > 0 ? edges[group] + ((level - cumulative[group]) / rates[group]) : double.PositiveInfinity;
    }

    /// <summary>Years lived between two ages by one person alive at the first, each discounted at a growth rate.</summary>
    public double PersonYears(double from, double to, double growth = 0)
    {
        var (years, alive) = (0.0, 1.0);
        for (var group = GroupOf(from); group < rates.Length && edges[group] < to && alive > 0; group++)
        {
            var span = Math.Min(to, edges[group + 1]) - Math.Max(from, edges[group]);
            years += alive * YearsLived(rates[group] + growth, span);
            alive *= Math.Exp(-(rates[group] + growth) * span);
        }

        return years;
    }

    /// <summary>Of the survivors in a closed group over which the rate stays the same.</summary>
    public double MeanAge(AgeGroup ages)
    {
        var hazard = RateAt(ages.Middle) * ages.Width;
        return ages.Lower + (ages.Width * (hazard < 1e-4 ? 0.5 : (1 / hazard) - (1 / (Math.Exp(hazard) - 1))));
    }

    public double LifeExpectancy(double age = 0) =>
        age == 0 && e0 > 0 ? e0
        : age == 0 ? e0 = PersonYears(0, double.PositiveInfinity)
        : PersonYears(age, double.PositiveInfinity);

    /// <summary>The mean over a period, of which this is the middle.</summary>
    public AgeProfile SimpsonWith(AgeProfile first, AgeProfile last)
    {
        var common = CommonEdges([first, this, last]);
        return new(common, Array.ConvertAll(common, age => Stretches.Simpson(first.RateAt(age), RateAt(age), last.RateAt(age))));
    }

    public AgeProfile Scaled(double factor) => new(Edges, Array.ConvertAll(rates, rate => rate * factor));

    private int GroupOf(double age)
    {
        var group = groupAtYear[
            age >= groupAtYear.Length ? groupAtYear.Length - 1
            : age > 0 ? (int)age
            : 0
        ];
        while (group + 1 < rates.Length && edges[group + 1] <= age)
        {
            group++;
        }

        return group;
    }
}
