namespace Graunt.Runtime.Evaluation;

/// <summary>Gives the engines the calendar, which they do not know themselves.</summary>
internal static class Lapses
{
    public static readonly DayCount Days = new((from, to) => DaySpans.InDays(DaySpans.Between(from, to)), DaySpans.Between);

    /// <summary>A duration that goes by the calendar from a day, if it is whole days or whole months.</summary>
    public static Lapse OnCalendar(double years, DataType type)
    {
        var isInMonths =
            !type.Has(Nuance.InDays | Nuance.BetweenDays) && Math.Abs((years * 12) - Math.Round(years * 12)) < Interval.Tolerance;
        if (isInMonths)
        {
            return new Lapse(years) { OnCalendar = (date, times) => Calendar.AddMonths(date, times * years) };
        }

        return new Lapse(years)
        {
            OnCalendar = Calendar.WholeDays(years) is null ? null : (date, times) => Calendar.AddDays(date, times * years),
        };
    }

    public static Lapse OnCalendar(Arguments call, Parameter<AQuantity> duration) => OnCalendar(call[duration], call.TypeOf(duration));

    public static Lapse OnCalendar(Arguments call, Optional<AQuantity> duration, double usual) =>
        OnCalendar(call[duration] ?? usual, call.Has(duration) ? call.TypeOf(duration) : DataType.Duration);
}
