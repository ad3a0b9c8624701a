using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>Marks those whom a crisis may kill as its window opens, with their risks, and takes its toll from them evenly over the window.</summary>
/// <param name="index">The crisis's place in the scenario.</param>
internal sealed class ProjectedToll(Scenario scenario, int index)
{
    private readonly Crisis crisis = scenario.Crises[index];
    private double toll = double.NaN;
    private double wanted;
    private double killed;

    /// <summary>Null unless too few were left to kill.</summary>
    public Caveat? Caveat => killed < (1 - Accuracy.Allowed) * wanted ? crisis.Shortfall(killed, wanted) : null;

    /// <summary>The hazard per unit of risk at which some people give a number of deaths; infinite if that takes them all.</summary>
    public static double LevelFor(double deaths, IReadOnlyList<(double People, double Risk)> exposed)
    {
        if (deaths >= (1 - 1e-12) * exposed.Sum(group => group.People))
        {
            return double.PositiveInfinity;
        }

        // Deaths rise with the level ever more slowly, so Newton's method from zero nears the root without passing it.
        var level = 0.0;
        for (var i = 0; i < 200; i++)
        {
            var (missing, slope) = (deaths, 0.0);
            foreach (var (people, risk) in exposed)
            {
                var spared = Math.Exp(-level * risk);
                missing -= people * (1 - spared);
                slope += people * risk * spared;
            }

            level += missing / slope;
            if (missing <= 1e-9 * deaths)
            {
                break;
            }
        }

        return level;
    }

    /// <summary>Takes half of a stretch's part of the toll.</summary>
    public void TakeHalf(IReadOnlyList<CohortLine> lines, Period stretch, Moment moment, StepAccount account)
    {
        if (!crisis.Window.Contains(stretch.Middle))
        {
            return;
        }

        var deaths = toll * stretch.Width / (2 * crisis.Window.Width);
        var exposed = lines.SelectMany(line => line.All).SelectMany(cohort => cohort.Layers).Where(layer => layer.RiskIn(index) > 0);
        var level = LevelFor(deaths, [.. exposed.Select(layer => (layer.Total, layer.RiskIn(index)))]);
        wanted += deaths;
        foreach (var line in lines)
        {
            var bands = moment.Bands(line.Sex, Array.Empty<double>());
            foreach (var cohort in line.All.Where(cohort => cohort.Layers.Length > 1))
            {
                Kill(cohort, level, moment, bands, account);
            }
        }
    }

    /// <summary>Marks people if the window opens now, and forgets the marks if it has closed.</summary>
    public void Turn(IReadOnlyList<CohortLine> lines, Period stretch, Moment moment)
    {
        if (double.IsNaN(toll) && stretch.Middle >= crisis.Window.Lower)
        {
            var atRisk = lines.Sum(line => Mark(line, moment));
            toll = crisis.Deaths(atRisk);
            var exposed = lines
                .SelectMany(line => line.All)
                .SelectMany(cohort => cohort.Layers)
                .Where(layer => layer.RiskIn(index) > 0)
                .Sum(layer => layer.Total);
            if (exposed < (1 - 1e-9) * toll)
            {
                throw crisis.TooFewExposed(toll, exposed);
            }
        }

        if (toll > 0 && stretch.Middle >= crisis.Window.Upper)
        {
            toll = 0;
            foreach (var cohort in lines.SelectMany(line => line.All).Where(cohort => cohort.Layers.Length > 1))
            {
                Regroup(cohort, _ => 0);
            }
        }
    }

    private void Kill(Cohort cohort, double level, Moment moment, AgeBands bands, StepAccount account)
    {
        var exits = account.Exits[scenario.CauseOf(crisis.Name)];
        foreach (var layer in cohort.Layers.Where(layer => layer.RiskIn(index) > 0))
        {
            var dying = 1 - Math.Exp(-level * layer.RiskIn(index));
            for (var state = 0; state < layer.Counts.Length; state++)
            {
                var dead = dying * layer.Counts[state];
                layer.Counts[state] -= dead;
                killed += dead;
                account.Tolls[index] += dead;
                foreach (var (band, share) in moment.SpreadOf(cohort).In(bands.Edges))
                {
                    bands.Enter(exits, state, band, share * dead);
                }
            }
        }
    }

    /// <returns>How many are eligible.</returns>
    private double Mark(CohortLine line, Moment moment)
    {
        var (who, risks) = (moment.Read(crisis.Who, line.Sex), moment.Read(new Product(crisis.Who, crisis.Risk), line.Sex));
        var takesAny = crisis.Toll!.Amount > 0;
        line.CutAtJumps(takesAny ? [.. who, .. risks] : [], moment.Now);
        var bands = moment.Bands(line.Sex, [.. who, .. risks]);
        var eligible = 0.0;
        foreach (var cohort in line.All.Where(cohort => takesAny && cohort.Total > 0))
        {
            double Mean(AgeProfile profile)
            {
                var mean = 0.0;
                foreach (var (band, share) in moment.SpreadOf(cohort).In(bands.Edges))
                {
                    mean += share * profile.RateAt(bands.Inside(band));
                }

                return mean;
            }

            eligible += who.Select((profile, state) => Mean(profile) * cohort.Layers.Sum(layer => layer.Counts[state])).Sum();
            Regroup(cohort, state => Mean(risks[state]));
        }

        return eligible;
    }

    // People keep their risk whatever state they come to, so those with each risk form a layer of their own.
    private void Regroup(Cohort cohort, Func<int, double> riskOf)
    {
        var states = cohort.Unmarked.Length;
        List<Layer> layers = [new(new double[states], [])];
        foreach (var layer in cohort.Layers)
        {
            foreach (var (state, count) in layer.Counts.Index().Where(cell => cell.Item > 0))
            {
                double[] risks = [.. scenario.Crises.Select((_, other) => other == index ? riskOf(state) : layer.RiskIn(other))];
                var place = risks.Any(risk => risk > 0) ? layers.FindIndex(known => known.Risks.SequenceEqual(risks)) : 0;
                if (place < 0)
                {
                    layers.Add(new Layer(new double[states], risks));
                }

                layers[place < 0 ? ^1 : place].Counts[state] += count;
            }
        }

        cohort.Layers = [.. layers];
    }
}
