namespace Graunt.Demography.Schedules;

/// <summary>A rate tabulated by age and period, for people who are otherwise alike. The first and last periods are held.</summary>
internal sealed class Surface
{
    private readonly double[] ends;
    private readonly AgeProfile[] profiles;

    private Surface(List<double> ends, List<AgeProfile> profiles)
    {
        this.ends = [.. ends[..^1], double.PositiveInfinity];
        this.profiles = [.. profiles];
        Peak = profiles.Max(profile => profile.Rates.Max());
    }

    public double Peak { get; }

    /// <summary>The dates at which it changes.</summary>
    public IEnumerable<double> Changes => ends[..^1];

    /// <summary>From this age on, it never varies by age.</summary>
    public double LastEdge => profiles.Max(profile => profile.Edges[^1]);

    public static Surface Of(Schedule schedule, Circumstances at, double from, double to)
    {
        var (ends, profiles) = (new List<double>(), new List<AgeProfile>());
        foreach (var (period, profile) in Stretch(schedule, at, from, to))
        {
            if (profiles.Count > 0 && profile.IsSameAs(profiles[^1]))
            {
                ends[^1] = period.Upper;
                continue;
            }

            ends.Add(period.Upper);
            profiles.Add(profile);
        }

        return new Surface(ends, profiles);
    }

    /// <summary>A schedule's periods, cut again where it is steep, each with its mean profile.</summary>
    public static IEnumerable<(Period Period, AgeProfile Mean)> Stretch(Schedule schedule, Circumstances at, double from, double to)
    {
        AgeProfile ProfileAt(double time) => AgeProfile.Of(schedule, at with { Time = time });
        IEnumerable<(Period, AgeProfile)> Cut(Period period, AgeProfile first, AgeProfile last)
        {
            var middle = ProfileAt(period.Middle);
            if (!IsEven(first, middle, last, period.Width, schedule.VariesBy(Dependence.Cohort)))
            {
                return
                [
                    .. Cut(new Period(period.Lower, period.Middle), first, middle),
                    .. Cut(new Period(period.Middle, period.Upper), middle, last),
                ];
            }

            return [(period, schedule.VariesBy(Dependence.Cohort) ? middle : middle.SimpsonWith(first, last))];
        }

        foreach (var period in Periods(schedule, at, from, to))
        {
            var isSmooth = schedule.Steady(at with { Time = period.Lower + Interval.Tolerance }, Direction.Time) <= Stretches.SmoothTime;
            var stretches =
                isSmooth && period.Width > Stretches.Shortest
                    ? Cut(period, ProfileAt(period.Lower + Interval.Tolerance), ProfileAt(period.Upper - Interval.Tolerance))
                    : [(period, ProfileAt(period.Middle))];
            foreach (var stretch in stretches)
            {
                yield return stretch;
            }
        }
    }

    /// <summary>The stretches of time over which a schedule stays the same; at least one.</summary>
    public static IEnumerable<Period> Periods(Schedule schedule, Circumstances at, double from, double to)
    {
        do
        {
            at.Time = from + Interval.Tolerance;
            var end = Math.Round(at.Time + schedule.Steady(at, Direction.Time), 10);
            end = end > to - Interval.Tolerance ? to : end;
            yield return new Period(from, end);
            from = end;
        } while (from < to);
    }

    public AgeProfile ProfileAt(double time) => profiles[PeriodOf(time)];

    /// <summary>The ratio of its highest to its lowest level within a period, over all ages together.</summary>
    public double Swing(Period period)
    {
        var within = profiles[PeriodOf(period.Lower + Interval.Tolerance)..(PeriodOf(period.Upper - Interval.Tolerance) + 1)];
        var levels = Array.ConvertAll(within, profile => profile.Cumulative(Schedule.OldestAge));
        return levels.Length > 0 && levels.Max() > 0 ? levels.Max() / levels.Min() : 1;
    }

    /// <summary>The mean profile over a stretch of time; the very same object for stretches within one period.</summary>
    public AgeProfile Mean(double from, double to)
    {
        var (first, last) = (PeriodOf(from + Interval.Tolerance), PeriodOf(to - Interval.Tolerance));
        return first >= last
            ? profiles[first]
            : AgeProfile.WeightedSum([
                .. Enumerable
                    .Range(first, last - first + 1)
                    .Select(p => (profiles[p], (Math.Min(to, ends[p]) - (p == first ? from : ends[p - 1])) / (to - from))),
            ]);
    }

    /// <summary>The rate integrated along a life line between two dates.</summary>
    public double Integral(double birth, double from, double to)
    {
        var total = 0.0;
        for (var period = PeriodOf(from); from < to; period++)
        {
            var end = Math.Min(to, ends[period]);
            total += profiles[period].Integral(from - birth, end - birth);
            from = end;
        }

        return total;
    }

    /// <summary>The date at which the rate, integrated along a life line, uses up an amount; or infinity, with what is left of it.</summary>
    public double Reach(double birth, double from, double to, ref double amount)
    {
        for (var period = PeriodOf(from); from < to; period++)
        {
            var (profile, end) = (profiles[period], Math.Min(to, ends[period]));
            var level = profile.Cumulative(from - birth) + amount;
            var available = profile.Cumulative(end - birth);
            if (level < available)
            {
                return Math.Max(from, birth + profile.AgeAtCumulative(level));
            }

            (amount, from) = (level - available, end);
        }

        return double.PositiveInfinity;
    }

    // The edges of cohorts move through the ages as time passes, so only their totals can be compared.
    private static bool IsEven(AgeProfile first, AgeProfile middle, AgeProfile last, double years, bool byTotal)
    {
        bool IsEvenIn(Func<AgeProfile, double> read) => Stretches.IsEven(read(first), read(middle), read(last), years);
        if (byTotal)
        {
            return IsEvenIn(profile => profile.Cumulative(Schedule.OldestAge));
        }

        // Whole steps of age, since each profile cuts its steep ages in its own way.
        var ages = AgeProfile.CommonEdges([first, middle, last]).Select(edge => Math.Floor(edge * 12) / 12).Distinct();
        return ages.All(age => IsEvenIn(profile => 12 * profile.Integral(age, age + (1.0 / 12))));
    }

    private int PeriodOf(double time)
    {
        if (ends.Length == 1)
        {
            return 0;
        }

        var found = Array.BinarySearch(ends, time);
        return found >= 0 ? found + 1 : ~found;
    }
}
