using Graunt.Demography.Populations;
using Graunt.Demography.Projections;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.LifeTables;

/// <summary>The mortality that a run shows in a period, from its own deaths and years of life, and what it cannot show.</summary>
internal sealed class PeriodLifeTable
{
    // Of all the years in the table, at most this share may be at ages that nobody lived; and of those left at one age, at most half.
    private const double MostUnseen = 0.02;
    private const double MostUnseenAtAge = 0.5;

    // A life expectancy whose standard error is a larger share of it is flagged.
    private const double MostError = 0.05;

    private readonly Classes<AgeGroup> ages;
    private readonly double[] deaths;
    private readonly double[] years;
    private readonly AgeProfile hazard;
    private readonly bool isRandom;

    // From each age group on, the years that one who enters it will live at ages that nobody did.
    private readonly double[] unseen;

    private PeriodLifeTable(Classes<AgeGroup> ages, double[] deaths, double[] years, AgeProfile hazard, bool isRandom)
    {
        (this.ages, this.deaths, this.years, this.hazard, this.isRandom) = (ages, deaths, years, hazard, isRandom);
        FirstAge = ages[Array.FindIndex(years, lived => lived > 0)].Lower;
        unseen = new double[ages.Count + 1];
        for (var age = ages.Count - 1; age >= 0; age--)
        {
            var group = ages[age];
            var later = group.IsOpen ? 0 : hazard.Survival(group.Lower, group.Upper) * unseen[age + 1];
            unseen[age] = later + (years[age] > 0 ? 0 : hazard.PersonYears(group.Lower, group.Upper));
        }
    }

    /// <summary>The youngest age that anybody lived.</summary>
    public double FirstAge { get; }

    /// <summary>Null if nobody dies.</summary>
    public static PeriodLifeTable? Of(IRun run, Flows flows, int period, double date, Sex sex, Classes<AgeGroup> ages)
    {
        var deathCauses = flows.Exits.Where((_, cause) => run.Scenario.Causes[cause].IsDeath).ToList();
        double[] deaths = [.. ages.Select((_, age) => deathCauses.Sum(exits => exits[period, (int)sex, age]))];
        double[] years = [.. ages.Select((_, age) => flows.Exposure[period, (int)sex, age])];

        // What rounding leaves in an empty cell is nobody.
        var rounding = 1e-12 * years.Sum();
        years = Array.ConvertAll(years, lived => lived > rounding ? lived : 0);
        var last = Enumerable.Range(0, ages.Count).LastOrDefault(age => deaths[age] > 1e-9 && years[age] > 0, -1);
        return last < 0
            ? null
            : new PeriodLifeTable(ages, deaths, years, Hazard(run, date, sex, ages, deaths, years, last), isRandom: run.Step == 0);
    }

    /// <summary>NaN where it would rest on ages that nobody lived.</summary>
    public double Expectancy(double age)
    {
        var (group, left) = (ages.IndexOf(age + Interval.Tolerance), hazard.LifeExpectancy(age));
        var unseenInTable = hazard.Survival(FirstAge, age) * unseen[group] / hazard.LifeExpectancy(FirstAge);
        var isSeen = age >= FirstAge - Interval.Tolerance && unseen[group] <= MostUnseenAtAge * left && unseenInTable <= MostUnseen;
        return isSeen ? left : double.NaN;
    }

    /// <summary>Why the life expectancy at an age is missing or needs care; null if it is sound.</summary>
    public Caveat? Doubt(double age, string whose)
    {
        var (left, name) = (Expectancy(age), age == 0 ? "life expectancy" : $"life expectancy at {age:0.##}");
        if (double.IsNaN(left))
        {
            var lived = age < FirstAge ? new AgeGroup(age, FirstAge) : Gap(age);
            return new(
                $"{whose} {name} is missing, because nobody lived at ages {lived}",
                "take a period, founders and a who that cover every age; or start the table's ages where they do"
            );
        }

        var error = isRandom ? StandardError(age) : 0;
        return error > MostError * left
            ? new(
                $"{whose} {name} rests on few deaths: its standard error is about {error:G2} years",
                "simulate more people, or take longer periods"
            )
            : null;
    }

    /// <summary>A table starts with its radix at the first age that was lived, and its survivors stop at a long gap.</summary>
    public IEnumerable<LifeTableRow> Rows(Classes<AgeGroup> wanted)
    {
        var isBroken = false;
        foreach (var row in LifeTable.Of(hazard, wanted))
        {
            var (first, end) = (
                ages.IndexOf(row.Ages.Lower + Interval.Tolerance),
                row.Ages.IsOpen ? ages.Count : ages.IndexOf(row.Ages.Upper + Interval.Tolerance)
            );
            var (isBefore, isLived) = (row.Ages.Upper <= FirstAge + Interval.Tolerance, years[first..end].Any(lived => lived > 0));
            var unseenInRow = unseen[first] - (row.Ages.IsOpen ? 0 : (1 - row.Qx) * unseen[end]);
            var isPartial =
                hazard.Survival(FirstAge, Math.Max(FirstAge, row.Ages.Lower)) * unseenInRow > MostUnseen * hazard.LifeExpectancy(FirstAge);
            var known = row with { Expectancy = Expectancy(row.Ages.Lower), Survivors = isBefore || isBroken ? double.NaN : row.Survivors };
            isBroken |= isPartial && row.Ages.Lower >= FirstAge;
            known = isLived && !isPartial ? known : known with { Mx = double.NaN, Ax = double.NaN, Qx = double.NaN };
            known = isBefore || isBroken || isPartial ? known with { PersonYears = double.NaN, Deaths = double.NaN } : known;
            yield return double.IsNaN(Expectancy(Math.Max(FirstAge, wanted[0].Lower))) || isBefore || isPartial
                ? known with
                {
                    PersonYearsAbove = double.NaN,
                }
                : known;
        }
    }

    // Ages that nobody reaches take the rate below them, and the last age at which anybody dies is left open.
    private static AgeProfile Hazard(IRun run, double date, Sex sex, Classes<AgeGroup> ages, double[] deaths, double[] years, int last)
    {
        var rates = new double[last + 1];
        for (var age = 0; age <= last; age++)
        {
            var lived = age < last ? years[age] : years[last..].Sum();
            rates[age] = lived > 0 ? deaths[age] / lived : rates[Math.Max(0, age - 1)];

            // Those who die at birth live no time, so the first hour's years are those of the others.
            rates[age] = ages[age].Upper == FineAges.Birth ? Math.Log(1 + (rates[age] * FineAges.Birth)) / FineAges.Birth : rates[age];
        }

        var groups = new Classes<AgeGroup>([.. ages.Take(last + 1)]);
        if (run is not Projection { IsTextbook: true } || last == 0)
        {
            return new AgeProfile([.. groups.Select(group => group.Lower)], rates);
        }

        // The textbook method's groups are wide, so each takes the shape of the population's own schedule, at the level observed.
        var usual = AgeProfile.Of(run.Scenario.Population.Mortality, new Circumstances(0, date, sex));
        var pieces = groups
            .SelectMany((group, age) => age < last ? Shaped(usual, group, rates[age]) : [(group.Lower, rates[age])])
            .ToList();
        return new AgeProfile(pieces.ConvertAll(piece => piece.Age), pieces.ConvertAll(piece => piece.Rate));
    }

    private static IEnumerable<(double Age, double Rate)> Shaped(AgeProfile usual, AgeGroup group, double rate)
    {
        double[] edges =
        [
            group.Lower,
            .. usual.Edges.Where(edge => edge > group.Lower + Cuts.Nearest && edge < group.Upper - Cuts.Nearest),
        ];
        var shape = new AgeProfile(
            Array.ConvertAll(edges, edge => edge - group.Lower),
            Array.ConvertAll(edges, edge => usual.RateAt(edge + Cuts.Nearest))
        );
        if (edges.Length == 1 || rate == 0 || shape.Rates.Min() == 0)
        {
            return [(group.Lower, rate)];
        }

        double Gap(double logFactor)
        {
            var scaled = shape.Scaled(Math.Exp(logFactor));
            return Math.Log(-double.ExpM1(-scaled.Cumulative(group.Width)) / scaled.PersonYears(0, group.Width) / rate);
        }

        var (low, high) = (Math.Log(rate / shape.Rates.Max()) - 0.1, Math.Log(rate / shape.Rates.Min()) + 0.1);
        return MathNet.Numerics.RootFinding.Brent.TryFindRoot(Gap, low, high, 1e-10, 100, out var root)
            ? edges.Zip(shape.Rates, (edge, own) => (edge, own * Math.Exp(root)))
            : [(group.Lower, rate)];
    }

    // The stretch of unseen ages in which most of the table's years would be lived.
    private AgeGroup Gap(double from)
    {
        var starts = Enumerable
            .Range(0, ages.Count)
            .Where(age => ages[age].Upper > from && years[age] == 0 && (age == 0 || years[age - 1] > 0 || ages[age].Lower <= from));
        AgeGroup From(int start) =>
            new(
                ages[start].Lower,
                Array.FindIndex(years, start, lived => lived > 0) is var next and > 0 ? ages[next].Lower : double.PositiveInfinity
            );
        return starts.Select(From).MaxBy(gap => hazard.Survival(0, gap.Lower) * hazard.PersonYears(gap.Lower, gap.Upper));
    }

    // By the delta method, with Poisson deaths: each one costs the years that would have followed (Chiang, 1984).
    private double StandardError(double from)
    {
        var variance = 0.0;
        foreach (var (age, group) in ages.Index().Where(entry => entry.Item.Lower >= from - Interval.Tolerance && years[entry.Index] > 0))
        {
            var isLast = group.Lower >= hazard.Edges[^1];
            var (width, middle) = isLast ? (hazard.LifeExpectancy(group.Lower), group.Lower) : (group.Width, group.Middle);
            var lost = hazard.Survival(from, middle) * hazard.LifeExpectancy(middle) * width / (isLast ? years[age..].Sum() : years[age]);
            variance += deaths[age] * lost * lost;
        }

        return Math.Sqrt(variance);
    }
}
