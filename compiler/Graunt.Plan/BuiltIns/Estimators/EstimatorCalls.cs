using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>An estimator's columns are its keys, then <c>estimate</c> and <c>se</c>, then whatever else it reports.</summary>
internal static class EstimatorCalls
{
    public static readonly Parameter<AnEstimator> Method = new("estimator", Models.Estimator, "declared with estimator NAME: METHOD { }");
    public static readonly Parameter<AValue> Data = new("data", Unknown, "simulated or real, of a kind that the estimator takes");
    public static readonly Parameter<AValue> SimulatedData = Data with { Help = "simulated data" };

    public static readonly BuiltIn<ATable> Estimate = new(
        "estimate",
        "Runs an estimator on data, real or simulated.",
        AnyTable,
        Method,
        Data
    )
    {
        Resolve = call => Table(Fed(call, Method, Data).Columns),
    };

    public static readonly BuiltIn<ATable> Truth = new(
        "truth",
        "What an estimator aims at, counted over everyone in a history: its keys, and truth.",
        AnyTable,
        Method,
        RunCalls.History
    )
    {
        Resolve = call => Table(TruthColumns(call.TypeOf(Method))),
    };

    public static readonly BuiltIn<ATable> Assess = new(
        "assess",
        "An estimator's keys, estimate and se on simulated data, beside its truth and its bias (estimate / truth - 1).",
        AnyTable,
        Method,
        SimulatedData
    )
    {
        Resolve = call => Assessment(Fed(call, Method, SimulatedData)),
    };

    public static BuiltIn[] All => [Estimate, Truth, Assess];

    /// <summary>The key columns of an estimator's type.</summary>
    public static IEnumerable<ColumnType> KeysOf(DataType estimator) =>
        estimator.Columns.TakeWhile(column => column.Name != Headings.Estimate.Name);

    public static ColumnType[] TruthColumns(DataType estimator) => [.. KeysOf(estimator), TruthOf(estimator)];

    /// <summary>The type of a call's estimator. Data that it does not take are refused.</summary>
    public static DataType Fed(CallSite call, Parameter method, Parameter data)
    {
        var estimator = call.TypeOf(method);
        var given = call.TypeOf(data);
        var alike = estimator.Takes.Where(type => type.Kind == Kind.Table ? given.Kind == Kind.Table : given.Is(type)).ToList();
        if (alike.Count == 0 && estimator.Takes.Count > 0)
        {
            var wanted = Spelling.List(estimator.Takes.Select(type => type.Described()).Distinct(), "or");
            throw MeaningFaults.WrongKind.Stop(
                call.SpanOf(data),
                $"this estimator needs {wanted}, but this is {given.Described()}",
                "graunt explain, with the name of its method, says what it takes"
            );
        }

        var lacking = alike.Where(type => type.Kind == Kind.Table).Select(type => Lacking(type, given)).MinBy(names => names.Count);
        if (lacking is { Count: > 0 })
        {
            throw MeaningFaults.WrongKind.Stop(
                call.SpanOf(data),
                $"this estimator needs a table with {Spelling.List(lacking)}",
                "supply what is lacking with add or rename"
            );
        }

        return estimator;
    }

    private static List<string> Lacking(DataType wanted, DataType given) =>
        [.. wanted.Columns.Where(column => !column.IsOptional && TableShape.Find(given, column) is null).Select(column => column.Name)];

    private static ColumnType Own(DataType estimator, ColumnType column) => estimator.FindColumn(column.Name)!;

    private static ColumnType TruthOf(DataType estimator) => Own(estimator, Headings.Estimate) with { Name = Headings.Truth.Name };

    private static DataType Assessment(DataType estimator) =>
        Table([.. KeysOf(estimator), Own(estimator, Headings.Estimate), Own(estimator, Headings.Se), TruthOf(estimator), Headings.Bias]);
}
