using Graunt.Estimation;
using Graunt.Estimation.Surveys;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Runs any method on survey answers: its standard errors, its table and its warnings.</summary>
internal sealed class SurveyEstimator : IEstimator
{
    private readonly Arguments declaration;
    private readonly ISurveyMethod method;
    private readonly ErrorMethod errors;
    private readonly double? date;

    public SurveyEstimator(Arguments declaration, ISurveyMethod method)
    {
        (this.declaration, this.method) = (declaration, method);
        errors = declaration.Chosen(SurveyMethods.Errors) switch
        {
            SurveyMethods.Variance.Linearized => ErrorMethod.Linearized,
            SurveyMethods.Variance.Jackknife => ErrorMethod.Jackknife,
            _ => ErrorMethod.UnstratifiedJackknife,
        };
        date = declaration.BuiltIn.Takes(SurveyMethods.TruthDate) ? declaration[SurveyMethods.TruthDate] : null;
        declaration.Frame.Execution.Remember(method, declaration.Call);
    }

    /// <summary>The column of <see cref="EstimateKeys.Kind"/>, if the method has that key.</summary>
    public Heading<AText>? Kind { get; init; }

    /// <summary>The column of <see cref="EstimateRow.Count"/>, if the method reports that.</summary>
    public Heading<AQuantity>? Count { get; init; }

    public IEnumerable<ResultRow> Estimate(EstimatorUse use)
    {
        var answers = ((Answers)use.Evidence).Data;
        var screening = new Screening();
        var design = new ClusterDesign(answers.Respondents, errors, declaration[RegressionCalls.Confidence]);
        var rows = new List<(EstimateRow Row, Estimated Estimate)>();
        foreach (var row in method.Estimate(answers, screening))
        {
            use.Call.Frame.Cancellation.ThrowIfCancellationRequested();
            rows.Add((row, design.Estimate(row.Statistic)));
        }

        WarnOfData(use.Call, screening);
        if (method.Cause is { } cause && !answers.Reports.Any(report => report.Cause == cause))
        {
            use.Call.Warn(
                declaration.SpanOf(SurveyMethods.OneCause),
                $"no reported death has the cause {cause}",
                "check its spelling, and that the crisis is in with:"
            );
        }

        var empty = rows.Count(each => double.IsNaN(each.Estimate.Value));
        if (empty > 0)
        {
            use.Call.Warn(
                declaration.Span,
                $"too few people are reported for {empty:N0} of the estimator's {rows.Count:N0} rows, so those have no estimate",
                "widen the ages or the period"
            );
        }

        WarnOfDesign(use.Call, design);
        return rows.Select(each => RowOf(each.Row, each.Estimate));
    }

    public IEnumerable<ResultRow> Truth(IRun run, IEvidence? data, Arguments call)
    {
        double SurveyDate() =>
            (data as Answers)?.Date
            ?? date
            ?? throw call.Fault(
                EstimatorCalls.Method,
                "this estimator's truth depends on the date of the survey",
                "give the estimator that date with at:, or use assess"
            );

        return method.Truth(run, SurveyDate).Select(row => new ResultRow(CellsOf(row.Keys)) { [Headings.Truth] = row.Value });
    }

    private static void WarnOfData(Arguments call, Screening screening)
    {
        screening.Caveats.ForEach(call.Warn);
        if (screening.Dropped.Count > 0)
        {
            var reasons = Spelling.List(screening.Dropped.Select(reason => $"{reason.Value:N0} for unknown {reason.Key}"));
            call.WarnOfRows(
                $"{screening.Dropped.Values.Sum():N0} of {screening.Records:N0} records are left out: {reasons}",
                "the estimate supposes that they are like the rest"
            );
        }
    }

    private void WarnOfDesign(Arguments call, ClusterDesign design)
    {
        if (!design.GivesErrors)
        {
            call.Warn(
                declaration.Span,
                "no stratum has two clusters, so there are no standard errors",
                "check the clusters, or merge strata"
            );
        }
        else if (design.LoneClusters > 0)
        {
            var strata = Spelling.Counted(design.LoneClusters, "stratum has", "strata have");
            call.Warn(
                declaration.Span,
                $"{strata} only one cluster, which standard errors compare with the whole sample",
                "this errs on the high side; merge strata to avoid it"
            );
        }
    }

    private List<(string, Scalar)> CellsOf(EstimateKeys keys)
    {
        var row = new ResultRow
        {
            [Headings.Ages] = keys.Ages,
            [Headings.Sex] = keys.Sex,
            [Headings.Period] = keys.Period,
            [Headings.Cause] = keys.Cause,
        };
        if (Kind is not null)
        {
            row[Kind] = keys.Kind;
        }

        if (keys.FamilySize is not null)
        {
            row[ClusteringMethods.Size] = keys.FamilySize;
            row[ClusteringMethods.Dead] = keys.FamilyDeaths;
        }

        return row.Cells;
    }

    private ResultRow RowOf(EstimateRow source, Estimated estimate)
    {
        var row = new ResultRow(CellsOf(source.Keys))
        {
            Estimate = estimate,
            [SurveyMethods.Exposure] = source.Exposure,
            [ClusteringMethods.Binomial] = source.Binomial,
            [ExcessMortalityMethod.PeriodRate] = source.PeriodRate,
            [ExcessMortalityMethod.BaselineRate] = source.BaselineRate,
        };
        if (Count is not null)
        {
            row[Count] = source.Count;
        }

        return row;
    }
}
