using Graunt.Demography.Randomness;
using Graunt.Estimation;
using Graunt.Estimation.Skeletons;
using Graunt.Estimation.Skeletons.Classical;
using MathNet.Numerics.Statistics;
using static Graunt.Plan.BuiltIns.AgeStructureMethod;

namespace Graunt.Runtime.BuiltIns;

internal sealed class AgeStructureEstimator : IEstimator
{
    private readonly ReferenceTable reference;
    private readonly AgePrior prior;
    private readonly ClassicalMethod? classical;
    private readonly AgeClasses results;
    private readonly int[][] groups;
    private readonly int draws;
    private readonly int resamples;
    private readonly double tail;
    private readonly RandomKey key;

    public AgeStructureEstimator(Arguments call)
    {
        reference = ReferenceTable.Read(call);
        if (call[Ages] is { } pooled)
        {
            reference = reference.Pooled(pooled, call, Ages);
        }

        var classes = reference.Classes;
        prior = PriorArguments.Read(call, classes);
        (results, groups) = call[Merge] is { } merged
            ? classes.Group(merged, call, Merge)
            : (classes, [.. Enumerable.Range(0, classes.Count).Chunk(1)]);
        (draws, resamples, tail) = (call[Draws], call[Resamples], (1 - call[AgeStructureMethod.Level]) / 2);
        key = call.Frame.Key.With("age structure");
        classical = ClassicalOf(call);
        if ((classical is null ? reference : reference.Filled(call)).EmptyClass is { } empty)
        {
            call.Warn(
                call.SpanOf(SkeletonCalls.Reference),
                $"the reference has no skeleton aged {empty}, so any stage is taken to be as likely as another there",
                "add that class to a neighbour, with ages:"
            );
        }
    }

    public IEnumerable<ResultRow> Estimate(EstimatorUse use) => classical is null ? Bayesian(use) : Classical(classical, use);

    public IEnumerable<ResultRow> Truth(IRun run, IEvidence? data, Arguments call)
    {
        var burials = (data as Cemetery)?.Burials ?? new Burials(new Period(run.Scenario.Start, run.Scenario.Until));
        var shares = Shares.Of(burials.Deaths(run, results.RequireAges(call, EstimatorCalls.Method, "the truth")));
        return shares.Select((share, age) => new ResultRow(results.Key(age)) { [Headings.Truth] = share });
    }

    public PosteriorTables Sample(EstimatorUse use)
    {
        if (classical is not null)
        {
            throw use.Call.Fault(PosteriorCall.Method, "only the method bayes has a posterior", "use estimate");
        }

        var site = reference.Site(use);
        var posterior = ModelException.About(this, () =>
            Posterior.Sample(reference.Reference, site, prior, draws, key, use.Call.Frame.Cancellation)
        );
        Warn(posterior.Caveat, use.Call);
        Warn(Misfit.Of(reference.Reference, site, posterior), use.Call);
        return new PosteriorTables(results == reference.Classes ? posterior : posterior.Merge(groups), results, tail);
    }

    private ClassicalMethod? ClassicalOf(Arguments call) =>
        call.Chosen(Method) switch
        {
            Technique.Bayes => null,
            Technique.ForwardKey => new ForwardKey(),
            Technique.Regression => new ConstrainedRegression(),
            Technique.Ialk => new IteratedKey(refitsStages: false),
            Technique.HoenigHeisey => new IteratedKey(refitsStages: true),
            Technique.Bootstrap when prior is CandidatePrior candidates && resamples > 0 => new CandidateBootstrap(candidates.Candidates),
            Technique.Bootstrap => throw call.Fault(
                Method,
                "the bootstrap needs candidates, and resamples above 0",
                prior is CandidatePrior ? "give resamples above 0" : "give candidates: a table with candidate, age and share"
            ),
            var law => new GompertzFit(
                reference.Classes.RequireAges(call, Method, "a mortality curve"),
                hasConstant: law == Technique.GompertzMakeham
            ),
        };

    private IEnumerable<ResultRow> Bayesian(EstimatorUse use)
    {
        var posterior = Sample(use).Posterior;
        return posterior.Mixing.Select(
            (mixing, age) =>
                new ResultRow(results.Key(age))
                {
                    Estimate = new Estimated(
                        mixing.Mean,
                        mixing.Deviation,
                        posterior.Quantile(age, tail),
                        posterior.Quantile(age, 1 - tail)
                    ),
                    [Median] = posterior.Quantile(age, 0.5),
                    [EffectiveDraws] = Math.Round(mixing.EffectiveDraws),
                    [MonteCarloError] = mixing.MonteCarloError,
                    [Rhat] = mixing.Rhat,
                }
        );
    }

    private IEnumerable<ResultRow> Classical(ClassicalMethod method, EstimatorUse use)
    {
        var site = reference.Site(use);
        var unseen = Enumerable
            .Range(0, site.Length)
            .FirstOrDefault(stage => site[stage] > 0 && reference.Reference.Counts[stage].Sum() == 0, -1);
        if (unseen >= 0)
        {
            throw use.Call.Fault(
                use.Data,
                $"the site has skeletons in the stage {reference.Stages[unseen]}, and the reference has none",
                "join it to a neighbouring stage, or use method: bayes"
            );
        }

        var fit = ModelException.About(this, () => method.Estimate(reference.Reference, site, resamples, key, use.Call.Frame.Cancellation));
        Warn(fit.Caveat, use.Call);
        foreach (var (age, group) in groups.Index())
        {
            double[] spread = fit.Resamples.Count > 1 ? [.. fit.Resamples.Select(shares => group.Sum(part => shares[part]))] : [];
            double Quantile(double share) => spread.QuantileCustom(share, QuantileDefinition.R7);

            yield return new ResultRow(results.Key(age))
            {
                Estimate = new Estimated(
                    group.Sum(part => fit.Shares[part]),
                    spread.StandardDeviation(),
                    Quantile(tail),
                    Quantile(1 - tail)
                ),
                [Median] = Quantile(0.5),
                [EffectiveDraws] = null,
                [MonteCarloError] = null,
                [Rhat] = null,
            };
        }
    }

    private void Warn(Caveat? caveat, Arguments call)
    {
        if (caveat is not null)
        {
            call.Warn(caveat with { Subject = this });
        }
    }
}
