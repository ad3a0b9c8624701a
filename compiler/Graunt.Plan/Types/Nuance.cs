namespace Graunt.Plan.Types;

/// <summary>What is known of a value beyond its kind. It never decides whether two values fit together, only what they mean.</summary>
[Flags]
internal enum Nuance
{
    None = 0,

    /// <summary>An exact age or date, which runs on all the time. It equals a whole year for as long as it is in that year.</summary>
    Moment = 1,

    /// <summary>A date, or a range of dates, that comes from calendar days.</summary>
    OnDay = 2,

    /// <summary>A duration from one calendar day to another; see <see cref="DaySpans"/>.</summary>
    BetweenDays = 4,

    /// <summary>A duration, or a range of them, that is counted in days or weeks.</summary>
    InDays = 8,

    /// <summary>A file's column with no value, which fits any kind.</summary>
    Empty = 16,

    /// <summary>Texts that all spell numbers, such as the years that <c>longer</c> makes of column names.</summary>
    Numeral = 32,
}
