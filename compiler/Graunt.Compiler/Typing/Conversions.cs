namespace Graunt.Compiler.Typing;

/// <summary>Where a value of one type may stand for another. No number changes here: only how it is to be read.</summary>
internal static class Conversions
{
    /// <summary>The expression as the wanted type, in its own shape where the wanted shape allows it; null if it does not fit.</summary>
    public static TypedExpression? To(TypedExpression expression, DataType wanted)
    {
        if (expression.IsFaulty)
        {
            return expression;
        }

        if (wanted.Shape == Shape.List)
        {
            return ToList(expression, wanted);
        }

        var shape = expression.Type.Shape;
        var takesSchedule = wanted.Is(Models.Target) || wanted.Is(Models.DurationDistribution);
        var fits = shape == Shape.One || shape == wanted.Shape || (shape == Shape.Schedule && takesSchedule);
        return fits ? ToKind(expression, wanted) : null;
    }

    /// <summary>The expression as the wanted kind, whatever its shape.</summary>
    public static TypedExpression? ToKind(TypedExpression expression, DataType wanted)
    {
        var type = expression.Type;
        return (wanted.Kind, type.Kind) switch
        {
            (Kind.Unknown, _) or (_, Kind.Unknown) => expression,
            _ when type.Has(Nuance.Empty) && wanted.IsCell && wanted.Kind != type.Kind => expression.As(wanted.As(type.Shape)),
            _ when type.Has(Nuance.Numeral) && wanted.IsQuantity => ToKind(FromNumeral(expression), wanted),
            (Kind.Text or Kind.Sex, Kind.Missing) => expression.As(wanted.One),
            (_, Kind.Missing) => wanted.IsCell ? Retyped(expression, wanted) : null,
            (Kind.Model, _) => ToModel(expression, wanted),
            (Kind.Range, Kind.Range) => type.Over.WidensTo(wanted.Over) ? Retyped(expression, wanted) : null,
            (Kind.Range, _) when type.Kind.WidensTo(wanted.Over) && type.Shape == Shape.One => LoneRange(expression, wanted),
            (Kind.Sex, Kind.Text) => new TypedOperation(Operator.SexOf, [expression], DataType.Sex.As(type.Shape), expression.Span),
            (Kind.Text, Kind.Sex) => expression,
            (Kind.Text, Kind.Model) when type.Is(Models.Crisis) => NameOf(expression),
            (Kind.Compound, Kind.Compound) => type.TimePower == wanted.TimePower ? expression : null,
            _ when wanted.Kind == type.Kind => expression,
            _ when type.Kind.WidensTo(wanted.Kind) || (expression.IsBareZero && wanted.IsQuantity) => Retyped(expression, wanted),
            _ => null,
        };
    }

    /// <summary>Gives an expression the type that it has in common with another.</summary>
    public static TypedExpression ToCommon(TypedExpression expression, DataType common) =>
        common.IsQuantity ? Retyped(FromNumeral(expression), common) : ToKind(expression, common) ?? expression;

    /// <summary>Texts that all spell numbers, as those numbers; anything else as it is.</summary>
    public static TypedExpression FromNumeral(TypedExpression value) =>
        value.Type.Has(Nuance.Numeral)
            ? TypedCall.Of(NumberCall.BuiltIn, DataType.Number.As(value.Type.Shape), value.Span, (NumberCall.X, value))
            : value;

    /// <summary>A list's type, with what it tells of its items.</summary>
    public static DataType ListOf(IReadOnlyList<TypedExpression> items, DataType item) =>
        item.List with
        {
            IsSingle = items.Count == 1,
            IsCut = items.Any(each => each.Type.IsCut),
            IsExact = false,
        };

    private static TypedExpression Retyped(TypedExpression expression, DataType wanted)
    {
        var type = expression.Type;
        if (type.IsQuantity && type.Kind == wanted.Kind)
        {
            return expression;
        }

        return expression.As(
            wanted.As(type.Shape) with
            {
                IsCut = type.IsCut,
                IsExact = type.IsExact,
                IsSingle = type.IsSingle,
                Nuance = type.Nuance | (type.IsOnDay ? Nuance.OnDay : Nuance.None),
            }
        );
    }

    // Beside a cause, a crisis stands for its name.
    private static TypedExpression? NameOf(TypedExpression crisis) =>
        crisis.Resolved is TypedCall call && call.BuiltIn == CrisisBlock.BuiltIn
            ? call[Parameter.OwnName]!.As(DataType.Text, crisis.Span)
            : null;

    private static TypedCall LoneRange(TypedExpression bound, DataType wanted) =>
        RangeTyper.Range(bound, bound, RangeTyper.UnitOf(bound), RangeTyper.TypeOver(wanted.Over, bound.Type), bound.Span);

    private static TypedExpression? ToModel(TypedExpression expression, DataType wanted)
    {
        var (type, span) = (expression.Type, expression.Span);
        if (type.Is(wanted))
        {
            return wanted.Over == Kind.Unknown || wanted.Over == type.Over ? expression : null;
        }

        if (wanted.Is(Models.DurationDistribution) && ToKind(expression, DataType.Of(wanted.Over)) is { Type.IsQuantity: true } value)
        {
            return TypedCall.Of(DistributionCalls.Fixed, wanted.One, span, (DistributionCalls.Only, value));
        }

        if (wanted.Is(Models.Target) && type.Kind is Kind.Rate or Kind.Probability or Kind.Flow)
        {
            return TypedCall.Of(
                OverallCall.BuiltIn,
                Models.Target,
                span,
                (OverallCall.Level, expression),
                (OverallCall.Among, TypedConstant.Truth(true, span))
            );
        }

        return null;
    }

    private static TypedExpression? ToList(TypedExpression expression, DataType wanted)
    {
        var type = expression.Type;
        if (type is { Kind: Kind.Range, Shape: Shape.One } && wanted.Kind != Kind.Range)
        {
            var starts = (wanted.Kind == Kind.Unknown ? DataType.Of(type.Over).List : wanted) with
            {
                IsSingle = false,
                Nuance = type.Nuance,
            };
            return type.Over.WidensTo(starts.Kind)
                ? TypedCall.Of(RangeCalls.Starts, starts, expression.Span, (RangeCalls.Range, expression))
                : null;
        }

        var items = type.Shape == Shape.List ? expression.Items : [expression];
        var needsNoItem = type.Shape == Shape.List && type.Kind == wanted.Kind && type.Kind != Kind.Model;
        if (items is null || needsNoItem)
        {
            return type.Kind == Kind.Model && !type.Is(wanted) ? null : ToKind(expression, wanted.One);
        }

        var converted = items.Select(item => item.Type.Shape == Shape.One ? To(item, wanted.One) : null).OfType<TypedExpression>().ToList();
        if (converted.Count < items.Count)
        {
            return null;
        }

        var anyItem = wanted.Kind == Kind.Unknown ? DataType.Missing : wanted;
        var item = converted.Count > 0 && !wanted.IsText ? converted[0].Type : anyItem;
        item = item.Kind == Kind.Text && type.Kind == Kind.Text ? type.One : item;
        return new TypedList(converted, ListOf(converted, item), expression.Span);
    }
}
