using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Types a built-in's arguments as its declaration says, and its defaults where they are left out.</summary>
internal static class ArgumentTyper
{
    public static TypedExpression Call(CallSyntax syntax, Scope scope)
    {
        var (call, first) = Choose(syntax, scope);
        if (first is { IsFaulty: true })
        {
            return first;
        }

        var builtIn = call.Signature;
        var arguments = new TypedExpression?[call.Arguments.Count];
        foreach (var (i, parameter) in builtIn.Parameters.Index())
        {
            if (i == 0 && first is not null)
            {
                arguments[i] = scope.Guard(first.Span, () => Convert(parameter, first, builtIn, scope));
            }
            else if (call.Arguments[i] is { } written)
            {
                arguments[i] = Argument(parameter, written, builtIn, arguments[0], scope);
            }
        }

        return Finish(builtIn, arguments, syntax.Span, scope);
    }

    /// <summary>Goes on with a call whose arguments all fit.</summary>
    public static TypedExpression Call(CallSyntax syntax, Scope scope, Func<TypedCall, TypedExpression> complete)
    {
        var typed = Call(syntax, scope);
        return typed is TypedCall call && !TypedExpression.AnyFaulty(call.Children) ? complete(call) : new TypedFault(syntax.Span, typed);
    }

    /// <param name="table">The call's first argument, whose columns a later one may name.</param>
    public static TypedExpression Argument(
        Parameter parameter,
        ExpressionSyntax syntax,
        BuiltIn owner,
        TypedExpression? table,
        Scope scope
    ) => scope.Guard(syntax.Span, () => Read(parameter, syntax, owner, table, scope));

    public static TypedExpression Table(ExpressionSyntax syntax, BuiltIn owner, Scope scope) =>
        Argument(TableCalls.Input, syntax, owner, table: null, scope);

    /// <summary>Adds the defaults, and asks the declaration for the result's type.</summary>
    public static TypedExpression Finish(
        BuiltIn builtIn,
        TypedExpression?[] arguments,
        SourceSpan span,
        Scope scope,
        bool isPartial = false
    )
    {
        var call = WithDefaults(builtIn, arguments, span, scope);
        if (builtIn.Resolve is not { } resolve)
        {
            return call;
        }

        var lacksSome = builtIn.Parameters.Any(parameter => parameter.IsRequired && call[parameter] is null);
        if (isPartial || lacksSome || TypedExpression.AnyFaulty(call.Children))
        {
            // A faulty population is still a population, so what uses it can be checked.
            return builtIn.Form == Form.Block ? call : new TypedFault(span, call);
        }

        var resolved = scope.Guard(span, () => call.With(scope.Types.WithLevels(resolve(call.Site))));
        return resolved.IsFaulty ? new TypedFault(span, call) : resolved;
    }

    public static TypedCall WithDefaults(BuiltIn builtIn, TypedExpression?[] arguments, SourceSpan span, Scope scope)
    {
        var all = builtIn.Parameters.Select(
            (parameter, i) => arguments[i] is { } written ? new TypedArgument(written) : Default(parameter, builtIn, span, scope)
        );
        return new TypedCall(builtIn, [.. all], scope.Types.WithLevels(builtIn.Result), span);
    }

    /// <summary>A column may be named in quotes too.</summary>
    public static NameSyntax? AsName(ExpressionSyntax syntax) =>
        syntax is TextSyntax text ? new NameSyntax(text.Value, text.Span) : syntax as NameSyntax;

    private static TypedArgument? Default(Parameter parameter, BuiltIn owner, SourceSpan span, Scope scope)
    {
        if (!scope.Bindings.Defaults.TryGetValue(parameter, out var usual))
        {
            return null;
        }

        // A default is written nowhere, so a message about it points at the call.
        var value = BlockTyper.Member(parameter, usual, owner, table: null, scope.Typer.Root);
        return new TypedArgument(value.As(value.Type, span), IsWritten: false);
    }

    private static TypedExpression Read(Parameter parameter, ExpressionSyntax syntax, BuiltIn owner, TypedExpression? table, Scope scope)
    {
        var expected = parameter.Accepted.Select(scope.Types.WithLevels).FirstOrDefault(type => type.Levels is not null);
        switch (parameter.Reading)
        {
            case var _ when syntax is BrokenSyntax:
            case Reading.Rows or Reading.ColumnName when table is null or { IsFaulty: true }:
                return new TypedFault(syntax.Span);
            case Reading.Rows:
                var value = scope.Over(table!.Type).InferPerRow(syntax, expected);
                return Conversions.ToKind(value, parameter.Type) ?? throw WrongKind(parameter, value);
            case Reading.ColumnName:
                scope.Typer.Names.RowScopes.Add((syntax.Span, table!.Type));
                return Words(parameter, syntax, PassedArgument.Words(syntax, table.Type, scope), name =>
                    scope.Column(NameTyper.ColumnOf(table.Type, name), name).Column.Name
                );
            case Reading.Word:
                return Words(parameter, syntax, PassedArgument.Words(syntax, table: null, scope), name => name.Text);
            default:
                var isOfPerson = parameter.Type.Shape == Shape.Schedule || parameter.Type.Is(Models.Target);
                return Convert(parameter, (isOfPerson ? scope.ForPerson : scope.Plain).Infer(syntax, expected), owner, scope);
        }
    }

    // Functions of one name differ in their first parameter: in its name where that is written, and else in its type.
    private static (BoundCall Call, TypedExpression? First) Choose(CallSyntax syntax, Scope scope)
    {
        var readings = scope.Bindings[syntax];
        if (readings is [var only])
        {
            return (only, null);
        }

        var first = syntax.Arguments is [{ Name: null } positional, ..] ? scope.Plain.Infer(positional.Value) : null;
        bool Fits(Parameter parameter) =>
            first is null
                ? syntax.Arguments.Any(argument => argument.Name?.Text == parameter.Name)
                : parameter.Accepted.Any(type => Conversions.To(first, type) is not null);

        var chosen = readings.FirstOrDefault(reading => Fits(reading.Signature.Parameters[0])) ?? readings[0];
        if (first is not { IsFaulty: true })
        {
            chosen.Faults.ToList().ForEach(scope.Report);
        }

        return (chosen, first);
    }

    private static TypedExpression Convert(Parameter parameter, TypedExpression value, BuiltIn owner, Scope scope)
    {
        if (value.IsFaulty)
        {
            return value;
        }

        if (value.Type is { Kind: Kind.Table, Shape: Shape.One } && parameter.Type.Is(Models.Founders))
        {
            return TableConformance.Founders(value, scope);
        }

        var takesAnySchedule = parameter.Type is { Kind: Kind.Unknown, Shape: Shape.Schedule };
        if (takesAnySchedule && !value.Type.IsCell)
        {
            throw WrongKind(parameter, value);
        }

        // An exact match goes first, and where a share or a count would do, a bare number is neither.
        var accepted = parameter
            .Accepted.Select(scope.Types.WithLevels)
            .Where(type => type.Kind != Kind.Count || value.Type.Kind != Kind.Number || parameter.Type.Kind == Kind.Count)
            .OrderBy(type => type.Kind != value.Type.Kind);
        foreach (var wanted in accepted)
        {
            if (Conversions.To(value, wanted) is { } converted)
            {
                return Used(converted, wanted, parameter, owner, scope);
            }
        }

        throw WrongKind(parameter, value);
    }

    private static TypedExpression Used(TypedExpression value, DataType wanted, Parameter parameter, BuiltIn owner, Scope scope)
    {
        if (wanted is { Kind: Kind.Table, Columns.Count: > 0 })
        {
            // As a definition of its own, it is made once however often a calibration or an experiment makes the call.
            return scope.Share($"{owner.Name}.{parameter.Name}", TableConformance.To(value, wanted, owner.Name, scope));
        }

        if (parameter.Reads is { } read && value.Type.Kind == Kind.Table)
        {
            value = TableConformance.WithName(value, read.Name, scope);
        }

        if (!parameter.UsesNamedColumnsOnly)
        {
            scope.Typer.Columns.UseAll(value);
        }

        return value;
    }

    private static FaultException WrongKind(Parameter parameter, TypedExpression value)
    {
        var wanted = parameter.Accepted.Select(type =>
            type switch
            {
                { Kind: Kind.Unknown, Shape: Shape.Schedule } => "a schedule",
                { Shape: Shape.Schedule } => type.One.Described(),
                _ => type.Described(),
            }
        );
        var given = value.Type.Shape switch
        {
            Shape.Rows when parameter.Reading != Reading.Rows => "a whole column",
            Shape.List => value.Type.Described(),
            Shape.Schedule when parameter.Type.Shape != Shape.Schedule => value.Type.Described(),
            _ => value.Type.One.Described(),
        };
        var fix = KindAdvice.WhyText(value) ?? KindAdvice.For(value, [.. parameter.Accepted]) ?? $"{parameter.Name}: {parameter.Help}";
        return MeaningFaults.WrongKind.Stop(
            value.Span,
            $"{parameter.Name} needs {Spelling.List(wanted.Distinct(), "or")}, but this is {given}",
            fix
        );
    }

    private static TypedExpression Words(
        Parameter parameter,
        ExpressionSyntax syntax,
        List<ExpressionSyntax> items,
        Func<NameSyntax, string> resolve
    )
    {
        if (items.Exists(item => item is BrokenSyntax))
        {
            return new TypedFault(syntax.Span);
        }
        var isList = parameter.Type.Shape == Shape.List;
        var words = new List<TypedConstant>();
        foreach (var item in isList || (items.Count == 1 && syntax is not ListSyntax) ? items : [syntax])
        {
            var word = resolve(
                AsName(item)
                    ?? throw MeaningFaults.Misplaced.Stop(
                        item.Span,
                        $"{parameter.Name} needs the name of a column",
                        "compute the column first, with add(name: ...)"
                    )
            );
            if (words.Exists(earlier => earlier.Value.Text == word))
            {
                throw MeaningFaults.Duplicate.Stop(item.Span, $"{word} is listed twice", "remove one of them");
            }

            words.Add(TypedConstant.Word(word, item.Span));
        }

        return isList ? new TypedList(words, DataType.Text.List, syntax.Span) : words[0];
    }
}
