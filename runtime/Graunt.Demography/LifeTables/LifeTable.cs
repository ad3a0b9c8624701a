using Graunt.Demography.Schedules;

namespace Graunt.Demography.LifeTables;

/// <summary>One age group of a life table, in the notation of Preston, Heuveline and Guillot (2001), chapter 3.</summary>
internal readonly record struct LifeTableRow(
    AgeGroup Ages,
    double Mx,
    double Ax,
    double Qx,
    double Survivors,
    double PersonYears,
    double Expectancy
)
{
    public double Deaths { get; init; } = Survivors * Qx;

    public double PersonYearsAbove { get; init; } = Survivors == 0 ? 0 : Survivors * Expectancy;
}

internal static class LifeTable
{
    public const double Radix = 100_000;

    // A first group up to this wide owes most of its deaths to infancy.
    private const double WidestChildhood = 15;

    /// <summary>The exact life table of a hazard. The ages adjoin, and the last group is taken as open.</summary>
    public static LifeTableRow[] Of(AgeProfile hazard, Classes<AgeGroup> ages) =>
        Chain(ages.WithOpenEnd(), (group, _) =>
            (group.IsOpen ? 1 : 1 - hazard.Survival(group.Lower, group.Upper), hazard.PersonYears(group.Lower, group.Upper))
        );

    /// <summary>The classical life table from observed death rates.</summary>
    /// <param name="ax">Years lived in each group by those who die in it; NaN where it is not known.</param>
    public static LifeTableRow[] FromRates(Classes<AgeGroup> ages, IReadOnlyList<double> mx, IReadOnlyList<double>? ax, Sex? sex)
    {
        var infantsLeft = ages[0].Lower == 0 ? 1 : double.NaN;
        return Chain(ages.WithOpenEnd(), (group, i) =>
        {
            if (group.IsOpen)
            {
                return (1, 1 / mx[i]);
            }

            var given = ax?[i] ?? double.NaN;
            var lived = double.IsNaN(given) ? DefaultAx(group, mx[i], 1 - infantsLeft, sex) : given;

            // Where ax and the rate cannot both hold, the formula ends as it was heading: with no survivor.
            var (q, years) = lived * mx[i] < 1 ? FromRate(group.Width, mx[i], lived) : (1, 1 / mx[i]);
            infantsLeft *= group.Upper <= 1 ? 1 - q : 1;
            return (q, years);
        });
    }

    /// <summary>The chance of dying and the years lived per entrant (Chiang's formula); under a constant hazard where that would pass 1.</summary>
    public static (double Qx, double PersonYears) FromRate(double width, double mx, double ax)
    {
        if (!(ax * mx < 1))
        {
            return (1 - Math.Exp(-mx * width), AgeProfile.YearsLived(mx, width));
        }

        var years = width / (1 + ((width - ax) * mx));
        return (mx * years, years);
    }

    private static LifeTableRow[] Chain(Classes<AgeGroup> ages, Func<AgeGroup, int, (double Qx, double PersonYears)> perEntrant)
    {
        var groups = ages.Select(perEntrant).ToArray();
        var expectancy = new double[ages.Count + 1];
        for (var i = ages.Count - 1; i >= 0; i--)
        {
            expectancy[i] = groups[i].PersonYears + (groups[i].Qx < 1 ? (1 - groups[i].Qx) * expectancy[i + 1] : 0);
        }

        var rows = new LifeTableRow[ages.Count];
        var survivors = Radix;
        for (var i = 0; i < rows.Length; i++)
        {
            var (q, years) = groups[i];
            var ax =
                ages[i].IsOpen ? years
                : q > 1e-7 ? (years - (ages[i].Width * (1 - q))) / q
                : ages[i].Width / 2;
            rows[i] = new LifeTableRow(ages[i], q / years, ax, q, survivors, survivors == 0 ? 0 : survivors * years, expectancy[i]);
            survivors *= 1 - q;
        }

        return rows;
    }

    // Under 5, the West rules of Coale and Demeny (1966), which are stated in terms of the infant's chance of dying.
    private static double DefaultAx(AgeGroup group, double mx, double infant, Sex? sex)
    {
        double BySex(double female, double male) =>
            sex switch
            {
                Sex.Female => female,
                Sex.Male => male,
                _ => (female + male) / 2,
            };
        if (group == new AgeGroup(0, 1))
        {
            var ax = 0.3;
            for (var i = 0; i < 20; i++)
            {
                var q = FromRate(1, mx, ax).Qx;
                ax = q >= 0.1 ? BySex(0.35, 0.33) : BySex(0.05 + (3 * q), 0.0425 + (2.875 * q));
            }

            return Feasible(ax, group.Width, mx);
        }

        if (group is { Lower: 0, Upper: > 1 and <= WidestChildhood })
        {
            return Feasible(
                BySex(ModelMortality.ChildhoodAx(Sex.Female, group.Upper, mx), ModelMortality.ChildhoodAx(Sex.Male, group.Upper, mx)),
                group.Width,
                mx
            );
        }

        var ofChildren = infant >= 0.1 ? BySex(1.361, 1.352) : BySex(1.524 - (1.625 * infant), 1.653 - (3.013 * infant));
        return Feasible(group == new AgeGroup(1, 5) && !double.IsNaN(infant) ? ofChildren : group.Width / 2, group.Width, mx);
    }

    // Chiang's formula runs out of survivors as the rate rises. From one expected death per entrant on, they fall as under a constant hazard.
    private static double Feasible(double ax, double width, double mx)
    {
        if (mx * width <= 1)
        {
            return ax;
        }

        var surviving = (1 - FromRate(width, 1 / width, ax).Qx) * Math.Exp(1 - (mx * width));
        return (1 / mx) - (width * surviving / (1 - surviving));
    }
}
