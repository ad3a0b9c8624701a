namespace Graunt.Compiler.Typing;

/// <summary>Files, and tables from a history. A table of either may be large, and loads only the columns that the study uses.</summary>
internal static class SourceTyper
{
    public static TypedExpression Read(CallSyntax syntax, Scope scope) => ArgumentTyper.Call(syntax, scope, call => Read(call, scope));

    public static TypedExpression Lives(CallSyntax syntax, Scope scope) =>
        ArgumentTyper.Call(syntax, scope, call => OfHistory(call, scope, arePeople: false));

    public static TypedExpression People(CallSyntax syntax, Scope scope) =>
        ArgumentTyper.Call(syntax, scope, call => OfHistory(call, scope, arePeople: true));

    /// <summary>A measure that warns only of the columns that are used.</summary>
    public static TypedExpression Indicators(CallSyntax syntax, Scope scope) => ArgumentTyper.Call(syntax, scope, call =>
        {
            var source = scope.Typer.Columns.NewSource();
            var columns = call.Type.Columns.Select(column => column with { Origin = new ColumnOrigin(source, column.Name) });
            return call.With(DataType.Table(columns), (TableCalls.Used, new TypedUsedColumns(source, call.Span)));
        });

    /// <summary>A file that is not a table becomes an input of the study before the run too.</summary>
    public static TypedExpression OtherFile(CallSyntax syntax, Scope scope) => ArgumentTyper.Call(syntax, scope, call =>
        {
            var path = FileRequest.PathOf(call.Site);
            try
            {
                scope.Typer.Files.Include(path, call.BuiltIn.Companion);
                return call;
            }
            catch (FaultException fault)
            {
                throw AtFile(fault, call);
            }
        });

    private static FaultException AtFile(FaultException fault, TypedCall call) =>
        new(fault.Diagnostic with { Span = call[call.BuiltIn.File!]!.Span });

    private static TypedCall OfHistory(TypedCall call, Scope scope, bool arePeople)
    {
        var source = scope.Typer.Columns.NewSource();
        var history = scope.Share("history", call[RunCalls.History]!);
        scope.Typer.Histories[source] = history;

        var states = scope.Declarations.States.Values.Select(state => new ColumnType(state.Name.Text, StudyTypes.Of(state)));
        var traits = scope.Declarations.Traits.Keys.Select(trait => new ColumnType(trait, DataType.Number));
        var columns = call
            .Type.Columns.Concat(arePeople ? states.Concat(traits) : [])
            .Select(column => column with { Origin = new ColumnOrigin(source, column.Name) });
        var type = DataType.Table(columns) with { People = arePeople ? source : null };
        return call.With(type, (RunCalls.History, history), (TableCalls.Used, new TypedUsedColumns(source, call.Span)));
    }

    private static TypedCall Read(TypedCall read, Scope scope)
    {
        var span = read[ReadCall.File]!.Span;
        var file = Describe(read, scope);
        foreach (var remark in file.Remarks)
        {
            scope.Report(FileFaults.PassedOver.At(span, remark, "graunt inspect FILE shows how it is read"));
        }

        var source = scope.Typer.Columns.NewSource();
        ColumnOrigin OriginOf(FileColumnDescription column) =>
            new(source, column.Name, column.WhyText, column.Fault is null ? null : column.Fault with { Span = span }, column.Codes)
            {
                End = file.Columns.FirstOrDefault(end => end.Name == column.Name + ColumnType.EndSuffix && end.Fault is null)?.Name,
            };

        var columns = file.Columns.Select(column => new ColumnType(column.Name, column.Type) { Origin = OriginOf(column) });
        return read.With(DataType.Table(columns), (TableCalls.Used, new TypedUsedColumns(source, read.Span)));
    }

    private static FileDescription Describe(TypedCall read, Scope scope)
    {
        var request = FileRequest.Of(read.Site);
        try
        {
            return scope.Typer.Files.Describe(request);
        }
        catch (FaultException fault)
        {
            throw AtFile(fault, read);
        }
    }
}
