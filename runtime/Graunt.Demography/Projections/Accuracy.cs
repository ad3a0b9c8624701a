namespace Graunt.Demography.Projections;

/// <summary>How far two runs of one model are apart.</summary>
internal static class Accuracy
{
    /// <summary>The error that a projection may have without a warning.</summary>
    public const double Allowed = 0.005;

    // A cell is measured against itself plus this share of its total, and a total against itself plus a share of the population.
    private const double OfTotal = 0.01;
    private const double OfPopulation = 1e-5;

    /// <summary>The largest relative gap in any step, of a total, a state's total, or the count at one sex and age.</summary>
    /// <param name="groupsInCell">How many age groups are compared as one.</param>
    /// <param name="isByAge">False compares only the people by age, and the totals of what happens to them.</param>
    public static double Gap(Ledger first, Ledger second, int groupsInCell, bool isByAge = true)
    {
        var gap = 0.0;
        foreach (var (step, (one, other)) in first.Steps.Zip(second.Steps).Index())
        {
            var (end, otherEnd) = (first.At(step + 1), second.At(step + 1));
            var floor = OfPopulation * Math.Max(one.Opening.Total, end.Total);
            double[][,,] Flows(StepAccount account) =>
                [account.Births, account.Arrivals, .. account.Exits, .. account.Events, account.Exposure];
            gap = Math.Max(gap, Gap(end.Counts, otherEnd.Counts, groupsInCell, floor));
            gap = Math.Max(
                gap,
                Flows(one).Zip(Flows(other), (own, others) => Gap(own, others, isByAge ? groupsInCell : int.MaxValue, floor)).Max()
            );
        }

        return gap;
    }

    private static double Gap(double[,,] first, double[,,] second, int groupsInCell, double floor)
    {
        var (states, ages) = (first.GetLength(1), first.GetLength(2));
        var cells = 1 + ((ages - 1) / groupsInCell);

        // By sex and cell, then by state, and last the total.
        var sums = new (double Size, double Difference)[(2 * cells) + states + 1];
        for (var sex = 0; sex < 2; sex++)
        {
            for (var state = 0; state < states; state++)
            {
                for (var age = 0; age < ages; age++)
                {
                    foreach (var place in (ReadOnlySpan<int>)[(sex * cells) + (age / groupsInCell), (2 * cells) + state, sums.Length - 1])
                    {
                        sums[place].Size += first[sex, state, age];
                        sums[place].Difference += first[sex, state, age] - second[sex, state, age];
                    }
                }
            }
        }

        var least = (OfTotal * sums[^1].Size) + floor;
        return least > 0 ? sums.Max(sum => Math.Abs(sum.Difference) / (sum.Size + least)) : 0;
    }
}
