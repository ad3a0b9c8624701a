namespace Graunt.Estimation.Standards;

/// <summary>People by age, and perhaps by sex: a standard population, or the pyramid that rates are applied to.</summary>
/// <param name="name">The argument that it was given as.</param>
internal sealed class Standard(string name, IReadOnlyList<(AgeGroup Ages, Sex? Sex, double People)> rows)
{
    private readonly Dictionary<(AgeGroup, Sex?), double?> known = [];

    public bool HasSex { get; } = rows.Any(row => row.Sex is not null);

    public double Total => rows.Sum(row => row.People);

    /// <summary>Refuses counts that are not counts, and classes that overlap.</summary>
    public Standard Checked()
    {
        foreach (var (row, _) in rows.Index().Where(row => !(row.Item.People >= 0)))
        {
            throw new ModelException("the population is missing or negative", "correct it") { Aspect = Aspect.Standard, Row = row };
        }

        var sorted = rows.Index().OrderBy(row => row.Item.Sex).ThenBy(row => row.Item.Ages.Lower).ToList();
        foreach (var (first, second) in sorted.Zip(sorted.Skip(1)))
        {
            if (first.Item.Sex == second.Item.Sex && second.Item.Ages.Lower < first.Item.Ages.Upper - Interval.Tolerance)
            {
                throw new ModelException(
                    $"the {name} counts the ages {second.Item.Ages} more than once",
                    "keep one date and one place with where, or add them up with summarize"
                )
                {
                    Aspect = Aspect.Standard,
                    Row = second.Index,
                };
            }
        }

        return this;
    }

    /// <summary>The people in a class, which its own classes must fill exactly; null if it has none of those ages.</summary>
    public double? People(AgeGroup ages, Sex? sex)
    {
        lock (known)
        {
            return known.TryGetValue((ages, sex), out var people) ? people : known[(ages, sex)] = Sum(ages, sex);
        }
    }

    private double? Sum(AgeGroup ages, Sex? sex)
    {
        var inside = rows.Where(row =>
                (sex is null || row.Sex is null || row.Sex == sex) && ages.Overlap(row.Ages.Lower, row.Ages.Upper) > Interval.Tolerance
            )
            .ToList();
        foreach (var ofSex in inside.GroupBy(row => row.Sex))
        {
            var reached = ages.Lower;
            foreach (var row in ofSex.OrderBy(row => row.Ages.Lower))
            {
                reached = Math.Abs(row.Ages.Lower - reached) < Interval.Tolerance ? row.Ages.Upper : double.NaN;
            }

            if (reached != ages.Upper && !(Math.Abs(reached - ages.Upper) < Interval.Tolerance))
            {
                throw new ModelException(
                    $"the classes of the {name} do not add up to the ages {ages}: there it has {string.Join(", ", ofSex.Take(4).Select(row => row.Ages))}{(ofSex.Count() > 4 ? " and more" : "")}",
                    $"give the {name} in the same classes, or in finer ones that fill them"
                )
                {
                    Aspect = Aspect.Standard,
                };
            }
        }

        return inside.Count == 0 ? null : inside.Sum(row => row.People);
    }
}
