namespace Graunt.Compiler.Typing;

/// <summary>Functions that apply value by value, whatever the shape of their arguments.</summary>
internal static class ArithmeticTyper
{
    public static TypedExpression Type(BuiltIn builtIn, CallSyntax call, Scope scope) =>
        builtIn.Operator == Operator.Concatenate
            ? Concatenate(call, scope)
            : WithArguments(call, scope, typed => Apply(typed, call, scope));

    public static TypedExpression Interpolate(CallSyntax syntax, Scope scope) => WithArguments(syntax, scope, call =>
        {
            var at = Quantity(call[InterpolateCall.At]!, call.BuiltIn);
            var points = Conversions.FromNumeral(call[InterpolateCall.Points]!);
            if (Units.Common(at.Type, points.Type) is not { IsQuantity: true })
            {
                throw KindAdvice.Mismatch("interpolate between", at, points, call.Span);
            }

            return call.With(
                BetweenDays(Quantity(call[InterpolateCall.Values]!, call.BuiltIn).Type.One).As(at.Type.Shape),
                (InterpolateCall.At, at),
                (InterpolateCall.Points, points)
            );
        });

    public static TypedExpression Lookup(CallSyntax syntax, Scope scope) => WithArguments(syntax, scope, call =>
        {
            (Parameter, TypedExpression? Value) Place(Parameter parameter) =>
                (parameter, call[parameter] is { } place ? scope.PerRow(place) : null);

            var places = Array.ConvertAll([LookupCall.Age, LookupCall.Sex, LookupCall.Time], (Parameter parameter) => Place(parameter));
            var shapes = OperatorTyper.ShapesOf(places.Select(place => place.Value));
            if (shapes is not ([] or [Shape.Rows or Shape.List]))
            {
                throw MeaningFaults.Misplaced.Stop(
                    call.Span,
                    "lookup needs single values or columns",
                    "inside a population, use the schedule by its name alone"
                );
            }

            return call.With(call[ScheduleCalls.AnySchedule]!.Type.As(shapes.FirstOrDefault()), places);
        });

    public static TypedExpression Quantity(TypedExpression value, BuiltIn user) =>
        value.Type.IsQuantity || value.Type.Kind == Kind.Missing || value.Type.Has(Nuance.Numeral)
            ? Conversions.FromNumeral(value)
            : throw MeaningFaults.WrongKind.Stop(
                value.Span,
                $"{user.Name} needs a quantity, but this is {value.Type.One.Described()}",
                KindAdvice.WhyText(value) ?? KindAdvice.For(value, DataType.Number.Schedule)
            );

    public static TypedExpression WithArguments(CallSyntax syntax, Scope scope, Func<TypedCall, TypedExpression> complete)
    {
        var bound = scope.Bindings[syntax][0];
        var builtIn = bound.Signature;
        var arguments = builtIn.Parameters.Select(parameter =>
            bound[parameter] is { } written ? Argument(parameter, written, builtIn, scope) : null
        );
        var call = ArgumentTyper.WithDefaults(builtIn, [.. arguments], syntax.Span, scope);
        return TypedExpression.AnyFaulty(call.Children) ? new TypedFault(syntax.Span, call) : complete(call);
    }

    // A parameter for one value takes a list, a column or a schedule of them too.
    private static TypedExpression Argument(Parameter parameter, ExpressionSyntax syntax, BuiltIn owner, Scope scope)
    {
        if (parameter.Type.Shape != Shape.One)
        {
            return ArgumentTyper.Argument(parameter, syntax, owner, table: null, scope);
        }

        var value = scope.Infer(syntax, parameter.Type);
        if (Conversions.ToKind(value, parameter.Type) is { } converted)
        {
            return converted;
        }

        var fix = KindAdvice.WhyText(value) ?? KindAdvice.For(value, parameter.Type.As(value.Type.Shape));
        scope.Report(
            MeaningFaults.WrongKind.At(
                value.Span,
                $"{parameter.Name} needs {parameter.Type.Described()}, but this is {value.Type.One.Described()}",
                fix
            )
        );
        return new TypedFault(syntax.Span, value);
    }

    private static TypedExpression Apply(TypedCall call, CallSyntax syntax, Scope scope)
    {
        var (builtIn, span) = (call.BuiltIn, call.Span);
        var first = call.Children.First();
        var second = call.Children.ElementAtOrDefault(1);
        var roundsToDays = builtIn.Operator == Operator.Round && second?.Type.Has(Nuance.InDays) == true;
        var x = builtIn.Operator is Operator.IsMissing or Operator.Abs
            ? first
            : CalendarTyper.Counted(Conversions.FromNumeral(first), inDays: roundsToDays);
        return builtIn.Operator switch
        {
            _ when ConversionCalls.Parts.Contains(builtIn) => OperatorTyper.Apply(builtIn.Operator!.Value, builtIn.Result, span, scope, x),
            Operator.Hazard when second is null => OwnIntervalHazard(x, span),
            Operator.Hazard or Operator.Risk => OperatorTyper.Apply(builtIn.Operator.Value, builtIn.Result, span, scope, x, second!),
            Operator.IsMissing => IsMissing(x, span, scope),
            Operator.Round => Round(Quantity(x, builtIn), call, syntax, scope),
            _ => OperatorTyper.Apply(builtIn.Operator!.Value, ResultOf(builtIn, Quantity(x, builtIn)), span, scope, x),
        };
    }

    private static DataType BetweenDays(DataType type) => type.Kind == Kind.Day ? DataType.Date : type with { Nuance = Nuance.None };

    private static DataType ResultOf(BuiltIn builtIn, TypedExpression x) =>
        builtIn.Operator switch
        {
            Operator.Abs when !x.Type.IsDate => x.Type,
            Operator.Floor or Operator.Ceiling => BetweenDays(x.Type),
            Operator.Sqrt when x.Type.TimePower % 2 == 0 && !x.Type.IsDate => x.Type.Kind == Kind.Probability
                ? x.Type
                : DataType.OfTimePower(x.Type.TimePower / 2),

            // A bare number beside an age is years, so exp(0.09 * age) is Gompertz's law as it is always written.
            not Operator.Sqrt when (x.Type.TimePower == 0 && !x.Type.IsDate) || x.Type.Kind == Kind.Age => DataType.Number,
            _ => throw MeaningFaults.WrongKind.Stop(
                x.Span,
                $"{builtIn.Name} needs a plain number, but this is {x.Type.One.Described()}",
                $"drop the unit with number({x.Span.Excerpt})"
            ),
        };

    private static TypedCall OwnIntervalHazard(TypedExpression probability, SourceSpan span) =>
        probability.Type.Shape == Shape.Schedule
            ? TypedCall.Of(ScheduleCalls.OwnIntervalHazard, DataType.Rate.Schedule, span, (ScheduleCalls.AnySchedule, probability))
            : throw MeaningFaults.MissingArgument.Stop(
                span,
                "hazard needs the time over which the probability holds",
                "add over: 1 year, for example"
            );

    private static TypedExpression IsMissing(TypedExpression x, SourceSpan span, Scope scope)
    {
        if (KinTyper.IsKin(x.Type))
        {
            return KinTyper.HasNone(x, span, scope);
        }

        return x.Type.IsCell
            ? OperatorTyper.Apply(Operator.IsMissing, DataType.Condition, span, scope, x)
            : throw MeaningFaults.WrongKind.Stop(x.Span, $"{x.Type.Described()} is never missing", "test a value, a column or a relative");
    }

    private static TypedExpression Round(TypedExpression x, TypedCall call, CallSyntax syntax, Scope scope)
    {
        var (span, to) = (call.Span, call.BuiltIn.Parameters[1]);
        call.Site.AtMostOne(to, ArithmeticCalls.Digits);
        if (call[ArithmeticCalls.Digits] is { } digits)
        {
            return OperatorTyper.Apply(Operator.RoundDigits, BetweenDays(x.Type), span, scope, x, digits);
        }

        // In most other tools, the second argument is a number of decimals.
        var multiple = call[to] ?? new TypedConstant(1, DataType.Number, span);
        if (
            syntax.Arguments is [_, { Name: null }]
            && multiple is { Type.Kind: Kind.Number, Known.Number: >= 0 and < 10 and var count }
            && double.IsInteger(count)
        )
        {
            var written = multiple.Span.Excerpt;
            var fix = count == 0 ? "write digits: 0" : $"write digits: {written} for decimals, or to: {written} for a multiple";
            scope.Report(
                MeaningFaults.LikelySlip.At(multiple.Span, $"this rounds to a multiple of {count}, and not to {count} decimals", fix)
            );
        }

        var power = x.Type.IsDate ? 1 : x.Type.TimePower;
        var fits = multiple.Type.IsQuantity && (multiple.Type.Kind == Kind.Number || multiple.Type.TimePower == power);
        return fits
            ? OperatorTyper.Apply(Operator.Round, BetweenDays(x.Type), span, scope, x, multiple)
            : throw KindAdvice.Mismatch("round with", x, multiple, span);
    }

    private static TypedExpression Concatenate(CallSyntax call, Scope scope)
    {
        var parts = call.Arguments.Select(argument => scope.Infer(argument.Value)).ToList();
        if (TypedExpression.AnyFaulty(parts))
        {
            return new TypedFault(call.Span, parts);
        }

        var areUnnamed = call.Arguments.All(argument => argument.Name is null);
        if (parts.Count == 0 || !areUnnamed || parts.Exists(part => !part.Type.IsCell || part.Type.Shape == Shape.Schedule))
        {
            throw MeaningFaults.WrongKind.Stop(
                call.Span,
                "text joins single values or columns, given without names",
                "write text(country, \" \", year), for example"
            );
        }

        return OperatorTyper.Apply(Operator.Concatenate, DataType.Text, call.Span, scope, parts);
    }
}
