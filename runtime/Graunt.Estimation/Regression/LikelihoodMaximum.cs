namespace Graunt.Estimation.Regression;

/// <summary>The maximum of the likelihood over independent columns, by iteratively reweighted least squares.</summary>
/// <param name="Earlier">The information one step before; null unless the maximum lies at infinity.</param>
internal sealed record LikelihoodMaximum(double[] Coefficients, double Deviance, Triangle Information, Triangle? Earlier)
{
    /// <summary>Under separation some rows lose their weight at each step, so the variance of whatever rests on them keeps growing.</summary>
    public bool Diverges(ReadOnlySpan<double> combination) =>
        Earlier is not null && Information.Variance(combination) > 1.2 * Earlier.Variance(combination);

    public static LikelihoodMaximum Find(
        RegressionMethod method,
        IReadOnlyList<DesignColumn> columns,
        Observations data,
        int[] rows,
        CancellationToken cancellation
    )
    {
        var cells = new double[columns.Count + 1];
        var predictors = Array.ConvertAll(rows, row => method.Start(data.Y[row], data.Size(row)));
        var rounding =
            1e-15 * rows.Sum(row => data.Weight(row) * (method.Family == Family.Logistic ? data.Size(row) : Math.Abs(data.Y[row])));

        Triangle Weigh()
        {
            var triangle = new Triangle(columns.Count);
            for (var i = 0; i < rows.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                var (row, at) = (rows[i], method.At(predictors[i]));
                var root = Math.Sqrt(data.Weight(row) * data.Size(row) / at.Variance);
                DesignMatrix.Fill(columns, data, row, cells);
                for (var j = 0; j < columns.Count; j++)
                {
                    cells[j] *= root * at.Slope;
                }

                cells[^1] = root * ((at.Slope * predictors[i]) + method.Residual(data.Y[row], data.Size(row), at));
                triangle.Add(cells);
            }

            return triangle;
        }

        (double[] Predictors, double Deviance) Try(double[] coefficients)
        {
            var (tried, deviance) = (new double[rows.Length], 0.0);
            for (var i = 0; i < rows.Length; i++)
            {
                DesignMatrix.Fill(columns, data, rows[i], cells);
                tried[i] = Triangle.Dot(coefficients, cells);
                deviance += data.Weight(rows[i]) * method.Deviance(data.Y[rows[i]], data.Size(rows[i]), method.At(tried[i]));
            }

            return (tried, deviance);
        }

        var (last, lastDeviance, stalls) = (Array.Empty<double>(), double.PositiveInfinity, 0);
        for (var iteration = 0; iteration < method.MaxIterations; iteration++)
        {
            var information = Weigh();
            var coefficients = information.Solve();
            var (next, deviance) = Try(coefficients);
            var (tolerance, halvings) = ((1e-11 * (lastDeviance + 0.1)) + rounding, 0);
            for (; iteration > 0 && !(deviance <= lastDeviance + tolerance) && halvings < 40; halvings++)
            {
                coefficients = [.. coefficients.Zip(last, (far, near) => (far + near) / 2)];
                (next, deviance) = Try(coefficients);
            }

            if (!double.IsFinite(deviance) || halvings == 40)
            {
                break;
            }

            if (method.Family == Family.Linear)
            {
                return new LikelihoodMaximum(coefficients, deviance, information, null);
            }

            var move = next.Zip(predictors, (now, before) => Math.Abs(now - before)).Max();
            stalls = iteration > 0 && lastDeviance - deviance <= tolerance ? stalls + 1 : 0;
            (predictors, last, lastDeviance) = (next, coefficients, deviance);
            if (stalls >= 3 || (stalls > 0 && move < 1e-8))
            {
                // A predictor that still moves when the deviance no longer does is on its way to infinity.
                return new LikelihoodMaximum(coefficients, deviance, Weigh(), move > 1e-3 ? information : null);
            }
        }

        throw new ModelException("the fit does not converge", "look for extreme values, rescale the terms, or use fewer of them")
        {
            Aspect = Aspect.Terms,
        };
    }
}
