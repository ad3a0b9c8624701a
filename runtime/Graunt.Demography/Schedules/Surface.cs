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

    public static Surface Of(Schedule schedule, Circumstances at, double from, double to)
    {
        var (ends, profiles) = (new List<double>(), new List<AgeProfile>());
        foreach (var period in Periods(schedule, at, from, to))
        {
            var profile = AgeProfile.Of(schedule, at with { Time = period.Middle });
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
