namespace Graunt.Estimation.FollowUp;

internal enum RateMeasure
{
    Hazard,
    ApproximateHazard,
    Crude,
    CrudeFromHazards,
    CorrectedFromHazard,
    CorrectedActuarial,
    CorrectedBySteps,
    Prolificacy,
    Stillbirths,
    BirthInterval,
    Fecundity,
    Productivity,
}

/// <summary>Hazards, probabilities and indices of reproduction from a tally, for events that compete with other exits (Lesnoff, 2000).</summary>
/// <param name="IsExit">The event ends the follow-up, as a death does and a delivery does not.</param>
/// <param name="Step">The years that one of the steps in <see cref="Tally.StepsAtRisk"/> lasts.</param>
internal sealed record EventRates(bool IsExit, double Step, CountEstimates Counts)
{
    public static bool IsProbability(RateMeasure measure) => measure is >= RateMeasure.Crude and <= RateMeasure.CorrectedBySteps;

    /// <summary>Whether a measure takes late entries and censoring to fall, on average, in the middle of a unit.</summary>
    public static bool AssumesMiddle(RateMeasure measure) =>
        measure is RateMeasure.ApproximateHazard or RateMeasure.Crude or RateMeasure.CorrectedActuarial;

    /// <param name="survival">For productivity: of the young, to the age in question.</param>
    public Estimated Of(RateMeasure measure, Tally tally, Estimated survival = default)
    {
        var followed = tally.AtRisk + ((tally.Entries - tally.Censored) / 2);
        var corrected = followed - (tally.Withdrawals / 2);
        var estimate = measure switch
        {
            RateMeasure.Hazard => Hazard(tally),
            RateMeasure.ApproximateHazard => Counts.Rate(tally.Events, (corrected - (IsExit ? tally.Events / 2 : 0)) * tally.Over),
            RateMeasure.Crude => Counts.Proportion(tally.Events, followed),
            RateMeasure.CrudeFromHazards => CrudeFromHazards(tally),
            RateMeasure.CorrectedFromHazard => Alone(tally),
            RateMeasure.CorrectedActuarial => Counts.Proportion(tally.Events, corrected),
            RateMeasure.CorrectedBySteps => BySteps(tally),
            RateMeasure.Prolificacy => Prolificacy(tally),
            RateMeasure.Stillbirths => Counts.Proportion(tally.Stillborn, tally.BornAlive + tally.Stillborn),
            RateMeasure.BirthInterval => tally.Events > 0
                ? Hazard(tally).Through(rate => 1 / rate, Math.Pow(tally.Exposure / tally.Events, 2))
                : Estimated.None,
            RateMeasure.Fecundity => Fecundity(tally),
            _ => Productivity(Fecundity(tally), survival),
        };
        return !IsProbability(measure) ? estimate
            : estimate.Value > 1 ? Estimated.None
            : estimate with { High = Math.Min(1, estimate.High) };
    }

    /// <summary>
    /// The share who reach an age, by Kaplan and Meier's product with late entry and Greenwood's error. Other exits are censored.
    /// </summary>
    public static Estimated Survival(Records young, IEnumerable<int> rows, double age)
    {
        // At one age, the dead are counted first; but whoever dies on entering was at risk.
        var changes = new List<(double Age, int Order, int Change)>();
        foreach (var row in rows.Where(row => young.Entry[row] - young.Birth![row] < age))
        {
            var (from, to) = (Math.Round(young.Entry[row] - young.Birth![row], 9), Math.Round(young.Exit[row] - young.Birth[row], 9));
            changes.Add((from, from == to || from == 0 ? 0 : 2, 1));
            changes.Add((to, young.Endings[row] == Ending.Event ? 1 : 3, -1));
        }

        changes.Sort();
        var (present, survival, greenwood, reached) = (0.0, 1.0, 0.0, 0.0);
        foreach (var (at, order, change) in changes.TakeWhile(_ => survival > 0))
        {
            if (present == 0 && at > reached)
            {
                break;
            }

            if (order == 1 && at <= age + Interval.Tolerance)
            {
                (survival, greenwood) = (
                    survival * (1 - (1 / present)),
                    present > 1 ? greenwood + (1 / (present * (present - 1))) : greenwood
                );
            }

            (present, reached) = (present + change, at);
        }

        // Survival is not known across ages at which nobody is followed.
        return survival > 0 && reached < age - Interval.Tolerance
            ? Estimated.None
            : Estimated.None with
            {
                Value = survival,
                StandardError = survival * Math.Sqrt(greenwood),
            };
    }

    private Estimated Hazard(Tally tally) => Counts.Rate(tally.Events, tally.Exposure);

    // An event that leaves the individual at risk has a probability that is simply its expected number.
    private Estimated Alone(Tally tally)
    {
        var expected = Hazard(tally).Times(tally.Over);
        return IsExit ? expected.Through(hazard => 1 - Math.Exp(-hazard), Math.Exp(-expected.Value)) : expected;
    }

    private Estimated CrudeFromHazards(Tally tally)
    {
        double Crude(double own, double other)
        {
            var total = ((IsExit ? own : 0) + other) * tally.Over;
            return total > 1e-9 ? own * tally.Over * (1 - Math.Exp(-total)) / total : own * tally.Over;
        }
        var (hazard, competing) = (Hazard(tally), tally.Withdrawals / tally.Exposure);
        var (crude, nudge) = (Crude(hazard.Value, competing), 1e-6 / tally.Over);
        var (ownSlope, otherSlope) = (
            (Crude(hazard.Value + nudge, competing) - crude) / nudge,
            (Crude(hazard.Value, competing + nudge) - crude) / nudge
        );
        var error = Math.Sqrt(((ownSlope * ownSlope * hazard.Value) + (otherSlope * otherSlope * competing)) / tally.Exposure);

        // The interval is that of a proportion with the same error.
        var trials = crude * (1 - crude) / (error * error);
        return trials > 0 && double.IsFinite(trials)
            ? Counts.Proportion(crude * trials, trials)
            : hazard.Through(own => Crude(own, competing), ownSlope);
    }

    private Estimated BySteps(Tally tally)
    {
        var (each, steps) = (Counts.Proportion(tally.Events, tally.StepsAtRisk), tally.Over / Step);
        return each.Through(p => 1 - Math.Pow(1 - p, steps), steps * Math.Pow(1 - each.Value, steps - 1));
    }

    private Estimated Prolificacy(Tally tally)
    {
        var mean = (tally.BornAlive + tally.Stillborn) / tally.Events;
        var variance = tally.Events > 1 ? Math.Max(0, tally.LitterSquares - (tally.Events * mean * mean)) / (tally.Events - 1) : double.NaN;
        return Counts.Symmetric(mean, Math.Sqrt(variance / tally.Events), 1);
    }

    // Litters arrive as a compound Poisson process, whose variance is the sum of their squares.
    private Estimated Fecundity(Tally tally) =>
        tally.BornAlive == 0 ? Counts.Rate(0, tally.Exposure)
        : double.IsNaN(tally.AliveSquares) ? Estimated.None with { Value = tally.BornAlive / tally.Exposure }
        : Counts.Rate(tally.BornAlive * tally.BornAlive / tally.AliveSquares, tally.Exposure).Times(tally.AliveSquares / tally.BornAlive);

    // Fecundity's interval is stretched to take in the error of survival.
    private static Estimated Productivity(Estimated fecundity, Estimated survival)
    {
        var known = fecundity.Times(survival.Value);
        var error = double.Hypot(known.StandardError, fecundity.Value * survival.StandardError);
        var stretch = known.StandardError > 0 ? error / known.StandardError : 1;
        return new Estimated(
            known.Value,
            error,
            Math.Max(0, known.Value - (stretch * (known.Value - known.Low))),
            known.Value + (stretch * (known.High - known.Value))
        );
    }
}
