namespace Graunt.Runtime.BuiltIns;

/// <summary>One way in which a crisis's deaths cluster.</summary>
internal sealed record Clustering(BuiltIn Kind, Func<Crisis, Crisis> Apply);

internal static class CrisisFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(CrisisBlock.BuiltIn, Crisis);
        all.Add(FamilyCall.BuiltIn, call => new Clustering(call.BuiltIn, crisis =>
            crisis with
            {
                FamilyFactor = call[FamilyCall.Factor] ?? 1,
                FamilyCorrelation = call[FamilyCall.Correlation],
            }
        ));
        all.Add(AreaCall.BuiltIn, call => new Clustering(call.BuiltIn, crisis => crisis with { AreaVariance = call[AreaCall.Variance] }));
        all.Add(TollsCall.BuiltIn, Tolls);
    }

    private static Table Tolls(Arguments call) =>
        call.Result(
            call[RunCalls.History]
                .Tolls.Select(toll => new ResultRow
                {
                    [TollsCall.Crisis] = toll.Crisis.Name,
                    [TollsCall.AtRisk] = toll.AtRisk,
                    [TollsCall.Killed] = toll.Killed,
                    [TollsCall.Factor] = toll.Factor,
                    [TollsCall.Correlation] = toll.Correlation,
                })
        );

    private static Crisis Crisis(Arguments call)
    {
        var clusterings = call[CrisisBlock.Clustering];
        if (clusterings.DistinctBy(clustering => clustering.Kind).Count() < clusterings.Count)
        {
            throw MeaningFaults.Duplicate.Stop(
                call.SpanOf(CrisisBlock.Clustering),
                "each kind of clustering can be given once",
                "remove one of them"
            );
        }

        (VitalRate Rate, Optional<AFormula> Parameter)[] replaceable =
        [
            (VitalRate.Mortality, CrisisBlock.Mortality),
            (VitalRate.Fertility, CrisisBlock.Fertility),
            (VitalRate.Immigration, CrisisBlock.Immigration),
            (VitalRate.Emigration, CrisisBlock.Emigration),
            (VitalRate.NetMigration, CrisisBlock.NetMigration),
        ];
        var crisis = new Crisis(call[Parameter.OwnName], call[CrisisBlock.During], call[CrisisBlock.Who])
        {
            Toll = call[CrisisBlock.Kills] is { } toll
                ? new Toll(toll, IsShare: call.TypeOf(CrisisBlock.Kills).Kind == Kind.Probability)
                : null,
            Risk = call[CrisisBlock.Risk] ?? Schedule.Of(1),
            Replacements = replaceable
                .Where(each => call.Has(each.Parameter))
                .ToDictionary(each => each.Rate, each => Replacement(call, each.Parameter)),
        };
        return clusterings.Aggregate(crisis, (sofar, clustering) => clustering.Apply(sofar));
    }

    private static Replacement Replacement(Arguments call, Optional<AFormula> rate)
    {
        var (given, type) = (call[rate]!, call.TypeOf(rate));
        var written = rate == CrisisBlock.Mortality || UsesNormal(given) ? given : TableFormula.ZeroOutsideAges(given);
        Formula With(Formula normal, string what, DataType kind) =>
            CheckedFormula.Of(
                written.Rewrite(part => part is NormalFormula ? normal : part),
                what,
                rate.Bounds,
                call.Call[rate]! with
                {
                    Type = kind,
                }
            );

        var factor = IsMultiple(written) ? With(Formula.From(1), $"the factor on {rate.Name}", DataType.Number) : null;
        return new Replacement(
            normal => With(type.Kind == Kind.Flow ? new NormalFlowFormula(Formula.From(normal)) : Formula.From(normal), rate.Name, type),
            factor,
            IsFlow: type.Kind == Kind.Flow,
            UsesNormal: UsesNormal(written)
        );
    }

    private static bool UsesNormal(Formula formula) => formula.Descendants().Any(part => part is NormalFormula);

    // Whether a formula is the normal rate times something that does not depend on it.
    private static bool IsMultiple(Formula formula) =>
        formula switch
        {
            NormalFormula => true,
            OperationFormula { Operator: Operator.Multiply, Operands: [var a, var b] } => (IsMultiple(a) && !UsesNormal(b))
                || (IsMultiple(b) && !UsesNormal(a)),
            OperationFormula { Operator: Operator.Divide, Operands: [var a, var b] } => IsMultiple(a) && !UsesNormal(b),
            OperationFormula { Operator: Operator.Add or Operator.Subtract, Operands: [var a, var b] } => IsMultiple(a) && IsMultiple(b),
            OperationFormula { Operator: Operator.If, Operands: [var test, var a, var b] } => !UsesNormal(test)
                && IsMultiple(a)
                && IsMultiple(b),
            _ => false,
        };
}
