namespace Graunt.Compiler.Binding;

/// <summary>Finds the function that a call names, and binds its arguments as that function reads them.</summary>
internal static class CallBinder
{
    public static void Bind(CallSyntax call, NameScope scope)
    {
        var definition = scope.FindDefinition(call.Function.Text);
        var overloads = Catalogue.Find(Form.Function, call.Function.Text);
        if (definition is FunctionSyntax function && !(overloads.Count > 0 && scope.Declarations.IsHiddenFrom(function, call.Span)))
        {
            BindOwn(function, call, scope);
        }
        else if (overloads is [{ Usage: not null } builtIn])
        {
            BindOpenEnded(builtIn, call, scope);
        }
        else if (overloads.Count > 0)
        {
            BindBuiltIn(overloads, call, scope);
        }
        else
        {
            ReportUnknown(call.Function, definition, scope);
        }
    }

    /// <summary><c>min(a, b)</c> and <c>max(a, b)</c> compare their arguments, and summarise nothing.</summary>
    public static bool IsExtreme(BuiltIn builtIn, CallSyntax call) =>
        (builtIn == SummaryCalls.Min || builtIn == SummaryCalls.Max)
        && call.Arguments.Count > 1
        && call.Arguments.All(argument => argument.Name is null);

    /// <summary>The key inside <c>descending(...)</c>; null for any other.</summary>
    public static ExpressionSyntax? Descending(ExpressionSyntax key) =>
        key is CallSyntax { Function.Text: "descending", Arguments: [{ Name: null } only] } ? only.Value : null;

    public static void BindArgument(Parameter? parameter, ExpressionSyntax value, NameScope scope)
    {
        switch (parameter?.Reading)
        {
            case Reading.ColumnName or Reading.Word:
                value.AsItems.ToList().ForEach(scope.BindWord);
                break;
            case Reading.Replacement:
                scope.With(parameter.Name, new NormalRateSymbol(parameter)).Bind(value);
                break;
            default:
                scope.Bind(value);
                break;
        }
    }

    private static void BindOwn(FunctionSyntax function, CallSyntax call, NameScope scope)
    {
        scope.Bindings[call.Function] = scope.Mention(function);
        var parameters = function.Parameters.Select(name => new Parameter(name.Text, DataType.Unknown, ""));
        Match([new BuiltIn(function.Name.Text, "", DataType.Unknown, [.. parameters])], call, scope);
        foreach (var (label, value) in call.Arguments)
        {
            if (label is not null && function.Parameters.FirstOrDefault(name => name.Text == label.Text) is { } declared)
            {
                scope.Bindings[label] = new ArgumentSymbol(declared);
            }

            scope.Bind(value);
        }
    }

    private static void BindBuiltIn(IReadOnlyList<BuiltIn> overloads, CallSyntax call, NameScope scope)
    {
        scope.Bindings[call.Function] = new BuiltInSymbol(overloads[0]);
        var readings = IsExtreme(overloads[0], call) ? [] : Match(overloads, call, scope);
        foreach (var (label, value) in call.Arguments)
        {
            var parameter = readings.Select(reading => ParameterOf(value, reading)).FirstOrDefault(found => found is not null);
            if (label is not null && parameter is not null)
            {
                scope.Bindings[label] = new ParameterSymbol(parameter);
            }

            BindArgument(parameter, value, scope);
        }

        foreach (var reading in readings)
        {
            Defaults.Bind(reading.Signature.Parameters.Where((_, i) => reading.Arguments[i] is null), scope);
        }
    }

    private static Parameter? ParameterOf(ExpressionSyntax value, BoundCall reading) =>
        reading.Signature.Parameters.Where((_, i) => ReferenceEquals(reading.Arguments[i], value)).FirstOrDefault();

    private static List<BoundCall> Match(IReadOnlyList<BuiltIn> signatures, CallSyntax call, NameScope scope)
    {
        var readings = signatures.Select(signature => ArgumentMatcher.Match(signature, call)).ToList();
        if (readings is [var only])
        {
            only.Faults.ToList().ForEach(scope.Report);
        }

        scope.Bindings[call] = readings;
        return readings;
    }

    // These take any number of arguments, whose labels name columns or params.
    private static void BindOpenEnded(BuiltIn builtIn, CallSyntax call, NameScope scope)
    {
        scope.Bindings[call.Function] = new BuiltInSymbol(builtIn);
        if (builtIn == ExperimentCalls.Under)
        {
            BindUnder(call, scope);
            return;
        }

        scope.Bind(call.Arguments.Count > 0 ? call.Arguments[0].Value : null);
        foreach (var (label, value) in call.Arguments.Skip(1))
        {
            if (builtIn == RenameCall.BuiltIn)
            {
                scope.BindWord(value);
            }
            else if (builtIn == SortCall.BuiltIn)
            {
                value.AsItems.ToList().ForEach(key => scope.BindColumnFirst(Descending(key) ?? key));
            }
            else if (builtIn == TableCalls.Select && label is null)
            {
                value.AsItems.ToList().ForEach(scope.BindColumnFirst);
            }
            else
            {
                BindArgument(builtIn.Takes(TableCalls.By) && label?.Text == TableCalls.By.Name ? TableCalls.By : null, value, scope);
            }
        }
    }

    private static void BindUnder(CallSyntax call, NameScope scope)
    {
        if (scope.Owner is { } owner)
        {
            scope.Bindings.Dependencies.AddUnder(owner);
        }

        var labels = call.Arguments.Select(argument => argument.Name).OfType<NameSyntax>().ToList();
        Declarations.Repeats(labels).ToList().ForEach(scope.Report);
        labels.ForEach(scope.BindReplaced);
        call.Children.ToList().ForEach(scope.Bind);
    }

    private static void ReportUnknown(NameSyntax name, DefinitionSyntax? definition, NameScope scope)
    {
        scope.Bindings[name] = new BrokenSymbol();
        if (definition is ValueSyntax { Value: BrokenSyntax } || scope.ForgivesUnknown)
        {
            return;
        }

        if (definition is not null)
        {
            var fix = definition is ScheduleSyntax ? "read it with lookup(schedule, age:)" : "leave out the brackets";
            scope.Report(MeaningFaults.Misplaced.At(name.Span, $"{name.Text} is a {definition.Keyword}, not a function", fix));
            return;
        }

        var own = scope.Declarations.Definitions.Values.OfType<FunctionSyntax>().Select(function => function.Name.Text);
        var unknown = MeaningFaults.UnknownName.At(
            name.Span,
            $"there is no function called {name.Text}",
            "graunt explain lists the built-ins"
        );
        scope.Report(unknown.Suggesting(name.Text, Catalogue.Names(Form.Function).Concat(own)));
    }
}
