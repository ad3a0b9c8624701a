namespace Graunt.Runtime.Evaluation;

/// <summary>A range as a value.</summary>
/// <param name="Step">The width of its classes, if it has any.</param>
internal sealed record SteppedRange(Interval Interval, Lapse? Step = null)
{
    /// <summary>What its bounds count, as <see cref="RangeCall.Unit"/> names it.</summary>
    public string Unit { get; init; } = "year";
}

/// <summary>Turns ranges into the classes and the points that they stand for.</summary>
internal static class Ranges
{
    public static List<Interval> ToClasses(IEnumerable<SteppedRange> ranges, SourceSpan span)
    {
        var classes = ranges
            .SelectMany(range => range.Step is { } step ? Cut(range.Interval, step, span) : [range.Interval])
            .OrderBy(interval => interval.Lower)
            .ToList();
        foreach (var (first, second) in classes.Zip(classes.Skip(1)))
        {
            if (second.Lower < first.Upper - Interval.Tolerance)
            {
                throw MeaningFaults.BadRange.Stop(
                    span,
                    $"the classes {first} and {second} overlap",
                    "a range such as 0..4 runs to the end of its last year, so the next starts at 5"
                );
            }
        }

        return classes.Count > 0 ? classes : throw MeaningFaults.BadRange.Stop(span, "there is no class here", "give at least one range");
    }

    /// <summary>The first value of each class; without a step, of each year.</summary>
    public static IEnumerable<double> Starts(SteppedRange range, SourceSpan span)
    {
        var yearly = range.Unit == "date" ? Lapses.OnCalendar(1, DataType.Duration) : 1;
        var classes = Stepped(range.Interval, range.Step ?? yearly, span);
        var unit = range.Unit == "date" ? "day" : range.Unit;
        if (
            range.Step is null
            && classes.Count == 1
            && RangeBounds.PerYear.TryGetValue(unit, out var count)
            && range.Interval.Width * count > 1.5
        )
        {
            throw MeaningFaults.BadRange.Stop(
                span,
                "without a step a range gives one value a year, and so here only its first",
                $"add step 1 {unit}"
            );
        }

        return classes.Select(interval => interval.Lower);
    }

    private static Classes<Interval> OnCalendar(Interval range, Lapse step)
    {
        var count = step.CountTo(range.Lower, range.Upper - (10 * Interval.Tolerance)) + 1;
        return new([
            .. Enumerable
                .Range(0, count)
                .Select(i => new Interval(step.After(range.Lower, i), i + 1 < count ? step.After(range.Lower, i + 1) : range.Upper)),
        ]);
    }

    private static Interval[] Cut(Interval range, Lapse pace, SourceSpan span)
    {
        var step = pace.Years;
        // Calendar days and months are not quite of one length, so a class may be a little short or long.
        var classes = Stepped(range, pace, span);
        var slack = Math.Min(step / 10, 3 / Calendar.DaysPerYear);
        if (classes[^1].Width > step - slack)
        {
            return [.. classes];
        }

        if (classes.Count > 1 && classes[^1].Width < slack)
        {
            return [.. classes.SkipLast(2), classes[^2] with { Upper = range.Upper }];
        }

        throw MeaningFaults.BadRange.Stop(
            span,
            $"a step of {Quantities.Digits(step)} leaves a last class of only {classes[^1]}",
            $"a range runs to the end of its last unit: end it just before {Quantities.Digits(classes[^1].Lower)} or {Quantities.Digits(classes[^1].Lower + step)}, as in 0..79 step 10"
        );
    }

    public static Classes<Interval> Stepped(Interval range, Lapse step, SourceSpan span) =>
        range.Width / step.Years <= Limits.Classes
            ? (step.OnCalendar is null ? Classes.Stepped<Interval>(range.Lower, range.Upper, step.Years) : OnCalendar(range, step))
            : throw MeaningFaults.BadRange.Stop(
                span,
                range.IsOpen ? "an open range has no last step" : $"this range has more than {Limits.Classes:N0} steps, which is the limit",
                "for an open last class, write [0..79 step 10, 80..]"
            );
}
