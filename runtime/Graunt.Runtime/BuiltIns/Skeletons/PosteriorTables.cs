using Graunt.Estimation.Skeletons;

namespace Graunt.Runtime.BuiltIns;

/// <param name="Tail">The chance on each side of the credible interval.</param>
internal sealed record PosteriorTables(Posterior Posterior, AgeClasses Classes, double Tail) : IHasTables
{
    private const int Bins = 50;

    public Table Table(string name, IReadOnlyList<ColumnType> columns)
    {
        var ages = Enumerable.Range(0, Classes.Count);
        var rows = name switch
        {
            PosteriorCall.AgesTable => ages.Select(Summary),
            PosteriorCall.CorrelationsTable => ages.SelectMany(Correlations),
            PosteriorCall.DensitiesTable => ages.SelectMany(Densities),
            _ => ages.SelectMany(Draws),
        };
        return ResultRow.Table(columns, rows);
    }

    private ResultRow Summary(int age)
    {
        var mixing = Posterior.Mixing[age];
        double Quantile(double share) => Posterior.Quantile(age, share);

        return new ResultRow(Classes.Key(age))
        {
            [PosteriorCall.Prior] = Posterior.Prior.Means[age],
            [PosteriorCall.Mean] = mixing.Mean,
            [PosteriorCall.Sd] = mixing.Deviation,
            [PosteriorCall.Q05] = Quantile(0.05),
            [PosteriorCall.Q25] = Quantile(0.25),
            [PosteriorCall.Q50] = Quantile(0.5),
            [PosteriorCall.Q75] = Quantile(0.75),
            [PosteriorCall.Q95] = Quantile(0.95),
            [Headings.Low] = Quantile(Tail),
            [Headings.High] = Quantile(1 - Tail),
            [AgeStructureMethod.EffectiveDraws] = Math.Round(mixing.EffectiveDraws),
            [AgeStructureMethod.MonteCarloError] = mixing.MonteCarloError,
            [AgeStructureMethod.Rhat] = mixing.Rhat,
        };
    }

    private IEnumerable<ResultRow> Correlations(int age) =>
        Enumerable
            .Range(0, Classes.Count)
            .Select(other => new ResultRow([.. Classes.Key(age), .. Classes.Key(other, PosteriorCall.OtherAges, PosteriorCall.OtherName)])
            {
                [PosteriorCall.Correlation] = Posterior.Correlation(age, other),
            });

    private IEnumerable<ResultRow> Densities(int age) =>
        Posterior
            .Densities(age, Bins)
            .Select(bin => new ResultRow(Classes.Key(age))
            {
                [Headings.Share] = bin.Shares.Middle,
                [PosteriorCall.PriorDensity] = bin.Prior,
                [PosteriorCall.PosteriorDensity] = bin.Posterior,
            });

    private IEnumerable<ResultRow> Draws(int age)
    {
        var key = Classes.Key(age);
        var perChain = Posterior.Draws[age].Length / Posterior.Chains;
        return Posterior
            .Draws[age]
            .Select(
                (share, draw) =>
                    new ResultRow(key)
                    {
                        [PosteriorCall.Chain] = (draw / perChain) + 1,
                        [PosteriorCall.Draw] = draw + 1,
                        [Headings.Share] = share,
                    }
            );
    }
}
