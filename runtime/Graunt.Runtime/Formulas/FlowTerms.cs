namespace Graunt.Runtime.Formulas;

/// <summary>
/// Takes a flow apart into the totals that the script wrote, so that none is counted again for each sex or age that
/// another part of the expression happens to tell apart.
/// </summary>
/// <param name="at">The date at which the flow is read.</param>
internal sealed class FlowTerms(Circumstances at)
{
    // Published shares are rounded.
    private const double Rounding = 0.01;

    public List<FlowTerm> Of(Formula flow) =>
        flow switch
        {
            ConstantFormula { Value: 0 } => [],
            NormalFlowFormula normal => Of(normal.Flow).ConvertAll(term => term with { Factor = Schedule.Of(1) }),
            CheckedFormula bounded => Of(bounded.Inner),
            OperationFormula { Operator: Operator.If, Operands: [var test, var then, var otherwise] } => Branches(test, then, otherwise),
            OperationFormula { Operator: Operator.Add, Operands: [var a, var b] } => [.. Of(a), .. Of(b)],
            OperationFormula { Operator: Operator.Subtract, Operands: [var a, var b] } => [.. Of(a), .. Negated(b)],
            OperationFormula { Operator: Operator.Negate, Operands: [var a] } => Negated(a),
            OperationFormula { Operator: Operator.Multiply or Operator.Divide } product => Scaled(Split(product), product),
            OperationFormula other => [Whole(other)],
            _ => [Leaf(flow)],
        };

    private static FlowTerm Leaf(Formula amount)
    {
        if (amount is TableFormula { HasWideUnspreadAges: true } table)
        {
            throw MeaningFaults.UnitMismatch.Stop(
                table.Span,
                "as a flow, each row of this schedule would be counted again for every year of its ages",
                "declare the schedule itself as people per year"
            );
        }

        return new FlowTerm(amount, amount.Dependence & FlowTerm.ByGroup);
    }

    private static bool IsPeople(Expression operand) => operand.Type.Kind is Kind.Count or Kind.Flow;

    // As in column * 1 people per year.
    private static bool IsUnit(Formula operand, Expression written) =>
        operand is ConstantFormula { Value: var value }
        && (
            value == 1
            || (RangeBounds.PerYear.Values.Contains(value) && !written.Span.Text.TrimStart('(').StartsWith("12", StringComparison.Ordinal))
        );

    private List<FlowTerm> Negated(Formula flow) =>
        Of(flow).ConvertAll(term => term with { Amount = new Product(term.Amount, Schedule.Of(-1)) });

    private List<FlowTerm> Branches(Formula test, Formula then, Formula otherwise)
    {
        if (!test.VariesBy(FlowTerm.ByGroup))
        {
            return Of(test.Holds(at) ? then : otherwise);
        }

        FlowTerm Within(FlowTerm term, Schedule who) =>
            term.Factor is null ? term with { Among = new Product(who, term.Among) } : term with { Factor = new Product(who, term.Factor) };

        var holds = new Indicator(test);
        var fails = new FunctionFormula(x => 1 - x, holds);
        return [.. Of(then).Select(term => Within(term, holds)), .. Of(otherwise).Select(term => Within(term, fails))];
    }

    private static (Formula Amount, Formula Factor) Split(OperationFormula product)
    {
        var (operands, written) = (product.Operands, product.Operation.Operands);
        if (product.Operator == Operator.Divide)
        {
            return (operands[0], new FunctionFormula(x => 1 / x, operands[1]));
        }
        var people = Enumerable.Range(0, 2).Where(i => IsPeople(written[i])).ToList();
        var isTabled =
            operands[1].OwnDescendants().Any(part => part is TableFormula && part.VariesBy(FlowTerm.ByGroup))
            && !operands[0].VariesBy(FlowTerm.ByGroup);
        var amount = people is [var only] ? (IsUnit(operands[only], written[only]) ? 1 - only : only) : Convert.ToInt32(isTabled);
        return (operands[amount], operands[1 - amount]);
    }

    // Shares may add up to 100% only with the factors that follow them, as in total * weights / 20.
    private List<FlowTerm> Scaled((Formula Amount, Formula Factor) parts, OperationFormula whole)
    {
        try
        {
            return Scaled(parts.Amount, parts.Factor, whole);
        }
        catch (FaultException fault)
            when (fault.Diagnostic.Fault == MeaningFaults.UnitMismatch
                && parts.Amount is OperationFormula { Operator: Operator.Multiply or Operator.Divide }
            )
        {
            var (amount, factor) = Split((OperationFormula)parts.Amount);
            return Scaled((amount, Formula.From(new Product(factor, parts.Factor))), whole);
        }
    }

    private bool IsSameForAll(Formula factor) =>
        Sexes.Both.SelectMany(sex => AgeProfile.Of(factor, at with { Sex = sex }).Rates).Distinct().Count() == 1;

    private List<FlowTerm> Scaled(Formula amount, Formula factor, OperationFormula whole) =>
        Of(amount)
            .ConvertAll(term =>
            {
                if (term.Factor is not null)
                {
                    return term with { Factor = new Product(term.Factor, factor) };
                }

                var byAge = factor.VariesBy(FlowTerm.ByAge) && (term.Groups & FlowTerm.ByAge) == 0;
                var bySex = factor.VariesBy(Dependence.Sex) && (term.Groups & Dependence.Sex) == 0;
                if ((byAge || bySex) && !AddsUpToOne(factor, byAge, bySex, term))
                {
                    return IsSameForAll(factor)
                        ? term with
                        {
                            Amount = new Product(term.Amount, factor),
                        }
                        : throw MeaningFaults.UnitMismatch.Stop(
                            whole.Operation.Span,
                            $"this flow is a total over {(byAge ? "all ages" : "both sexes")}, so a factor by {(byAge ? "age" : "sex")} could share it out or change it",
                            byAge
                                ? "to share it out, give the factor as migrant_ages; or give each group its own total, as in if age < 60 then 1000 people per year else 0"
                                : "give each group its own total, as in if sex == male then 600 people per year else 400 people per year"
                        );
                }

                return term with
                {
                    Amount = new Product(term.Amount, factor),
                    Groups = term.Groups | (factor.Dependence & FlowTerm.ByGroup),
                };
            });

    // Over what the total is not given by, and for each group that it is given by.
    private bool AddsUpToOne(Formula factor, bool byAge, bool bySex, FlowTerm term)
    {
        var profiles = Array.ConvertAll(Sexes.Both, sex => AgeProfile.Of(new Product(term.Among, factor), at with { Sex = sex }));
        double[][] sums = byAge
            ? [Array.ConvertAll(profiles, profile => profile.Integral(0, Schedule.OldestAge))]
            :
            [
                .. profiles
                    .SelectMany(profile => profile.Edges)
                    .Where(double.IsFinite)
                    .Select(age => Array.ConvertAll(profiles, profile => profile.RateAt(age))),
            ];
        return sums.SelectMany(ofSexes => bySex ? [ofSexes.Sum()] : ofSexes).All(sum => sum == 0 || Math.Abs(sum - 1) <= Rounding);
    }

    // Such as min or round, which must be given totals of the same groups.
    private FlowTerm Whole(OperationFormula flow)
    {
        var parts = flow
            .Operands.Where(operand => operand is not ConstantFormula || flow.Operator is Operator.Min or Operator.Max)
            .Select(Of)
            .Where(terms => terms.Count > 0)
            .ToList();
        var terms = parts.SelectMany(each => each).ToList();
        var groups = terms.Select(term => term.Groups | (term.Among.Dependence & Dependence.Sex)).Distinct().ToList();
        if (groups.Count > 1 || terms.Exists(term => term.Among.VariesBy(FlowTerm.ByAge) && (term.Groups & FlowTerm.ByAge) == 0))
        {
            throw MeaningFaults.UnitMismatch.Stop(
                flow.Operation.Span,
                "this mixes totals of different groups of sex or age",
                "give them by the same groups, or apply this to each total before they are joined"
            );
        }

        return new FlowTerm(flow, groups.FirstOrDefault())
        {
            Factor = terms.Exists(term => term.Factor is not null) ? Schedule.Of(1) : null,
        };
    }
}

/// <summary>The population's own flow, inside what a crisis puts in its place.</summary>
internal sealed class NormalFlowFormula(Formula flow) : Formula(Dependence.None, flow.Slopes, flow)
{
    public Formula Flow => Parts[0];

    public override double At(in Circumstances at) => Flow.At(at);

    protected override Formula With(Formula[] parts) => new NormalFlowFormula(parts[0]);
}
