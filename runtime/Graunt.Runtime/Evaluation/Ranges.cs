namespace Graunt.Runtime.Evaluation;

/// <summary>A range as a value.</summary>
/// <param name="Step">The width of its classes, if it has any.</param>
internal sealed record SteppedRange(Interval Interval, double? Step = null);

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

    /// <summary>The first value of each class; without a step, each whole unit.</summary>
    public static IEnumerable<double> Starts(SteppedRange range, SourceSpan span) =>
        Stepped(range.Interval, range.Step ?? 1, span).Select(interval => interval.Lower);

    private static Interval[] Cut(Interval range, double step, SourceSpan span)
    {
        // Calendar days and months are not quite of one length, so a class may be a little short or long.
        var classes = Stepped(range, step, span);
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

    private static Classes<Interval> Stepped(Interval range, double step, SourceSpan span) =>
        range.Width / step <= Limits.Classes
            ? Classes.Stepped<Interval>(range.Lower, range.Upper, step)
            : throw MeaningFaults.BadRange.Stop(
                span,
                range.IsOpen ? "an open range has no last step" : $"this range has more than {Limits.Classes:N0} steps, which is the limit",
                "for an open last class, write [0..79 step 10, 80..]"
            );
}
