using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>Carries one cohort after another through the bands of age that it passes, under competing rates, and counts what happens.</summary>
internal sealed class CohortWalk(int states)
{
    /// <summary>A state that would be left more often than this in one stretch is slowed, with its ways out kept in proportion.</summary>
    public const double MostJumps = 200;

    private readonly double[] lived = new double[states];
    private readonly double[] slowing = new double[states];
    private double[] term = new double[states];
    private double[] next = new double[states];

    /// <summary>The girls and the boys born since the caller last cleared it.</summary>
    public double[] Born { get; } = new double[2];

    /// <param name="years">That each member would live in the stretch, on average, if none left.</param>
    public void Carry(Cohort cohort, Sex sex, in AgeSpread spread, double years, RateBands bands, StepAccount account)
    {
        if (!(cohort.Total > 0))
        {
            return;
        }

        foreach (var (band, share) in spread.In(bands.Edges))
        {
            var rates = bands.For(band, cohort.Births, spread);
            foreach (var layer in cohort.Layers)
            {
                if (rates.ChangesState)
                {
                    Exponentiate(layer.Counts, rates, share * years);
                }
                else
                {
                    Decay(layer.Counts, rates, share * years);
                }

                Enter((int)sex, rates, account);
            }
        }
    }

    private void Enter(int sex, BandRates rates, StepAccount account)
    {
        for (var state = 0; state < states; state++)
        {
            var counted = lived[state] * (rates.Who?[state] ?? 1);
            account.Exposure[sex, state, rates.Group] += counted;
            for (var child = 0; child < rates.Births.Length; child++)
            {
                Born[child] += rates.Births[child][state] * lived[state];
                account.Births[child, state, rates.Group] += rates.Births[child][state] * counted;
            }
        }

        foreach (ref readonly var move in rates.Moves.AsSpan())
        {
            var count = move.Rate * lived[move.From] * (rates.Who?[move.From] ?? 1);
            if (move.Cause >= 0)
            {
                account.Exits[move.Cause][sex, move.From, rates.Group] += count;
            }

            if (move.Event >= 0)
            {
                account.Events[move.Event][sex, move.From, rates.Group] += count;
            }
        }
    }

    private void Decay(double[] counts, BandRates rates, double years)
    {
        for (var state = 0; state < states; state++)
        {
            var (hazard, before) = (rates.Leaving[state] * years, counts[state]);
            counts[state] *= Math.Exp(-hazard);
            lived[state] =
                hazard < 1e-4
                    ? before * years * (1 - (hazard / 2) + (hazard * hazard / 6))
                    : (before - counts[state]) / rates.Leaving[state];
        }
    }

    // The matrix exponential and its integral, by uniformisation (Jensen, 1953): a Poisson number of jumps, some of which go nowhere.
    private void Exponentiate(double[] counts, BandRates rates, double years)
    {
        var jumps = 0.01;
        for (var state = 0; state < states; state++)
        {
            var hazard = rates.Leaving[state] * years;
            slowing[state] = hazard > MostJumps ? MostJumps / hazard : 1;
            jumps = Math.Max(jumps, hazard * slowing[state]);
            (term[state], counts[state], lived[state]) = (counts[state], 0, 0);
        }

        var between = years / jumps;
        var chance = Math.Exp(-jumps);
        var chanceOfMore = 1 - chance;
        for (var made = 1; ; made++)
        {
            for (var state = 0; state < states; state++)
            {
                counts[state] += chance * term[state];
                lived[state] += chanceOfMore * between * slowing[state] * term[state];
                next[state] = term[state] * Math.Max(0, 1 - (rates.Leaving[state] * slowing[state] * between));
            }

            if (chanceOfMore < 1e-13 || (made > jumps && chance < 1e-16))
            {
                return;
            }

            foreach (ref readonly var move in rates.Moves.AsSpan())
            {
                if (move.To >= 0 && move.To != move.From)
                {
                    next[move.To] += term[move.From] * move.Rate * slowing[move.From] * between;
                }
            }

            (term, next) = (next, term);
            chance *= jumps / made;
            chanceOfMore = Math.Max(0, chanceOfMore - chance);
        }
    }
}
