namespace Graunt.Compiler.Typing;

/// <summary><c>number</c>, <c>date</c> and the bounds of a class, whose meaning depends on what they are given.</summary>
internal static class ConversionTyper
{
    public static TypedExpression Number(CallSyntax syntax, Scope scope) => ArithmeticTyper.WithArguments(syntax, scope, call =>
        {
            var x = call[NumberCall.X]!;
            if (x.Type.IsText)
            {
                return CellByCell(call, DataType.Number, scope);
            }

            RefuseIdle(call, NumberCall.Decimal, "a quantity");
            var plain = x.Type.Kind == Kind.Condition ? x : CalendarTyper.Counted(ArithmeticTyper.Quantity(x, call.BuiltIn), inDays: false);
            var isMoment = x.Type.Has(Nuance.Moment) || x.Type.IsOnDay;
            return plain.As(DataType.Number.As(x.Type.Shape).With(isMoment ? Nuance.Moment : Nuance.None), call.Span);
        });

    public static TypedExpression Date(CallSyntax syntax, Scope scope) => ArithmeticTyper.WithArguments(syntax, scope, call =>
        {
            var x = call[DateCall.X]!;
            call.Site.AtMostOne(DateCall.Month, DateCall.Layout);
            call.Site.OnlyWith(DateCall.DayOfMonth, DateCall.Month);
            if (call[DateCall.Month] is { } month && (x.Type.IsText || month.Type.Kind is not (Kind.Number or Kind.Missing)))
            {
                if (!x.Type.Has(Nuance.Numeral) || month.Type.IsText)
                {
                    throw MeaningFaults.WrongKind.Stop(
                        month.Span,
                        "a year and a month must be numbers",
                        $"for a text's order, write layout: {month.Span.Excerpt}; to read digits, use number(...)"
                    );
                }
            }

            var isYear = !(x.Type.IsText && !x.Type.Has(Nuance.Numeral)) && call[DateCall.Month] is null && call[DateCall.Layout] is null;
            if (isYear)
            {
                RefuseIdle(call, DateCall.Century, "a decimal year");
                var year = Conversions.ToKind(x, DataType.Date) ?? throw Unfit(x, call, "a number or a text");
                return year.As(year.Type, call.Span);
            }

            if (x.Type.Kind == Kind.Day && call[DateCall.Month] is null)
            {
                return x.As(x.Type, call.Span);
            }

            return x.Type.IsText || x.Type.Kind is Kind.Number or Kind.Date or Kind.Missing
                ? CellByCell(call, DataType.Day, scope)
                : throw Unfit(x, call, "a number or a text");
        });

    public static TypedExpression Bound(CallSyntax syntax, Scope scope) => ArithmeticTyper.WithArguments(syntax, scope, call =>
        {
            var x = call[ConversionCalls.Labels]!;
            if (x.Type.Kind != Kind.Text && !x.Type.IsQuantity)
            {
                throw Unfit(x, call, "labels or classes");
            }

            return CellByCell(call, x.Type.IsText ? DataType.Number : x.Type, scope);
        });

    /// <summary>The call in the shape of its widest argument. The runtime computes it for each cell, and so not for each person.</summary>
    public static TypedCall CellByCell(TypedCall call, DataType result, Scope scope)
    {
        var perRow = call
            .BuiltIn.Parameters.Where(parameter => call[parameter] is { Type.IsCell: true })
            .Select(parameter => (parameter, (TypedExpression?)scope.PerRow(call[parameter]!)));
        call = call.With(call.Type, [.. perRow]);
        var shapes = OperatorTyper.ShapesOf(call.Children);
        return shapes is [] or [Shape.Rows or Shape.List]
            ? call.With(result.As(shapes.FirstOrDefault()))
            : throw MeaningFaults.Misplaced.Stop(
                call.Span,
                $"{call.BuiltIn.Name} needs single values, or columns of one table",
                "compute it in a table with add, and make the schedule from that"
            );
    }

    private static void RefuseIdle(TypedCall call, Parameter parameter, string given)
    {
        if (call[parameter] is { } idle)
        {
            throw MeaningFaults.UnknownArgument.Stop(idle.Span, $"{parameter.Name} has no effect on {given}", $"remove {parameter.Name}");
        }
    }

    private static FaultException Unfit(TypedExpression x, TypedCall call, string wanted) =>
        MeaningFaults.WrongKind.Stop(
            x.Span,
            $"{call.BuiltIn.Name} needs {wanted}, but this is {x.Type.One.Described()}",
            KindAdvice.For(x, DataType.Number.As(x.Type.Shape)) ?? $"give {wanted}"
        );
}
