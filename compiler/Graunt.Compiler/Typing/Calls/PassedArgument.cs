using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>
/// An argument as the caller wrote it. It is typed where the body reads it: under the params that are replaced there,
/// and over the rows that are at hand there, if it names their columns.
/// </summary>
internal sealed class PassedArgument(FunctionSyntax function, NameSyntax declared, ExpressionSyntax syntax, Scope caller)
{
    private readonly Versions versions = [];
    private bool isRead;

    public TypedExpression Read(NameSyntax use, DataType? expected, Scope reader)
    {
        isRead = true;
        if (reader.Rows is { } rows && rows != caller.Rows && NamesColumn(syntax, rows.Table))
        {
            var column = new TypedName(Define(Over(reader), expected), use.Span);
            caller.Typer.Budget.Spend(column.Size, use.Span);
            return column;
        }

        var scope = caller with { Replacements = reader.Replacements };
        var isBareWord = syntax is NameSyntax word && caller.Bindings[word] is WordSymbol or ArgumentSymbol;
        var argument = new TypedName(caller.Typer.Version(versions, scope, () => Define(scope, isBareWord ? expected : null)), use.Span);
        if (argument.Type.Shape == Shape.Rows && caller.Rows != reader.Rows)
        {
            throw MeaningFaults.Misplaced.Stop(
                use.Span,
                $"{use.Text} is a column of another table than the one here",
                "join the two tables first"
            );
        }

        caller.Typer.Budget.Spend(argument.Size, use.Span);
        return argument;
    }

    /// <summary>An argument that the body never reads may still have faults. One that it could not reach may be a column.</summary>
    public void TypeIfUnread(bool isBodyFaulty)
    {
        if (!isRead && !isBodyFaulty)
        {
            caller.Typer.Aside(() => Define(caller, expected: null));
        }
    }

    /// <summary>The items of a list of terms, each with the scope that it was written in, and with what was passed in place of each argument.</summary>
    public static IEnumerable<(ExpressionSyntax Syntax, Scope Scope)> Terms(ExpressionSyntax written, Scope rows) =>
        written.AsItems.SelectMany(item =>
            Of(item, rows) is { } passed ? Terms(passed.Taken((NameSyntax)item, rows), passed.Over(rows)) : [(item, rows)]
        );

    /// <summary>The items of a list of column names, with the columns that were passed in place of each argument.</summary>
    /// <param name="table">Null where the names need not be those of a table's columns.</param>
    public static List<ExpressionSyntax> Words(ExpressionSyntax written, DataType? table, Scope scope) =>
        [.. written.AsItems.SelectMany(item => Of(item, scope)?.AsWords((NameSyntax)item, table, scope) ?? [item])];

    private static PassedArgument? Of(ExpressionSyntax syntax, Scope scope) =>
        syntax is NameSyntax name ? scope.Arguments.GetValueOrDefault(name.Text) : null;

    // An argument may share its name with a column, and then stands for other columns only if that is plainly what was passed.
    private List<ExpressionSyntax>? AsWords(NameSyntax use, DataType? table, Scope reader)
    {
        var words = Words(syntax, table, caller);
        var isOwnColumn = table?.FindColumn(use.Text) is not null;
        bool Fits(ExpressionSyntax word) =>
            word switch
            {
                NameSyntax bare when caller.Bindings.Find(bare) is DefinitionSymbol or SexSymbol or LevelSymbol => table?.FindColumn(
                    bare.Text
                )
                    is not null
                    && !isOwnColumn,
                NameSyntax => true,
                TextSyntax text => table is not null && (!isOwnColumn || table.FindColumn(text.Value) is not null),
                _ => word is BrokenSyntax && !isOwnColumn,
            };

        if (!words.TrueForAll(Fits))
        {
            return null;
        }

        Taken(use, reader);
        return words;
    }

    private ExpressionSyntax Taken(NameSyntax use, Scope reader)
    {
        isRead = true;
        reader.Typer.Names.Uses.Add(new NameUse(use.Span, new ArgumentSymbol(declared), DataType.Text));
        return syntax;
    }

    private Scope Over(Scope reader) =>
        caller with
        {
            Replacements = reader.Replacements,
            Rows = reader.Rows,
            IsPerson = reader.IsPerson,
            IsInsideSummary = reader.IsInsideSummary,
            HidesColumns = false,
        };

    // A word that means nothing where it is written, and that no inner verb claims for a table of its own.
    private bool NamesColumn(ExpressionSyntax part, DataType table) =>
        part switch
        {
            NameSyntax word => caller.Bindings.Find(word) switch
            {
                ArgumentSymbol => Of(word, caller)?.NamesColumn(table) == true,
                WordSymbol => IsOnlyIn(word, table),
                PersonalSymbol => table.People is null && IsOnlyIn(word, table),
                PrefixSymbol prefix => prefix.IsRow && caller.Rows is null,
                _ => false,
            },
            SelectionSyntax selection => NamesColumn(selection.Target, table),
            CallSyntax { Arguments: [] } call => caller.Rows is null && SummaryCalls.All.Any(summary => summary.Name == call.Function.Text),
            CallSyntax call when TakesTable(call) => NamesColumn(call.Arguments[0].Value, table),
            TableSyntax => false,
            _ => part.Children.Any(child => NamesColumn(child, table)),
        };

    private bool NamesColumn(DataType table) => NamesColumn(syntax, table);

    private bool IsOnlyIn(NameSyntax word, DataType table) =>
        caller.VisibleTable?.FindColumn(word.Text) is null && table.FindByAnyName(word.Text) is not null;

    private bool TakesTable(CallSyntax call) =>
        caller.Bindings.Find(call.Function) is BuiltInSymbol { BuiltIn: var builtIn }
        && (builtIn == SummaryCalls.Count || builtIn.Parameters is [{ Type.Kind: Kind.Table }, ..]);

    private TypedDefinition Define(Scope scope, DataType? expected) =>
        scope.Typer.Define($"{function.Name.Text}.{declared.Text}", Role.Argument, scope.Infer(syntax, expected), scope);
}
