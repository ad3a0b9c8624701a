namespace Graunt.Compiler.Typing;

/// <summary>The kind that each operator yields. Null means that the operands do not fit.</summary>
internal static class Units
{
    public static string Singular(string unit) => unit.EndsWith('s') ? unit[..^1] : unit;

    /// <summary>In <c>2000 + 10 years</c>, the number is a calendar year; see <see cref="Operator.CalendarYear"/>.</summary>
    public static bool IsBareYear(TypedExpression left, TypedExpression right) =>
        left is { Type: { Kind: Kind.Number, Shape: Shape.One }, IsBareZero: false } && right.Type.Kind == Kind.Duration;

    /// <summary>The one type in which two values can be compared, or can stand in one list or column.</summary>
    public static DataType? Common(TypedExpression left, TypedExpression right) =>
        (left, right) switch
        {
            ({ IsBareZero: true }, { Type.IsQuantity: true }) when !right.Type.Has(Nuance.Empty) => right.Type.One,
            ({ Type.IsQuantity: true }, { IsBareZero: true }) when !left.Type.Has(Nuance.Empty) => left.Type.One,
            _ => Common(left.Type, right.Type),
        };

    public static DataType? Common(DataType left, DataType right)
    {
        var (a, b) = (SeenBy(left, right).One, SeenBy(right, left).One);
        var common = Either(a, b) ?? Either(b, a);
        return common is null ? null : common with { Nuance = Shared(a, b) };
    }

    /// <summary>What a result inherits from its operands, beside what its own type says.</summary>
    public static DataType Inheriting(DataType result, Operator op, IReadOnlyList<TypedExpression> operands)
    {
        var passesOn = op is Operator.Add or Operator.Subtract or Operator.Multiply or Operator.Divide or Operator.Negate or Operator.Abs;
        if (!passesOn)
        {
            return result;
        }

        var lengths = operands.Where(operand => operand.Type.TimePower == 1).ToList();
        var isInDays = result.TimePower == 1 && lengths.Count > 0 && lengths.TrueForAll(length => length.Type.Has(Nuance.InDays));
        var isMoment = operands.Any(operand => operand.Type.Has(Nuance.Moment));
        var span = op is Operator.Negate or Operator.Abs ? result.Nuance & Nuance.BetweenDays : Nuance.None;
        return result with { Nuance = span | (isInDays ? Nuance.InDays : Nuance.None) | (isMoment ? Nuance.Moment : Nuance.None) };
    }

    public static DataType? Sum(TypedExpression left, TypedExpression right, bool subtracts)
    {
        var (a, b) = (left.Type, right.Type);
        if (a.IsDate || b.IsDate)
        {
            return (a.TimePower, b.TimePower) switch
            {
                _ when !a.IsCell || !b.IsCell => null,
                (0, 1) or (1, 0) when a.IsDate || !subtracts => DataType.Date,
                (0, 0) when subtracts && Common(a, b) is not null => DataType.Duration,
                _ => null,
            };
        }

        if (subtracts && a.Kind == Kind.Age && b.Kind == Kind.Age)
        {
            return DataType.Duration;
        }

        return Common(left, right) is { IsQuantity: true } common ? common : null;
    }

    public static DataType? Product(DataType a, DataType b)
    {
        if (!Scales(a) || !Scales(b))
        {
            return null;
        }

        var people = (IsPeople(a) ? 1 : 0) + (IsPeople(b) ? 1 : 0);
        return (a.TimePower + b.TimePower, a.TimePower) switch
        {
            (0, _) when people == 1 => DataType.Count,
            (0, 0) when people == 0 && (a.Kind == Kind.Probability || b.Kind == Kind.Probability) => DataType.Probability,
            (-1, _) when people == 1 => DataType.Flow,
            (1, _) when a.Kind == Kind.Age || b.Kind == Kind.Age => people == 0 ? DataType.Age : DataType.Duration,
            var (power, _) => DataType.OfTimePower(power),
        };
    }

    public static DataType? Quotient(DataType a, DataType b) =>
        (a.Kind, b.Kind) switch
        {
            _ when !Scales(a) || !Scales(b) => null,

            // A column of plain numbers may well be counts too.
            (Kind.Count, Kind.Number) when b.Shape != Shape.One => DataType.Number,
            (Kind.Probability, Kind.Probability) => DataType.Number,
            (_, Kind.Number or Kind.Probability) => a.One,
            (Kind.Flow, Kind.Rate) => DataType.Count,
            _ => DataType.OfTimePower(a.TimePower - b.TimePower),
        };

    public static DataType? Power(DataType a, TypedExpression exponent)
    {
        if (!Scales(a) || exponent.Type.Kind is not (Kind.Number or Kind.Probability))
        {
            return null;
        }

        if (a.TimePower == 0)
        {
            return a.Kind == Kind.Probability ? DataType.Probability : DataType.Number;
        }

        // The exponent is part of the unit, so it must be known before the run.
        var power = (exponent.Known?.Number ?? double.NaN) * a.TimePower;
        return double.IsInteger(power) && Math.Abs(power) < 100 ? DataType.OfTimePower((int)power) : null;
    }

    private static DataType SeenBy(DataType type, DataType other) =>
        type switch
        {
            _ when type.Has(Nuance.Empty) && other.IsCell && other.Kind != Kind.Missing && !other.Has(Nuance.Empty) => DataType.Missing,
            _ when type.Has(Nuance.Numeral) && (other.IsQuantity || other.Kind == Kind.Range) && !other.Has(Nuance.Empty) =>
                DataType.Number,
            _ => type,
        };

    private static Nuance Shared(DataType a, DataType b)
    {
        if (a.Kind == Kind.Missing || b.Kind == Kind.Missing)
        {
            return a.Nuance | b.Nuance;
        }

        var ofEither = (a.Nuance | b.Nuance) & (Nuance.Moment | Nuance.BetweenDays);
        return (a.Nuance & b.Nuance) | ofEither | (a.IsOnDay || b.IsOnDay ? Nuance.OnDay : Nuance.None);
    }

    private static bool Scales(DataType type) => type.IsQuantity && !type.IsDate;

    private static bool IsPeople(DataType type) => type.Kind is Kind.Count or Kind.Flow;

    private static DataType? Either(DataType a, DataType b) =>
        (a.Kind, b.Kind) switch
        {
            (_, Kind.Missing) when a.IsCell => a,
            (Kind.Count or Kind.Probability or Kind.Age or Kind.Date, Kind.Number) or (Kind.Age, Kind.Duration) or (Kind.Date, Kind.Day) =>
                a,
            (Kind.Day, Kind.Number) => DataType.Date,
            (Kind.Sex, Kind.Text) => a,
            (Kind.Text, Kind.Text) => DataType.Text with
            {
                Levels = a.Levels is null || b.Levels is null ? null : [.. a.Levels.Union(b.Levels)],
                IsClosed = a.IsClosed && b.IsClosed,
            },
            (Kind.Range, Kind.Range) => Either(DataType.Of(a.Over), DataType.Of(b.Over)) is { } over
                ? DataType.RangeOf(over.Kind) with
                {
                    IsCut = a.IsCut || b.IsCut,
                }
                : null,
            (Kind.Range, _) when b.IsQuantity => Common(DataType.Of(a.Over), b) is { } over
                ? DataType.RangeOf(over.Kind) with
                {
                    IsCut = a.IsCut,
                }
                : null,
            (Kind.Model, Kind.Model) => a.Model == b.Model && a.Over == b.Over && SameColumns(a, b) ? a : null,
            (Kind.Table, Kind.Table) => SameColumns(a, b)
                ? DataType.Table(a.Columns.Zip(b.Columns, (x, y) => new ColumnType(x.Name, Common(x.Type, y.Type)!)))
                : null,
            _ => a.Kind == b.Kind && a.TimePower == b.TimePower ? a : null,
        };

    private static bool SameColumns(DataType a, DataType b) =>
        a.Columns.Count == b.Columns.Count
        && a.Columns.Zip(b.Columns)
            .All(pair => pair.First.Name == pair.Second.Name && Common(pair.First.Type, pair.Second.Type) is not null);
}
