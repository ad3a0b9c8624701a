namespace Graunt.Runtime.BuiltIns;

/// <summary>Data for an estimator.</summary>
internal interface IEvidence
{
    /// <summary>The run that it was simulated from; null for real data.</summary>
    IRun? Source { get; }
}

/// <summary>A plain table as an estimator's data.</summary>
internal sealed record TableEvidence(Table Table, DataType Type) : IEvidence
{
    public IRun? Source => null;
}

/// <summary>A call that runs an estimator, to which its faults and warnings go.</summary>
/// <param name="Data">The parameter that gives the data.</param>
internal sealed record EstimatorUse(Arguments Call, Parameter Data)
{
    public IEvidence Evidence =>
        Call.ValueOf(Data) switch
        {
            Value.OfAnswers answers => answers.Content,
            Value.OfCemetery cemetery => cemetery.Content,
            Value.OfFollowUp followUp => followUp.Content,
            _ => new TableEvidence(Call.TableOf(Data), Call.TypeOf(Data)),
        };
}

/// <summary>A declared estimator. Its rows have the columns that its declaration lists.</summary>
internal interface IEstimator
{
    IEnumerable<ResultRow> Estimate(EstimatorUse use);

    /// <summary>Its keys, and the true value.</summary>
    /// <param name="data">The simulated data that are being assessed, if any.</param>
    IEnumerable<ResultRow> Truth(IRun run, IEvidence? data, Arguments call);
}

/// <summary><c>estimate</c>, <c>truth</c> and <c>assess</c>, which serve every estimator.</summary>
internal static class EstimatorFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(EstimatorCalls.Estimate, call => Estimate(new EstimatorUse(call, EstimatorCalls.Data)));
        all.Add(EstimatorCalls.Truth, call => Truth(call, call[RunCalls.History], data: null));
        all.Add(EstimatorCalls.Assess, Assess);
    }

    /// <summary>Adds the bias to a table with an estimate and its truth.</summary>
    public static Table WithBias(Table table)
    {
        var biases = table
            .Numbers(Headings.Estimate)
            .Zip(table.Numbers(Headings.Truth), (estimate, truth) => truth != 0 ? (estimate / truth) - 1 : double.NaN);
        return table.With(Headings.Bias.Name, new NumberColumn([.. biases]));
    }

    private static Table Estimate(EstimatorUse use) =>
        ResultRow.Table(use.Call.TypeOf(EstimatorCalls.Method).Columns, use.Call[EstimatorCalls.Method].Estimate(use));

    private static Table Truth(Arguments call, IRun run, IEvidence? data) =>
        ResultRow.Table(
            EstimatorCalls.TruthColumns(call.TypeOf(EstimatorCalls.Method)),
            call[EstimatorCalls.Method].Truth(run, data, call)
        );

    private static Table Assess(Arguments call)
    {
        var use = new EstimatorUse(call, EstimatorCalls.SimulatedData);
        var run = use.Evidence.Source ?? throw call.Fault(use.Data, "these are real data, so the truth is not known", "use estimate");
        var keys = EstimatorCalls.KeysOf(call.TypeOf(EstimatorCalls.Method)).Select(key => key.Name).ToList();
        var estimates = Estimate(use).Keep([.. keys, Headings.Estimate.Name, Headings.Se.Name]);
        return WithBias(Joins.Join(estimates, Truth(call, run, use.Evidence), keys, keepsLeft: true, keepsRight: false).Table);
    }
}
