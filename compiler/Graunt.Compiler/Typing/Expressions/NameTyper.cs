using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Types a name from its symbol. A column or an expected category can claim a name too, which only types can tell.</summary>
internal static class NameTyper
{
    public static TypedExpression Name(NameSyntax name, DataType? expected, Scope scope)
    {
        var symbol = scope.Bindings[name] is WordSymbol word ? word.Otherwise : scope.Bindings[name];
        if (symbol is ArgumentSymbol)
        {
            return Noted(name, symbol, scope.Arguments[name.Text].Read(name, expected, scope), scope);
        }

        if (symbol is NormalRateSymbol normal)
        {
            return TypedCall.Of(ScheduleCalls.NormalRate, normal.Rate.Type, name.Span);
        }

        var column = FindColumn(name.Text, scope);
        var isLevel = expected?.Levels?.Contains(name.Text) == true;
        if (isLevel && (expected!.IsClosed || expected.Model is not null) && column?.Type.IsText != true)
        {
            return Level(name, expected, scope);
        }

        // In a table of people, the date has a column, whichever word names it.
        column ??=
            symbol is PersonalSymbol && name.Text == PersonCalls.Time.Alias && scope.VisibleTable?.People is not null
                ? FindColumn(Headings.Year.Name, scope)
                : null;
        RefuseAmbiguity(name, symbol, column, scope);
        if (column is not null)
        {
            return scope.Column(column, name);
        }

        return symbol switch
        {
            DefinitionSymbol definition => Definition(name, definition, scope),
            PersonalSymbol personal when scope.IsPerson || scope.VisibleTable is null => KinTyper.Personal(name, personal, scope),
            _ when isLevel => Level(name, expected!, scope),
            _ when scope.Declarations.Category(name.Text) is { } category => Level(name, scope.Types.Of(category)!, scope),
            _ => UnderAnotherName(name, scope) ?? Unknown(name, expected, scope),
        };
    }

    public static TypedExpression Select(SelectionSyntax selection, DataType? expected, Scope scope)
    {
        if (selection.Target is NameSyntax first && scope.Bindings[first] is PrefixSymbol prefix)
        {
            var settled = prefix.IsRow ? OfRow((NameSyntax)selection.Member, scope) : OfStudy((NameSyntax)selection.Member, scope);
            return settled.As(settled.Type, selection.Span);
        }

        var target = scope.Infer(selection.Target);
        if (target.IsFaulty)
        {
            return new TypedFault(selection.Span, target);
        }

        if (KinTyper.IsKin(target.Type))
        {
            return KinTyper.Select(target, selection, expected, scope);
        }

        var isTable = target.Type.Kind == Kind.Table;
        var offered = isTable ? target.Type : DataType.Table(target.Type.Members);
        if (selection.Member is not NameSyntax member || target.Type.Shape != Shape.One || (offered.Columns.Count == 0 && !isTable))
        {
            throw MeaningFaults.Misplaced.Stop(
                selection.Member.Span,
                $"{target.Type.Described()} has no such part",
                "a dot comes after a table or a relative; chain verbs with |>"
            );
        }

        scope.Typer.Names.RowScopes.Add((member.Span, offered));
        var passed = PassedArgument.Words(member, offered, scope);
        if (passed is [BrokenSyntax])
        {
            return new TypedFault(selection.Span, target);
        }

        var named = passed is [var only] ? ArgumentTyper.AsName(only) ?? member : member;
        return Member(target, scope.Column(ColumnOf(offered, named), named).Column, selection.Span);
    }

    /// <summary>A table's column as a list, or one of a model's tables.</summary>
    public static TypedCall Member(TypedExpression target, ColumnType part, SourceSpan span)
    {
        var type = part.Type.As(target.Type.Kind == Kind.Table ? Shape.List : Shape.One);
        return TypedCall.Of(
            MemberCall.BuiltIn,
            type,
            span,
            (MemberCall.Of, target),
            (MemberCall.Name, TypedConstant.Word(part.Name, span))
        );
    }

    /// <summary>The column that a name stands for, where nothing but a column could be meant.</summary>
    public static ColumnType ColumnOf(DataType table, NameSyntax name)
    {
        if (table.FindByAnyName(name.Text) is { } column)
        {
            return column;
        }

        var names = table.Columns.Select(other => other.Name).ToList();
        var unknown = MeaningFaults.UnknownColumn.At(
            name.Span,
            $"the table has no column {Spelling.Written(name.Text)}",
            $"its columns are {Spelling.List(names.Select(Spelling.Written))}"
        );
        throw new FaultException(unknown.Suggesting(name.Text, names));
    }

    public static TypedExpression Noted(NameSyntax name, Symbol symbol, TypedExpression value, Scope scope)
    {
        scope.Typer.Names.Uses.Add(new NameUse(name.Span, symbol, value.Type));
        return value;
    }

    // These come last, so that they change no script in which the name already has a meaning.
    private static TypedExpression? UnderAnotherName(NameSyntax name, Scope scope)
    {
        if (name.Text == ArithmeticCalls.Pi.Name)
        {
            return Noted(name, new BuiltInSymbol(ArithmeticCalls.Pi), new TypedConstant(Math.PI, DataType.Number, name.Span), scope);
        }

        var groups = scope.HidesColumns || scope.IsInsideSummary ? null : scope.Rows?.Groups;
        if ((groups?.FindByAnyName(name.Text) ?? scope.VisibleTable?.FindByAnyName(name.Text)) is { } column)
        {
            return scope.Column(column, name);
        }

        var personal = Synonyms.Of(name.Text).Select(scope.Declarations.Personal).OfType<AttributeSymbol>().FirstOrDefault();
        return personal is not null && (scope.IsPerson || scope.VisibleTable is null) ? KinTyper.Personal(name, personal, scope) : null;
    }

    private static void RefuseAmbiguity(NameSyntax name, Symbol? symbol, ColumnType? column, Scope scope)
    {
        if (symbol is not DefinitionSymbol { Definition: not FunctionSyntax and var definition })
        {
            return;
        }

        // A script's own year is commonly a param, and then time is still the person's.
        var isPersonal = scope.IsPerson && scope.Declarations.Personal(name.Text) is not null && name.Text != PersonCalls.Time.Name;
        if (column is not null || isPersonal)
        {
            var written = Spelling.Written(name.Text);
            throw MeaningFaults.Ambiguous.Stop(
                name.Span,
                $"{name.Text} is both {(column is null ? "an attribute of the person" : "a column of the table")} and the {definition.Keyword} at {definition.Name.Span}",
                $"write row.{written} for the first, or study.{written} for the second"
            );
        }
    }

    private static TypedExpression OfStudy(NameSyntax name, Scope scope) =>
        scope.Bindings[name] is DefinitionSymbol definition
            ? Definition(name, definition, scope)
            : Unknown(name, expected: null, scope.OutsideRows);

    private static TypedExpression OfRow(NameSyntax name, Scope scope)
    {
        if (FindColumn(name.Text, scope) is { } column)
        {
            return scope.Column(column, name);
        }

        var personal = scope.IsPerson || scope.Rows is null ? scope.Declarations.Personal(name.Text) : null;
        return personal is null
            ? UnderAnotherName(name, scope) ?? Unknown(name, expected: null, scope)
            : KinTyper.Personal(name, personal, scope);
    }

    private static ColumnType? FindColumn(string name, Scope scope)
    {
        var groups = scope.HidesColumns || scope.IsInsideSummary ? null : scope.Rows?.Groups;
        return groups?.FindColumn(name) ?? scope.VisibleTable?.FindColumn(name);
    }

    private static TypedExpression Definition(NameSyntax name, DefinitionSymbol symbol, Scope scope)
    {
        if (symbol.Definition is FunctionSyntax function)
        {
            throw MeaningFaults.Misplaced.Stop(
                name.Span,
                $"{name.Text} is a function",
                $"call it, as in {name.Text}({string.Join(", ", function.Parameters.Select(parameter => parameter.Text))})"
            );
        }

        return Noted(name, symbol, scope.Typer.Reference(symbol.Definition, name.Span, scope), scope);
    }

    private static TypedExpression Level(NameSyntax name, DataType category, Scope scope) =>
        Noted(
            name,
            DeclarationOf(name.Text, category, scope.Declarations) ?? new WordSymbol(),
            new TypedConstant(name.Text, category.One, name.Span),
            scope
        );

    // A cause is named after an event or a crisis.
    private static Symbol? DeclarationOf(string level, DataType category, Declarations declarations)
    {
        if (category.Model is null)
        {
            return declarations.Level(level, state => Declarations.LevelsOf(state).SequenceEqual(category.Levels!));
        }

        if (declarations.Events.TryGetValue(level, out var own))
        {
            return new EventSymbol(own);
        }

        return declarations.Definitions.GetValueOrDefault(level) is ModelSyntax crisis ? new DefinitionSymbol(crisis) : null;
    }

    private static TypedFault Unknown(NameSyntax name, DataType? expected, Scope scope)
    {
        scope.Typer.Names.Unknown.Add((name.Span, new NameChoices(expected, scope.VisibleTable, scope.IsPerson)));
        if (scope.Declarations.HasGaps && scope.Typer.Diagnostics.HasErrors)
        {
            return new TypedFault(name.Span);
        }

        var columns = scope.VisibleTable?.Columns.Select(column => column.Name).ToList();
        var fault = (expected, columns) switch
        {
            ({ Levels: not null, IsClosed: true } or { Levels: not null, Model: not null }, _) => MeaningFaults.UnknownCategory.At(
                name.Span,
                $"{name.Text} is not one of the choices here",
                $"write {Spelling.List(expected.Levels, "or")}"
            ),
            (_, not null) => MeaningFaults.UnknownColumn.At(
                name.Span,
                $"{Spelling.Written(name.Text)} is neither a column nor a definition",
                $"the columns are {Spelling.List(columns.Select(Spelling.Written))}"
            ),
            _ when Catalogue.Find(Form.Function, name.Text).Count > 0 => MeaningFaults.UnknownName.At(
                name.Span,
                $"{name.Text} is a function",
                $"call it, as in {name.Text}(...)"
            ),
            _ => MeaningFaults.UnknownName.At(
                name.Span,
                $"{name.Text} is not defined",
                expected?.IsText == true ? $"if it is text, write \"{name.Text}\"" : $"define it with let {name.Text} = ..."
            ),
        };
        IEnumerable<string> candidates =
        [
            .. expected?.Levels ?? [],
            .. columns ?? [],
            .. scope.Arguments.Keys,
            .. scope.Declarations.Definitions.Keys,
            .. scope.IsPerson ? scope.Declarations.PersonalNames : [],
        ];
        throw new FaultException(fault.Suggesting(name.Text, candidates));
    }
}
