using System.Collections.Immutable;
using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>What the type of an expression depends on, besides its own names.</summary>
/// <param name="Replacements">The params that an enclosing under, experiment or calibration replaces.</param>
internal sealed record Scope(Typer Typer, ImmutableDictionary<string, TypedDefinition> Replacements)
{
    /// <summary>The table that the enclosing verb works on.</summary>
    public RowScope? Rows { get; init; }

    /// <summary>A person's attributes, states and kin are in scope.</summary>
    public bool IsPerson { get; init; }

    /// <summary>A function's body works on the caller's rows through its arguments, but cannot name their columns.</summary>
    public bool HidesColumns { get; init; }

    public bool IsInsideSummary { get; init; }

    /// <summary>The default of a replaced param may name a file that is not there.</summary>
    public bool ForgivesFiles { get; init; }

    /// <summary>Of the function whose body is being typed.</summary>
    public ImmutableDictionary<string, PassedArgument> Arguments { get; init; } = ImmutableDictionary<string, PassedArgument>.Empty;

    /// <summary>The outermost call of the function whose body is being typed.</summary>
    public string? Context { get; init; }

    public Bindings Bindings => Typer.Bindings;
    public Declarations Declarations => Typer.Bindings.Declarations;
    public StudyTypes Types => Typer.Types;
    public Scope Plain => this with { IsPerson = false };
    public Scope ForPerson => this with { IsPerson = true, Rows = null };
    public Scope OutsideRows => this with { IsPerson = false, Rows = null };

    /// <summary>The table whose columns can be named here.</summary>
    public DataType? VisibleTable => HidesColumns ? null : Rows?.Table;

    public Scope Over(DataType table) =>
        this with
        {
            Rows = new RowScope(table),
            IsPerson = table.People is not null,
            HidesColumns = false,
            IsInsideSummary = false,
        };

    public void Report(Diagnostic diagnostic)
    {
        var isOfFile = diagnostic.Fault == FileFaults.Unreadable || diagnostic.Fault == FileFaults.PassedOver;
        if (!(ForgivesFiles && isOfFile))
        {
            Typer.Diagnostics.Add(diagnostic with { Context = diagnostic.Context ?? Context });
        }
    }

    /// <summary>Reports a fault and goes on, so that one pass finds all independent faults.</summary>
    public TypedExpression Guard(SourceSpan span, Func<TypedExpression> type)
    {
        try
        {
            return type();
        }
        catch (FaultException fault)
        {
            Report(fault.Diagnostic with { Span = fault.Diagnostic.Span ?? span });
            return new TypedFault(span);
        }
    }

    /// <param name="expected">Only a hint, by which a bare word may be read as a category.</param>
    public TypedExpression Infer(ExpressionSyntax syntax, DataType? expected = null)
    {
        using var _ = Typer.Budget.Enter(syntax.Span);
        return Guard(syntax.Span, () => Dispatch(syntax, expected));
    }

    /// <summary>Types an expression over the rows at hand, where a person's attribute is read for each row.</summary>
    public TypedExpression InferPerRow(ExpressionSyntax syntax, DataType? expected = null)
    {
        Typer.Names.RowScopes.Add((syntax.Span, Rows!.Table));
        return Guard(syntax.Span, () => Cell(PerRow(Infer(syntax, expected))));
    }

    /// <summary>Reads a schedule for each row of a table of people; anything else is left as it is.</summary>
    public TypedExpression PerRow(TypedExpression value)
    {
        if (value.Type.Shape != Shape.Schedule || Rows is null)
        {
            return value;
        }

        if (Rows.Table is not { People: { } source } table)
        {
            throw MeaningFaults.Misplaced.Stop(
                value.Span,
                "a schedule has a value for a person at a moment, and these rows are not people",
                "read it with lookup(schedule, age:, sex:, year:)"
            );
        }

        if (!value.Type.IsCell)
        {
            throw MeaningFaults.Misplaced.Stop(
                value.Span,
                "a relative is not a value",
                "ask something about them, as in mother.alive or count(children)"
            );
        }

        WarnOfReplacedColumns(value, table);
        return TypedCall.Of(
            ForEachPersonCall.BuiltIn,
            value.Type.As(Shape.Rows),
            value.Span,
            (ForEachPersonCall.History, Typer.Histories[source]),
            (ForEachPersonCall.Ids, Column(table.FindColumn(RunCalls.Id.Name)!, value.Span)),
            (ForEachPersonCall.Dates, Column(table.FindColumn(Headings.Year.Name)!, value.Span)),
            (ForEachPersonCall.Value, value)
        );
    }

    /// <summary>A column that the compiler reads on the script's behalf.</summary>
    public TypedColumn Column(ColumnType column, SourceSpan span)
    {
        Typer.Columns.Use(column, span);
        return new TypedColumn(column, span);
    }

    /// <summary>A column that the script names.</summary>
    public TypedColumn Column(ColumnType column, NameSyntax name)
    {
        // A table of people has a column for each state and trait.
        var isOfPeople = Rows?.Table.People is not null && column.Origin?.Name == column.Name;
        var declared = isOfPeople && Declarations.Personal(column.Name) is { Declaration: not null } own ? own : null;
        Typer.Names.Uses.Add(new NameUse(name.Span, declared ?? (Symbol)new WordSymbol(), column.Type, column.Help ?? "a column"));
        return Column(column, name.Span);
    }

    /// <summary>Makes an expression a definition of its own, so that it is computed once however often it is used.</summary>
    public TypedName Share(string name, TypedExpression value) => new(Typer.Define(name, Role.Shared, value, this), value.Span);

    private void WarnOfReplacedColumns(TypedExpression schedule, DataType people)
    {
        var replaced = KinTyper.OwnAttributes(schedule).FirstOrDefault(name => people.FindColumn(name) is { Origin: null });
        if (replaced is not null)
        {
            Report(
                MeaningFaults.LikelySlip.At(
                    schedule.Span,
                    $"this reads each person's own {replaced}, and not the column that has replaced it",
                    $"give the new column another name than {replaced}, and write the expression out with that name"
                )
            );
        }
    }

    private static TypedExpression Cell(TypedExpression value) =>
        value.IsFaulty || (value.Type.Shape != Shape.List && value.Type.IsCell)
            ? value
            : throw MeaningFaults.Misplaced.Stop(
                value.Span,
                $"a cell of a table cannot hold {value.Type.Described()}",
                KindAdvice.For(value, DataType.Number) ?? "give one value for each row"
            );

    private TypedExpression Dispatch(ExpressionSyntax syntax, DataType? expected) =>
        syntax switch
        {
            NameSyntax name => NameTyper.Name(name, expected, this),
            NumberSyntax number => LiteralTyper.Number(number),
            PerSyntax per => LiteralTyper.Per(per, this),
            DaySyntax day => LiteralTyper.Day(day),
            TextSyntax text => new TypedConstant(text.Value, DataType.Text with { Levels = [text.Value] }, text.Span),
            TruthSyntax { Value: { } holds } => TypedConstant.Truth(holds, syntax.Span),
            TruthSyntax => new TypedConstant(Scalar.Missing, DataType.Missing, syntax.Span),
            UnarySyntax unary => OperatorTyper.Unary(unary, this),
            BinarySyntax { Operator: "step" } stepped => RangeTyper.Stepped(stepped, this),
            BinarySyntax { Operator: "in" } membership => MembershipTyper.Type(membership, this),
            BinarySyntax binary => OperatorTyper.Binary(binary, this),
            RangeSyntax range => RangeTyper.Range(range, this),
            IfSyntax choice => OperatorTyper.If(choice, expected, this),
            ListSyntax list => ListTyper.List(list, expected, this),
            TableSyntax table => ListTyper.Table(table, OutsideRows),
            SelectionSyntax selection => NameTyper.Select(selection, expected, this),
            CallSyntax call => CallTyper.Type(call, this),
            BrokenSyntax => new TypedFault(syntax.Span),
            _ => throw new ArgumentOutOfRangeException(nameof(syntax)),
        };
}

/// <summary>The columns in scope, which grow as a verb adds to them.</summary>
internal sealed class RowScope(DataType table)
{
    public DataType Table { get; set; } = table;

    /// <summary>In summarize: the keys, and the summaries so far.</summary>
    public DataType? Groups { get; set; }
}
