using Graunt.Demography.Schedules;
using MathNet.Numerics.RootFinding;

namespace Graunt.Demography.LifeTables;

/// <summary>One row of a printed life table; NaN for what it does not give.</summary>
internal readonly record struct PublishedRow(int Row, double Age, double Mx, double Qx, double Survivors, double Ax, double PersonYears);

/// <summary>Finds a hazard that gives back a printed life table.</summary>
internal static class PublishedLifeTable
{
    // Below this share of the radix, rounded survivors say less than the death rate does.
    private const double FewSurvivors = 0.001;

    /// <returns>The hazard, and the age at which the table stops if it gives no rate for an open group.</returns>
    public static (AgeProfile Hazard, double End) ToHazard(IEnumerable<PublishedRow> table)
    {
        var rows = Completed([.. table.OrderBy(row => row.Age)]);
        var (edges, rates) = (new List<double>(), new List<double>());
        for (var i = 0; i + 1 < rows.Count; i++)
        {
            var width = rows[i + 1].Age - rows[i].Age;
            var (q, years) =
                width > 0
                    ? Group(rows[i], rows[i + 1], width, rows[0].Survivors)
                    : throw Fault(rows[i + 1], $"age {rows[i].Age:0.##} comes twice", "keep one table for each sex, with where");
            if (q >= 1 && rows[i].Mx is double.NaN && i > 0)
            {
                return (new AgeProfile(edges, rates), rows[i].Age);
            }

            foreach (var (start, rate) in Pieces(rows[i], width, q, years))
            {
                edges.Add(rows[i].Age + start);
                rates.Add(rate);
            }
        }

        var last = rows[^1];
        var open = new[] { last.Mx, last.Survivors / last.PersonYears, 1 / last.Ax }.FirstOrDefault(rate =>
            rate > 0 && double.IsFinite(rate)
        );
        return open > 0 ? (new AgeProfile([.. edges, last.Age], [.. rates, open]), double.PositiveInfinity)
            : edges.Count > 0 ? (new AgeProfile(edges, rates), last.Age)
            : throw Fault(last, "the life table gives no death rate", "give it a column mx, qx or lx, with a row for each age");
    }

    private static ModelException Fault(PublishedRow row, string message, string fix) =>
        new(message, fix) { Aspect = Aspect.Data, Row = row.Row };

    private static double RadixAbove(double survivors) => Math.Pow(10, Math.Ceiling(Math.Log10(survivors)));

    private static List<PublishedRow> Completed(List<PublishedRow> rows)
    {
        if (rows is [{ Age: 1, Survivors: > 0, Mx: double.NaN, Qx: double.NaN } first, ..])
        {
            rows.Insert(0, first with { Age = 0, Survivors = RadixAbove(first.Survivors), Ax = double.NaN, PersonYears = double.NaN });
        }

        if (rows.Count == 0 || rows[0].Age != 0)
        {
            throw new ModelException("a life table must start at age 0", "check the filter that selects its rows") { Aspect = Aspect.Data };
        }

        if (rows.Count < 3 || !rows.TrueForAll(row => row is { Mx: double.NaN, Qx: double.NaN, Survivors: double.NaN, PersonYears: > 0 }))
        {
            return rows;
        }

        // With years lived alone, the survivors at each bound are put between the means of the groups either side.
        var means = rows.Zip(rows.Skip(1), (row, next) => row.PersonYears / (next.Age - row.Age)).ToList();
        means.Add(means[^1] * means[^1] / means[^2]);
        return [.. rows.Select((row, i) => row with { Survivors = i == 0 ? RadixAbove(means[0]) : Math.Sqrt(means[i - 1] * means[i]) })];
    }

    /// <summary>The chance of dying, and the years lived per entrant; NaN for the latter where the hazard is to be constant.</summary>
    private static (double Qx, double PersonYears) Group(PublishedRow row, PublishedRow next, double width, double radix)
    {
        var years = next.Survivors >= FewSurvivors * radix || double.IsNaN(row.Mx) ? row.PersonYears / row.Survivors : double.NaN;
        var q =
            !double.IsNaN(row.Qx) ? row.Qx
            : !double.IsNaN(row.Mx * row.Ax) ? LifeTable.FromRate(width, row.Mx, row.Ax).Qx
            : !double.IsNaN(row.Mx * years) ? row.Mx * years
            : double.IsNaN(row.Mx) || next.Survivors >= FewSurvivors * radix ? 1 - (next.Survivors / row.Survivors)
            : 1 - Math.Exp(-row.Mx * width);
        return q is >= 0 and <= 1 && !(row.Mx < 0)
            ? (q, double.IsNaN(row.Ax) ? years : (width * (1 - q)) + (row.Ax * q))
            : throw Fault(
                row,
                double.IsNaN(q)
                    ? $"the life table has no mx, qx or lx at age {row.Age:0.##}"
                    : $"the chance of dying at age {row.Age:0.##} comes to {q:0.####}",
                "a probability lies between 0 and 1, and survivors cannot rise: check the row and its units"
            );
    }

    // Two levels, which change at the mean age at death, can give any time lived along with the chance of dying.
    private static (double Start, double Rate)[] Pieces(PublishedRow row, double width, double q, double years)
    {
        var total =
            q < 1 ? -Math.Log(1 - q)
            : row.Mx > 0 ? row.Mx * width
            : throw Fault(row, "nobody survives the first age group", "check the row and its units");
        var cut = (years - (width * (1 - q))) / q;
        double Excess(double share) =>
            AgeProfile.YearsLived(total * share / cut, cut)
            + (Math.Exp(-total * share) * AgeProfile.YearsLived(total * (1 - share) / (width - cut), width - cut))
            - years;
        return q < 1 && cut > 1e-6 && cut < width - 1e-6 && Brent.TryFindRoot(Excess, 0, 1, 1e-14, 200, out var early)
            ? [(0, total * early / cut), (cut, total * (1 - early) / (width - cut))]
            : [(0, total / width)];
    }
}
