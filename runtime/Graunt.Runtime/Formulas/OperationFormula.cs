using System.Runtime.CompilerServices;

namespace Graunt.Runtime.Formulas;

/// <summary>Arithmetic, a comparison or an <c>if</c> over schedules.</summary>
internal sealed class OperationFormula : Formula
{
    private readonly Operation operation;
    private readonly Operator op;
    private readonly bool isRate;

    private OperationFormula(Operation operation, Formula[] operands, bool isRate)
        : base(
            CutsDiagonally(operation.Operator, operands) ? Dependence.Cohort : Dependence.None,
            SlopesOf(operation.Operator, operands),
            operands
        ) => (this.operation, op, this.isRate) = (operation, operation.Operator, isRate);

    public Operator Operator => op;

    /// <summary>Its operands are in the order of <see cref="Operands"/>.</summary>
    public Operation Operation => operation;

    public IReadOnlyList<Formula> Operands => Parts;

    public override IEnumerable<Schedule> Factors =>
        op switch
        {
            Operator.Multiply => Parts.SelectMany(part => part.Factors),
            Operator.Divide => [.. Parts[0].Factors, new OperationFormula(operation, [new ConstantFormula(1), Parts[1]], isRate)],
            _ => [this],
        };

    public override bool HasSeasons
    {
        get
        {
            var isPartOfYear =
                op == Operator.Subtract
                && Parts is [var date, OperationFormula { Operator: Operator.Floor }]
                && date == PersonFormulas.Time;
            var comesRound = op is Operator.Month or Operator.Week or Operator.DayOfMonth or Operator.Sin or Operator.Cos;
            return isPartOfYear || (comesRound && VariesBy(Dependence.Time)) || base.HasSeasons;
        }
    }

    public static Formula Of(Operation operation, Formula[] operands)
    {
        if (operation.Operator == Operator.SexOf)
        {
            return new FunctionFormula(code => SexOf(code, operation.Span), operands[0]);
        }

        // A rate is zero outside its ages, so reading it first spares the other factor from covering them.
        var isFactorTimesRate = operation is { Operator: Operator.Multiply, Operands: [{ Type.TimePower: 0 }, { Type.TimePower: < 0 }] };
        var readsRateFirst = isFactorTimesRate && operands[0].OwnDescendants().Any(part => part is TableFormula);
        return readsRateFirst
            ? Checked(operation with { Operands = [.. operation.Operands.Reverse()] }, [operands[1], operands[0]], isRate: false)
            : Checked(operation, operands, isRate: false);
    }

    /// <summary>As part of a rate. Where a first factor is zero nobody is at risk, so an engine does not read the second.</summary>
    public Formula AsRate() => op == Operator.Multiply && !isRate ? new OperationFormula(operation, Parts, isRate: true) : this;

    public override double At(in Circumstances at)
    {
        var x = Parts[0].At(at);
        if (op == Operator.If)
        {
            return Parts[OperatorRules.Holds(x) ? 1 : 2].At(at);
        }

        if (op == Operator.Multiply && x == 0)
        {
            return isRate ? x : x * SecondFactor(at);
        }

        if (OperatorRules.Settles(op, x))
        {
            return x;
        }

        var y = Parts.Length == 1 ? x : Parts[1].At(at);
        var result = Parts.Length == 1 ? OperatorRules.Apply(op, x) : OperatorRules.Apply(op, x, y);
        return OperatorRules.HasNoAnswer(result, x, y) ? throw NoAnswer(x, y, at) : result;
    }

    public override double NextJump(in Circumstances at, Direction direction)
    {
        // Along one life, only the branch that is taken matters; a period's table must suit every age.
        if (op == Operator.If && direction != Direction.Time && Parts[0].Slopes[direction] == 0)
        {
            return Math.Min(Parts[0].NextJump(at, direction), Parts[OperatorRules.Holds(Parts[0].At(at)) ? 1 : 2].NextJump(at, direction));
        }

        var jump = base.NextJump(at, direction);
        var rise = Gap(op, Parts, direction);
        if (rise == 0 || double.IsNaN(rise))
        {
            return jump;
        }

        var x = Parts[0].At(at);
        var goal = op.IsComparison() ? Parts[1].At(at) : NextChange(x, isRising: rise > 0);
        var crossing = (goal - x) / rise;
        return crossing > 0 ? Math.Min(jump, crossing) : jump;
    }

    protected override Formula With(Formula[] parts) => Checked(operation, parts, isRate);

    private static Formula Checked(Operation operation, Formula[] operands, bool isRate)
    {
        // A param that switches an effect off, as in `if partner.hiv == infected then 1 else 1`, then costs nothing.
        // A test of sex or age stays, because in a flow it says whose total each branch is.
        if (
            operation.Operator == Operator.If
            && operands is [var test, ConstantFormula then, ConstantFormula otherwise]
            && then.Value == otherwise.Value
            && (!test.VariesBy(FlowTerm.ByGroup) || !test.VariesOnlyBy(Dependence.Projectable))
        )
        {
            return then;
        }

        var formula = new OperationFormula(operation, operands, isRate);
        return formula.Size <= MostOperations
            ? formula
            : throw SyntaxFaults.TooLarge.Stop(
                operation.Span,
                $"this schedule is made of more than {MostOperations:N0} operations, which is the limit",
                "put its values in a table"
            );
    }

    private static double SexOf(double code, SourceSpan span) =>
        Categories.TextOf(code) is { } label ? Categories.CodeOf(SexWords.Read(label, span, () => "")) : double.NaN;

    // A table need not cover the people for whom it would be multiplied by zero.
    private double SecondFactor(in Circumstances at)
    {
        try
        {
            return Parts[1].At(at);
        }
        catch (FaultException fault) when (fault.Diagnostic.Fault == RunFaults.ScheduleLacks)
        {
            return 1;
        }
    }

    private double NextChange(double x, bool isRising)
    {
        if (!op.IsOfCalendar())
        {
            return isRising ? Math.Floor(x) + 1 : Math.Ceiling(x) - 1;
        }

        if (Calendar.DayOf(isRising ? x : x - 1e-6) is not { } day)
        {
            return double.NaN;
        }

        double PartOf(DateOnly other) => OperatorRules.Apply(op, Calendar.YearOf(other));

        var part = PartOf(day);
        while (PartOf(day.AddDays(isRising ? 1 : -1)) == part)
        {
            day = day.AddDays(isRising ? 1 : -1);
        }

        return Calendar.YearOf(isRising ? day.AddDays(1) : day);
    }

    private FaultException NoAnswer(double x, double y, Circumstances at)
    {
        var fix = op == Operator.Hazard && x == 1 ? "an open age group needs a rate, such as its mx" : "test for the case with if";
        return RunFaults.Arithmetic.Stop(operation.Span, OperatorRules.WhyNoAnswer(op, x, y) + Describe(at), fix);
    }

    private static bool IsStepwise(Operator op) => op is Operator.Floor or Operator.Ceiling || op.IsOfCalendar();

    // How fast the two sides of a comparison close in on each other, or a rounded value on its next whole number.
    private static double Gap(Operator op, Formula[] operands, Direction direction) =>
        op switch
        {
            _ when op.IsComparison() => operands[0].Slopes[direction] - operands[1].Slopes[direction],
            _ when IsStepwise(op) => operands[0].Slopes[direction],
            _ => 0,
        };

    // Such a jump falls at a different age in each year, or at a different date for each age, so no table by age and period holds it.
    private static bool CutsDiagonally(Operator op, Formula[] operands) =>
        Gap(op, operands, Direction.Time) is not (0 or double.NaN) && operands.Any(operand => operand.VariesBy(Dependence.Age));

    private static Slopes SlopesOf(Operator op, Formula[] operands) =>
        Slopes.Of(direction =>
        {
            var (a, b) = (operands[0].Slopes[direction], operands[^1].Slopes[direction]);
            return op switch
            {
                Operator.Add => a + b,
                Operator.Subtract => a - b,
                Operator.Negate => -a,
                Operator.Multiply when operands[1] is ConstantFormula factor => a * factor.Value,
                Operator.Multiply when operands[0] is ConstantFormula factor => b * factor.Value,
                Operator.Divide when operands[1] is ConstantFormula divisor => a / divisor.Value,
                Operator.IsMissing => 0,
                Operator.If => a == 0 && operands[1].Slopes[direction] == b ? b : double.NaN,
                _ when op.IsComparison() || IsStepwise(op) => double.IsNaN(a - b) ? double.NaN : 0,
                _ => a == 0 && b == 0 ? 0 : double.NaN,
            };
        });
}

/// <summary>1 where a condition holds, and 0 where it does not or is missing.</summary>
internal sealed class Indicator(Formula condition) : Formula(Dependence.None, condition.Slopes, condition)
{
    // One condition stays one schedule, so that what a projection has counted for it is found again.
    private static readonly ConditionalWeakTable<Formula, Schedule> Known = [];

    public static Schedule Of(Formula condition) => Known.GetValue(condition, Factored);

    public override double At(in Circumstances at) => OperatorRules.Holds(Parts[0].At(at)) ? 1 : 0;

    protected override Formula With(Formula[] parts) => new Indicator(parts[0]);

    // Each side of an and becomes a factor, so that those in age and own states can be tabulated.
    private static Schedule Factored(Formula condition) =>
        condition is OperationFormula { Operator: Operator.And } both
            ? new Product([.. both.Operands.Select(Of)])
            : new Indicator(condition);
}
