namespace Graunt.Plan.BuiltIns;

/// <summary>What <c>by</c> may add to the keys of a measure or an estimator.</summary>
internal enum ByKey
{
    Age,
    Sex,
    Year,

    /// <summary>Other spellings of the year.</summary>
    Period,
    Time,
    Cause,
}

internal static class ByKeys
{
    public static DataType Of(params ByKey[] offered) =>
        DataType
            .Category([
                .. offered
                    .SelectMany(key => IsPeriod(key) ? [ByKey.Year, ByKey.Period, ByKey.Time] : new[] { key })
                    .Select(key => key.Word()),
            ])
            .List;

    public static bool IsPeriod(ByKey key) => key is ByKey.Year or ByKey.Period or ByKey.Time;

    /// <summary>In one order, however they were written.</summary>
    public static IEnumerable<ColumnType> Columns(IEnumerable<ByKey> keys) =>
        keys.Select(key => IsPeriod(key) ? ByKey.Period : key).Distinct().Order().SelectMany(ColumnsOf);

    private static ColumnType[] ColumnsOf(ByKey key) =>
        key switch
        {
            ByKey.Age => Headings.Ages.Noted("if asked for"),
            ByKey.Sex => [Headings.Sex.Noted("if asked for")],
            ByKey.Period => Headings.Period.Noted("if asked for, or if there are several"),
            _ => [Headings.Cause.Noted("if asked for")],
        };
}
