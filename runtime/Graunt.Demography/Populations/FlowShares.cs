using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>Shares the totals of a flow out among cells of sex and age.</summary>
/// <param name="present">By sex and age.</param>
/// <param name="means">A schedule's mean in each cell.</param>
/// <param name="pattern">The population's own ages of migrants, per year of age, if it has any.</param>
internal sealed class FlowShares(double[] widths, double[,] present, Func<Schedule, double[,]> means, double[,]? pattern)
{
    /// <summary>People per year in each cell; null if there is nobody among whom to share a total.</summary>
    /// <param name="who">Those whom a crisis touches.</param>
    public double[,]? Of(IEnumerable<FlowTerm> terms, Schedule who)
    {
        var moves = new double[2, widths.Length];
        foreach (var term in terms)
        {
            if (Share(term, term.Factor is null ? new Product(who, term.Among) : term.Among) is not { } shared)
            {
                return null;
            }

            var factors = term.Factor is null ? null : means(new Product(who, term.Factor));
            foreach (var (sex, age) in Cells())
            {
                moves[sex, age] += shared[sex, age] * (factors?[sex, age] ?? 1);
            }
        }

        return moves;
    }

    public bool FollowsPopulation(FlowTerm term) => (term.Groups & FlowTerm.ByAge) == 0 && pattern is null && !IsForClosedAges(term);

    private IEnumerable<(int Sex, int Age)> Cells() =>
        Enumerable.Range(0, 2 * widths.Length).Select(i => (i / widths.Length, i % widths.Length));

    private double[,]? Share(FlowTerm term, Schedule among)
    {
        var (bySex, byAge) = ((term.Groups & Dependence.Sex) != 0, (term.Groups & FlowTerm.ByAge) != 0);
        var inside = means(among);
        var amounts = means(new Product(among, term.Amount));
        var weights = Weights(term, inside, byAge);
        var totals = new double[2, widths.Length];
        foreach (var (sex, age) in Cells())
        {
            totals[bySex ? sex : 0, byAge ? age : 0] += weights[sex, age];
        }

        var moves = new double[2, widths.Length];
        foreach (var (sex, age) in Cells())
        {
            if (amounts[sex, age] == 0)
            {
                continue;
            }

            var total = totals[bySex ? sex : 0, byAge ? age : 0];
            if (!(total > 0))
            {
                return null;
            }

            var covered = bySex ? inside[sex, age] : Math.Max(inside[0, age], inside[1, age]);
            var amount = amounts[sex, age] / inside[sex, age] * (byAge ? widths[age] * covered : 1);
            moves[sex, age] = amount * weights[sex, age] / total;
        }

        return moves;
    }

    private bool IsForClosedAges(FlowTerm term)
    {
        var own = term.Among.VariesBy(FlowTerm.ByAge) ? means(term.Among) : null;
        return own is not null && own[0, widths.Length - 1] + own[1, widths.Length - 1] == 0;
    }

    // A total for some ages is spread evenly over them, as a table's row is, unless they are open-ended.
    private double[,] Weights(FlowTerm term, double[,] inside, bool byAge)
    {
        var isEven = IsForClosedAges(term);
        var weights = new double[2, widths.Length];
        foreach (var (sex, age) in Cells())
        {
            var usual = pattern?[sex, age] * widths[age] ?? (isEven ? widths[age] : present[sex, age]);
            weights[sex, age] = inside[sex, age] * (byAge ? 1 : usual);
        }

        return weights;
    }
}
