using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Arithmetic, comparisons, conditions and <c>if</c>.</summary>
internal static class OperatorTyper
{
    /// <summary>Builds an operation, whose shape is that of its widest operand.</summary>
    public static TypedExpression Apply(
        Operator op,
        DataType result,
        SourceSpan span,
        Scope scope,
        params IReadOnlyList<TypedExpression> operands
    )
    {
        if (operands.Any(operand => operand.Type.Shape == Shape.Rows))
        {
            operands = [.. operands.Select(scope.PerRow)];
        }

        var shapes = ShapesOf(operands);
        if (shapes.Count > 1)
        {
            throw MeaningFaults.Misplaced.Stop(
                span,
                $"a list cannot be combined with a {(shapes.Contains(Shape.Rows) ? "column" : "schedule")}",
                "take one value with value(table, column), or join the tables"
            );
        }

        return new TypedOperation(op, operands, Units.Inheriting(result, op, operands).One.As(shapes.FirstOrDefault()), span);
    }

    /// <summary>The different ways in which some values are more than one.</summary>
    public static List<Shape> ShapesOf(IEnumerable<TypedExpression?> values)
    {
        var shapes = new List<Shape>();
        foreach (var value in values)
        {
            if (value is { Type.Shape: not Shape.One } && !shapes.Contains(value.Type.Shape))
            {
                shapes.Add(value.Type.Shape);
            }
        }

        return shapes;
    }

    public static TypedExpression Unary(UnarySyntax unary, Scope scope)
    {
        var operand = Conversions.FromNumeral(scope.Infer(unary.Operand));
        if (operand.IsFaulty)
        {
            return operand;
        }

        if (unary.Operator == "not")
        {
            return Apply(Operator.Not, DataType.Condition, unary.Span, scope, Condition(operand, "not"));
        }

        if (!operand.Type.IsQuantity || operand.Type.IsDate)
        {
            throw MeaningFaults.UnitMismatch.Stop(
                unary.Span,
                $"{operand.Type.Described()} cannot take a sign",
                "to sort the other way, write descending(column)"
            );
        }

        if (unary.Operator == "+")
        {
            return operand;
        }

        return operand is TypedConstant literal
            ? new TypedConstant(-literal.Value.Number, literal.Type, unary.Span, literal.TimeUnit)
            : Apply(Operator.Negate, operand.Type, unary.Span, scope, operand);
    }

    /// <param name="isExact">An equality is of instants, as it is in an expectation.</param>
    public static TypedExpression Binary(BinarySyntax binary, Scope scope, bool isExact = false)
    {
        var op = OperatorOf(binary.Operator);
        var (left, right) = op.IsComparison() ? ComparedSides(binary, scope) : (scope.Infer(binary.Left), scope.Infer(binary.Right));
        if (TypedExpression.AnyFaulty(left, right))
        {
            return new TypedFault(binary.Span, left, right);
        }

        if (op.IsComparison())
        {
            return Compare(op, left, right, binary.Span, scope, isExact);
        }

        if (op is Operator.And or Operator.Or)
        {
            return Apply(op, DataType.Condition, binary.Span, scope, Condition(left, binary.Operator), Condition(right, binary.Operator));
        }

        if (Misspelling.Of(binary) is { } misspelling)
        {
            scope.Typer.Misspellings.Remove(binary.Left.Span);
            scope.Typer.Misspellings[binary.Span] = misspelling;
            if (right.Type.Kind != Kind.Number && misspelling.IsPlain)
            {
                return new TypedFault(binary.Span);
            }
        }

        return Arithmetic(op, Conversions.FromNumeral(left), Conversions.FromNumeral(right), binary, scope);
    }

    private static TypedExpression Arithmetic(Operator op, TypedExpression left, TypedExpression right, BinarySyntax binary, Scope scope)
    {
        if (op is Operator.Add or Operator.Subtract && Units.IsBareYear(left, right))
        {
            left = new TypedOperation(Operator.CalendarYear, [left], DataType.Date, binary.Span);
        }

        var (type, verb) = op switch
        {
            Operator.Add => (Units.Sum(left, right, subtracts: false), "add"),
            Operator.Subtract => (Units.Sum(left, right, subtracts: true), "subtract"),
            Operator.Multiply => (Units.Product(left.Type, right.Type), "multiply"),
            Operator.Divide => (Units.Quotient(left.Type, right.Type), "divide"),
            _ => (Units.Power(left.Type, right), "take a power with"),
        };
        if (type is null)
        {
            throw KindAdvice.Mismatch(verb, left, right, binary.Span);
        }

        if ((left.Type.IsDate || right.Type.IsDate) && CalendarTyper.Sum(op, left, right, type, binary.Span, scope) is { } onCalendar)
        {
            return onCalendar;
        }

        (left, right) = CalendarTyper.Alike(left, right);
        return Apply(op, type, binary.Span, scope, left, right);
    }

    public static TypedExpression Compare(
        Operator op,
        TypedExpression left,
        TypedExpression right,
        SourceSpan span,
        Scope scope,
        bool isExact = false
    )
    {
        (left, right) = (AsSeenBy(left, right), AsSeenBy(right, left));
        var common = Units.Common(left, right);
        if (common is not { IsCell: true } || (!common.IsQuantity && op is not (Operator.Equal or Operator.Unequal)))
        {
            throw KindAdvice.Mismatch(common is null ? "compare" : "order or compare", left, right, span);
        }

        (left, right) = CalendarTyper.Alike(Conversions.ToCommon(left, common), Conversions.ToCommon(right, common));
        var ofUnits = isExact ? null : MomentTyper.Compare(op, left, right, span, scope);
        return ofUnits ?? Apply(op, DataType.Condition, span, scope, left, right);
    }

    public static TypedExpression If(IfSyntax choice, DataType? expected, Scope scope)
    {
        var condition = scope.Infer(choice.Condition);
        var then = scope.Infer(choice.Then, expected);
        var otherwise = scope.Infer(choice.Else, expected ?? then.Type);
        if (TypedExpression.AnyFaulty(condition, then, otherwise))
        {
            return new TypedFault(choice.Span, condition, then, otherwise);
        }

        condition = Condition(condition, "if");
        var areLists = then.Type.Shape == Shape.List && otherwise.Type.Shape == Shape.List;
        var common = (areLists ? EmptyAside(then.Type, otherwise.Type) : null) ?? Units.Common(then, otherwise);
        if (common is null)
        {
            var fix = KindAdvice.For(otherwise, then.Type)
                ?? KindAdvice.For(then, otherwise.Type)
                ?? "give both the same kind; tables need the same columns";
            throw MeaningFaults.UnitMismatch.Stop(
                choice.Span,
                $"one branch gives {then.Type.Described()}, and the other {otherwise.Type.Described()}",
                fix
            );
        }

        TypedExpression Branch(TypedExpression value) =>
            value.Type.Shape == Shape.List && !common.IsCell ? value : Conversions.ToCommon(value, common);

        if (common.IsCell && (!areLists || condition.Type.Shape == Shape.List))
        {
            return Apply(Operator.If, common, choice.Span, scope, condition, Branch(then), Branch(otherwise));
        }

        if (condition.Type.Shape != Shape.One || then.Type.Shape != otherwise.Type.Shape || KinTyper.IsKin(common))
        {
            throw MeaningFaults.Misplaced.Stop(
                choice.Span,
                $"{then.Type.Described()} can only be chosen once for the whole study",
                "move the if inside, to the value that varies"
            );
        }

        scope.Typer.Columns.UseAll(then);
        scope.Typer.Columns.UseAll(otherwise);
        var type = common.As(then.Type.Shape) with { IsSingle = then.Type.IsSingle && otherwise.Type.IsSingle };
        return new TypedOperation(Operator.If, [condition, Branch(then), Branch(otherwise)], type, choice.Span);
    }

    public static TypedExpression Condition(TypedExpression value, string user) =>
        value.Type.Kind is Kind.Condition or Kind.Missing or Kind.Unknown || value.Type.Has(Nuance.Empty)
            ? value
            : throw MeaningFaults.WrongKind.Stop(
                value.Span,
                $"{user} needs a condition, but this is {value.Type.One.Described()}",
                KindAdvice.For(value, DataType.Condition.Schedule) ?? "compare it with something"
            );

    private static Operator OperatorOf(string symbol) =>
        symbol switch
        {
            "+" => Operator.Add,
            "-" => Operator.Subtract,
            "*" => Operator.Multiply,
            "/" => Operator.Divide,
            "^" => Operator.Power,
            "==" => Operator.Equal,
            "!=" => Operator.Unequal,
            "<" => Operator.Less,
            "<=" => Operator.AtMost,
            ">" => Operator.Greater,
            ">=" => Operator.AtLeast,
            "and" => Operator.And,
            "or" => Operator.Or,
            _ => throw new ArgumentOutOfRangeException(nameof(symbol)),
        };

    private static DataType? EmptyAside(DataType a, DataType b) =>
        (a.Kind, b.Kind) switch
        {
            (Kind.Missing, _) => b.One,
            (_, Kind.Missing) => a.One,
            _ => null,
        };

    // Each side may be a bare category of the other's type, so the one that is surely defined goes first.
    private static (TypedExpression Left, TypedExpression Right) ComparedSides(BinarySyntax binary, Scope scope)
    {
        if (binary.Left is NameSyntax name && MayBeCategory(name, scope))
        {
            var known = scope.Infer(binary.Right);
            return (scope.Infer(binary.Left, known.Type.IsText && known is not TypedConstant ? known.Type : null), known);
        }

        var left = scope.Infer(binary.Left);
        var mayBeWord = left.IsFaulty && binary.Right is NameSyntax;
        return (left, mayBeWord ? left : scope.Infer(binary.Right, left.Type));
    }

    private static bool MayBeCategory(NameSyntax name, Scope scope) =>
        scope.Bindings[name] is WordSymbol or LevelSymbol or SexSymbol or EventSymbol or DefinitionSymbol { Definition: ModelSyntax }
        && scope.Rows?.Table.FindColumn(name.Text) is null;

    // Beside a class's lower bound, a label such as "1990-1995" stands for its own; beside a cause, a crisis stands for its name.
    private static TypedExpression AsSeenBy(TypedExpression value, TypedExpression other)
    {
        var mayBeLabel =
            value.Type is { Kind: Kind.Text, Shape: Shape.One } && value.Type.Levels?.Any(level => level.Any(char.IsAsciiDigit)) != false;
        var hasClasses = other.Type.IsQuantity && !other.Type.IsOnDay && !other.Type.Has(Nuance.Moment | Nuance.Empty);
        if (mayBeLabel && hasClasses && other.Resolved is TypedColumn)
        {
            return TypedCall.Of(LabelStartCall.BuiltIn, other.Type.One, value.Span, (LabelStartCall.Label, value));
        }

        return value.Type.Kind == Kind.Model && other.Type.IsText ? Conversions.ToKind(value, DataType.Text) ?? value : value;
    }
}
