using Graunt.Demography.Populations;

namespace Graunt.Demography.Projections;

/// <summary>Gives the textbook method's counts the states, subgroups and events that it does not know, from the continuous model.</summary>
internal static class TextbookShares
{
    /// <param name="whole">The continuous model's counts of everyone.</param>
    /// <param name="part">Its counts of those who are asked about.</param>
    public static Ledger Of(Ledger textbook, Ledger whole, Ledger part, Scenario scenario)
    {
        var (states, ages) = (part.End.Counts.GetLength(1), part.End.Counts.GetLength(2));
        void Share(double[,,] into, double[,,] totals, double[,,] all, double[,,] some)
        {
            for (var cell = 0; cell < 2 * totals.GetLength(2); cell++)
            {
                var (sex, age) = (cell % 2, cell / 2);
                var everyone = StepAccount.OverStates(all, sex, age);
                for (var state = 0; state < into.GetLength(1); state++)
                {
                    // The method's wide groups spill into cells that the continuous model leaves empty.
                    var isDefault = state == 0 && ReferenceEquals(whole, part);
                    into[sex, state, age] =
                        totals[sex, 0, age] * (everyone > 0 ? some[sex, state, age] / everyone : Convert.ToDouble(isDefault));
                }
            }
        }

        Census CensusOf(Census totals, Census all, Census some)
        {
            var census = new Census(new double[2, states, ages], new double[2, states, ages]);
            Share(census.Counts, totals.Counts, all.Counts, some.Counts);
            for (var cell = 0; cell < census.Counts.Length; cell++)
            {
                var (sex, state, age) = (cell % 2, cell / 2 % states, cell / 2 / states);
                var meanAge =
                    some.Counts[sex, state, age] > 0
                        ? some.AgeSums[sex, state, age] / some.Counts[sex, state, age]
                        : totals.AgeSums[sex, 0, age] / totals.Counts[sex, 0, age];
                census.AgeSums[sex, state, age] = census.Counts[sex, state, age] > 0 ? census.Counts[sex, state, age] * meanAge : 0;
            }

            return census;
        }

        StepAccount AccountOf(StepAccount totals, StepAccount all, StepAccount some)
        {
            var account = new StepAccount(scenario, states, ages, CensusOf(totals.Opening, all.Opening, some.Opening))
            {
                Start = CensusOf(totals.Opening, all.Start, some.Start),
                MothersExposure = new double[2, states, ages],
            };
            Share(account.Exposure, totals.Exposure, all.Exposure, some.Exposure);
            Share(account.MothersExposure, totals.MothersExposure!, all.Exposure, some.Exposure);
            Share(account.Births, totals.Births, all.Births, some.Births);
            Share(account.Newborns, totals.Newborns, all.Newborns, some.Newborns);
            Share(account.Arrivals, totals.Arrivals, all.Arrivals, some.Arrivals);
            foreach (var (cause, exits) in account.Exits.Index())
            {
                Share(exits, totals.Exits[cause], all.Exits[cause], some.Exits[cause]);
            }

            some.Events.CopyTo(account.Events, 0);
            return account;
        }

        var steps = textbook.Steps.Select((totals, step) => AccountOf(totals, whole.Steps[step], part.Steps[step])).ToList();
        var shared = new Ledger(steps, CensusOf(textbook.End, whole.End, part.End), part.Caveats);
        var gap = Accuracy.Gap(part, shared, groupsInCell: 1, isByAge: false);
        var caveat = new Caveat(
            $"with steps this long, project follows the textbook method, whose counts here are up to {gap:0.0%} from those of the rates in continuous time",
            "take step: 1 year",
            Aspect: Aspect.Step
        );
        return gap > Accuracy.Allowed ? shared with { Caveats = [.. part.Caveats, caveat] } : shared;
    }
}
