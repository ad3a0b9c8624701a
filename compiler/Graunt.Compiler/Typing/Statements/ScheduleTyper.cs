namespace Graunt.Compiler.Typing;

/// <summary>The <c>schedule</c> statement: an expression about a person, or a column of a table by its axes.</summary>
internal static class ScheduleTyper
{
    public static readonly string[] Kinds =
    [
        "number",
        "probability",
        "rate",
        "people",
        "animals",
        "count",
        "duration",
        "age",
        "years",
        "months",
        "days",
    ];

    private const string UnionDuration = "union_duration";

    private static readonly string[] Roles = ["age", "sex", "year", "birth_date", "parity", "area", "in_union", UnionDuration];

    public static TypedExpression Type(ScheduleSyntax schedule, Scope scope)
    {
        var unit = schedule.Kind is null ? null : Declared(schedule.Kind);
        return schedule.Table is null ? OfFormula(schedule, unit, scope) : OfTable(schedule, schedule.Table, unit, scope);
    }

    /// <summary>What a column of a schedule's table, or a key of a calibration, stands for in a person.</summary>
    public static TypedExpression Attribute(NameSyntax role, Scope scope)
    {
        var states = scope.Declarations.States;
        var spelt = AxisRoles.Of(role.Text) ?? role.Text.ToLowerInvariant();
        var word = states.ContainsKey(role.Text) ? role.Text : Synonyms.Of(spelt).FirstOrDefault(spelt);
        if (word == UnionDuration)
        {
            return TypedCall.Of(
                PersonCalls.Since,
                DataType.Duration.Schedule,
                role.Span,
                (PersonCalls.Event, TypedConstant.Word("union", role.Span))
            );
        }

        var roles = Roles.Concat(states.Keys).ToList();
        if (roles.Contains(word))
        {
            return KinTyper.Personal(role, scope.Declarations.Personal(word)!, scope);
        }

        var fix =
            $"say what the column means, as in by year: {Spelling.Written(role.Text)}, or keep one of its values with where; a schedule varies by {Spelling.List(roles, "or")}";
        throw new FaultException(
            MeaningFaults.UnknownName.At(role.Span, $"a schedule cannot vary by {role.Text}", fix).Suggesting(role.Text, roles)
        );
    }

    private static TypedExpression OfFormula(ScheduleSyntax schedule, TypedConstant? unit, Scope scope)
    {
        var formula = InUnit(scope.ForPerson.Infer(schedule.Value), unit, scope);
        if (!formula.IsFaulty && (!formula.Type.IsCell || formula.Type.Shape == Shape.List))
        {
            throw MeaningFaults.WrongKind.Stop(
                formula.Span,
                $"a schedule cannot be {formula.Type.Described()}",
                $"write schedule {schedule.Name.Text}: KIND = COLUMN by age, sex from TABLE"
            );
        }

        return formula.As(formula.Type.Schedule);
    }

    private static TypedExpression OfTable(ScheduleSyntax schedule, ExpressionSyntax source, TypedConstant? unit, Scope scope)
    {
        var table = ArgumentTyper.Table(source, ScheduleCall.BuiltIn, scope);
        if (table.IsFaulty)
        {
            return table;
        }

        var rows = scope.Over(table.Type);
        scope.Typer.Names.RowScopes.Add((schedule.Span with { Start = schedule.Value.Span.Start, End = source.Span.Start }, table.Type));
        var cell = schedule.Value is NameSyntax name
            ? rows.Guard(name.Span, () => rows.Column(NameTyper.ColumnOf(table.Type, name), name))
            : rows.InferPerRow(schedule.Value);
        var value = cell.IsFaulty
            ? cell
            : rows.Guard(cell.Span, () => InUnit(ArithmeticTyper.Quantity(cell, ScheduleCall.BuiltIn), unit, rows));
        var axes = schedule.Axes.Select(axis => rows.Guard(axis.Column.Span, () => Axis(axis, table.Type, rows))).ToList();
        foreach (var same in axes.OfType<TypedCall>().GroupBy(RoleOf).Where(same => same.Count() > 1))
        {
            scope.Report(MeaningFaults.Duplicate.At(same.Last().Span, $"the schedule already varies by {same.Key}", "remove one of them"));
        }

        var type = value.IsFaulty && unit is not null ? unit.Type : value.Type;
        return TypedCall.Of(
            ScheduleCall.BuiltIn,
            type.Schedule,
            schedule.Name.Span,
            (Parameter.OwnName, TypedConstant.Word(schedule.Name.Text, schedule.Name.Span)),
            (ScheduleCall.Rows, table),
            (ScheduleCall.Value, value),
            (ScheduleCall.Axes, new TypedList(axes, Models.Section.List, schedule.Span))
        );
    }

    private static string RoleOf(TypedCall axis)
    {
        var attribute = (TypedCall)axis[AxisCall.Attribute]!;
        return attribute.Children.FirstOrDefault()?.Known?.Text ?? attribute.BuiltIn.Name;
    }

    private static TypedCall Axis(AxisSyntax axis, DataType table, Scope rows)
    {
        if (axis.Wrapper is { Text: not "lower_bounds" } wrapper)
        {
            throw MeaningFaults.UnknownName.Stop(
                wrapper.Span,
                $"{wrapper.Text} has no meaning here",
                "write a column's name, or lower_bounds(column)"
            );
        }

        var (name, span) = (axis.Column.Text, axis.Column.Span);
        var column = NameTyper.ColumnOf(table, axis.Column);
        var attribute = Attribute(axis.Role ?? axis.Column, rows);
        var cells = rows.Column(column, axis.Column);
        if (!CanHold(column.Type, attribute.Type))
        {
            throw MeaningFaults.WrongKind.Stop(
                span,
                $"{name} must hold {attribute.Type.One.Described()}, but it holds {column.Type.Described()}",
                $"recode it, as in add({name}: if {name} == 1 then ... else ...)"
            );
        }

        var hasBounds = attribute.Type.IsQuantity && !column.Type.IsText;
        var end =
            hasBounds && table.FindColumn(column.Name + ColumnType.EndSuffix) is { Type.IsText: false } bound
                ? rows.Column(bound, span)
                : null;
        return TypedCall.Of(
            AxisCall.BuiltIn,
            Models.Section,
            span,
            (AxisCall.Attribute, attribute),
            (AxisCall.Column, attribute.Type.Kind == Kind.Sex ? Conversions.ToKind(cells, DataType.Sex) : cells),
            (AxisCall.End, end),
            (AxisCall.AnyBounds, TypedConstant.Truth(axis.Wrapper is not null, span))
        );
    }

    private static bool CanHold(DataType column, DataType attribute) =>
        attribute switch
        {
            _ when column.Kind == Kind.Missing => true,
            { IsQuantity: true } => column.Kind is Kind.Text or Kind.Number || Units.Common(attribute, column) is not null,
            { IsText: true } => column.IsText,
            _ => column.Kind is Kind.Condition or Kind.Number,
        };

    /// <summary>The declared type, and what a plain number must be multiplied by to be in it.</summary>
    private static TypedConstant Declared(KindSyntax kind)
    {
        var shares = kind.Divisors.Where(divisor => char.IsAsciiDigit(divisor.Text[0])).ToList();
        var times = kind.Divisors.Except(shares).ToList();
        var share = shares.Aggregate(1.0, (sofar, divisor) => sofar / LiteralTyper.Divisor(divisor));
        var factor = times.Aggregate(share, (sofar, unit) => sofar * LiteralTyper.PerYear(unit));
        var type = (kind.Name.Text, times.Count) switch
        {
            ("number", 0) => DataType.Number,
            ("probability", 0) => DataType.Probability,
            ("rate", 1) => DataType.Rate,
            ("people" or "animals" or "population" or "count", 0) => DataType.Count,
            ("people" or "animals" or "population" or "count", 1) => DataType.Flow,
            ("duration" or "years" or "months" or "days", 0) => DataType.Duration,
            ("age", 0) => DataType.Age,
            _ => throw Unfit(kind),
        };
        return new TypedConstant(kind.Name.Text is "months" or "days" ? factor / LiteralTyper.PerYear(kind.Name) : factor, type, kind.Span);
    }

    private static FaultException Unfit(KindSyntax kind) =>
        kind.Name.Text switch
        {
            "rate" => SyntaxFaults.BadLiteral.Stop(
                kind.Span,
                "a rate needs one unit of time",
                "write rate per year, or rate per 1000 per year"
            ),
            "probability" => MeaningFaults.ProbabilityPerYear.Stop(
                kind.Span,
                "a probability is not per unit of time",
                "declare it a probability, and use hazard(schedule, over: 1 year) where a rate is needed"
            ),
            var word => new FaultException(
                SyntaxFaults
                    .BadLiteral.At(
                        kind.Name.Span,
                        $"{kind.Span.Excerpt} is not a kind of schedule",
                        "write number, probability, rate per year, people per year or years"
                    )
                    .Suggesting(word, Kinds)
            ),
        };

    private static TypedExpression InUnit(TypedExpression value, TypedConstant? unit, Scope scope)
    {
        if (unit is null || value.IsFaulty)
        {
            return value;
        }

        var isPlain = value.Type.Kind == Kind.Number;
        if (isPlain && unit.Value.Number != 1)
        {
            return OperatorTyper.Apply(Operator.Multiply, unit.Type, value.Span, scope, value, unit);
        }

        var declared = unit.Type.As(value.Type.Shape);
        return isPlain || Conversions.ToKind(value, unit.Type) is not null
            ? value.As(declared)
            : throw MeaningFaults.WrongKind.Stop(
                value.Span,
                $"the schedule is declared {unit.Type.Described()}, but this is {value.Type.One.Described()}",
                KindAdvice.For(value, declared)
            );
    }
}
