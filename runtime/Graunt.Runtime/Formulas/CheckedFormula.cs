namespace Graunt.Runtime.Formulas;

/// <summary>An argument that varies, held to its bounds wherever it is read.</summary>
internal sealed class CheckedFormula : Formula
{
    private readonly string name;
    private readonly Bounds? bounds;
    private readonly Expression argument;

    private CheckedFormula(Formula inner, string name, Bounds? bounds, Expression argument)
        : base(Dependence.None, inner.Slopes, inner) => (this.name, this.bounds, this.argument) = (name, bounds, argument);

    public override IEnumerable<Schedule> Factors =>
        bounds == Bounds.NotNegative ? Parts[0].Factors.Select(factor => With([From(factor)])) : [this];

    public Formula Inner => Parts[0];

    public override IEnumerable<FlowTerm> Terms(Circumstances at) => new FlowTerms(at).Of(Inner);

    public static CheckedFormula Of(Formula formula, string name, Bounds? bounds, Expression argument) =>
        new(formula.Rewrite(part => (part as OperationFormula)?.AsRate() ?? part), name, bounds, argument);

    public override double At(in Circumstances at)
    {
        var value = Parts[0].At(at);
        return double.IsFinite(value) && bounds?.Allows(value) != false ? value : throw Refusal(value, at);
    }

    protected override Formula With(Formula[] parts) => new CheckedFormula(parts[0], name, bounds, argument);

    private FaultException Refusal(double value, Circumstances at) =>
        double.IsFinite(value)
            ? MeaningFaults.OutOfRange.Stop(
                argument.Span,
                bounds!.Refusal(name, value, argument.Type) + Describe(at),
                "correct the value, or bound it with min or max"
            )
            : MeaningFaults.OutOfRange.Stop(
                argument.Span,
                $"{name} is missing{Describe(at)}",
                "a relative who does not exist, or an event that has not happened, is missing: test for it with is_missing"
            );
}

/// <summary>A function of one other formula's value.</summary>
internal sealed class FunctionFormula(Func<double, double> function, Formula input)
    : Formula(Dependence.None, Slopes.Curved([input]), input)
{
    public override double At(in Circumstances at) => function(Parts[0].At(at));

    protected override Formula With(Formula[] parts) => new FunctionFormula(function, parts[0]);
}
