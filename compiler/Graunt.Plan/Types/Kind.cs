namespace Graunt.Plan.Types;

/// <summary>What a value is. Quantities are held in years: rates per year, durations in years, dates as decimal years.</summary>
internal enum Kind
{
    /// <summary>The result of something already reported, which fits anywhere so that one fault gives one message.</summary>
    Unknown,
    Missing,
    Number,
    Count,
    Probability,
    Rate,

    /// <summary>People per year.</summary>
    Flow,
    Duration,

    /// <summary>A duration since birth, beside which a bare number is years.</summary>
    Age,
    Date,

    /// <summary>A date known to the day, which as a range is that day and not a year.</summary>
    Day,

    /// <summary>Any other power of time, such as the variance of a rate.</summary>
    Compound,
    Condition,
    Text,
    Sex,
    Range,
    Table,

    /// <summary>A population, a history, a distribution or the like; <see cref="DataType.Model"/> says which.</summary>
    Model,
}

/// <summary>How many values of a kind an expression stands for.</summary>
internal enum Shape
{
    One,
    List,

    /// <summary>One for each row of the table that a verb is working on.</summary>
    Rows,

    /// <summary>One for each person at each moment.</summary>
    Schedule,
}

internal static class Kinds
{
    /// <summary>Whether a value of one kind may stand for another, with no change to its number.</summary>
    public static bool WidensTo(this Kind from, Kind to) =>
        from == to
        || (from, to) switch
        {
            (Kind.Number, Kind.Count or Kind.Age or Kind.Date) => true,
            (Kind.Probability or Kind.Count, Kind.Number) => true,
            (Kind.Day, Kind.Date) or (Kind.Age, Kind.Duration) or (Kind.Duration, Kind.Age) => true,
            _ => false,
        };
}
