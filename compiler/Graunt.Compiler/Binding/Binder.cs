namespace Graunt.Compiler.Binding;

/// <summary>The second stage: gives every name of a study its symbol. It knows no type, and visits each statement once.</summary>
internal static class Binder
{
    public static Bindings Bind(IReadOnlyList<ScriptSyntax> scripts, IReadOnlyList<Setting> settings, DiagnosticList diagnostics)
    {
        var declarations = new Declarations(scripts, diagnostics.Add);
        var bindings = new Bindings(declarations);
        var study = new NameScope(bindings, diagnostics.Add) { ForgivesUnknown = declarations.HasGaps && diagnostics.HasErrors };

        foreach (var setting in settings)
        {
            BindSetting(setting, study);
        }

        foreach (var definition in declarations.Definitions.Values)
        {
            BindDefinition(definition, study with { Owner = definition });
        }

        // An imported script lends its definitions, and nothing else.
        foreach (var statement in scripts[0].Statements)
        {
            BindItem(statement, study);
        }

        bindings.Dependencies.FindRecursion(declarations.Definitions.Values.OfType<FunctionSyntax>(), diagnostics.Add);
        return bindings;
    }

    private static void BindDefinition(DefinitionSyntax definition, NameScope scope)
    {
        scope.Bindings[definition.Name] = new DefinitionSymbol(definition);
        switch (definition)
        {
            case ValueSyntax value:
                scope.Bind(value.Value);
                break;
            case FunctionSyntax function:
                BindFunction(function, scope);
                break;
            case ScheduleSyntax schedule:
                BindSchedule(schedule, scope);
                break;
            case ModelSyntax model:
                BlockBinder.Model(model, scope);
                break;
        }
    }

    private static void BindFunction(FunctionSyntax function, NameScope scope)
    {
        Declarations.Repeats(function.Parameters).ToList().ForEach(scope.Report);
        foreach (var name in function.Parameters)
        {
            scope.Bindings[name] = new ArgumentSymbol(name);
            scope = scope.With(name.Text, scope.Bindings[name]);
        }

        scope.Bind(function.Body);
    }

    private static void BindSchedule(ScheduleSyntax schedule, NameScope scope)
    {
        if (schedule.Table is null)
        {
            scope.Bind(schedule.Value);
            return;
        }

        // A bare name here can only mean the column, so a schedule may be named after it.
        scope.BindWord(schedule.Value);
        scope.Bind(schedule.Table);
        foreach (var axis in schedule.Axes)
        {
            scope.BindWord(axis.Column);
        }
    }

    private static void BindItem(StatementSyntax statement, NameScope scope)
    {
        switch (statement)
        {
            case OutputSyntax output:
                scope.Bind(output.Name);
                break;
            case NoteSyntax note:
                note.Values.ToList().ForEach(scope.Bind);
                break;
            case ExpectSyntax expect:
                scope.Bind(expect.Claim);
                scope.Bind(expect.Tolerance);
                break;
            case StudySyntax study:
                scope.Bindings.Add(study, BlockBinder.Block(StudyBlock.BuiltIn, study.Block, name: null, study.Span, scope));
                break;
            case PlotSyntax plot:
                scope.Bind(plot.Table);
                var heading = plot.Span with { End = plot.Table.Span.End };
                scope.Bindings.Add(plot, BlockBinder.Block(PlotBlock.BuiltIn, plot.Block, name: null, heading, scope, first: plot.Table));
                break;
        }
    }

    private static void BindSetting(Setting setting, NameScope scope)
    {
        if (scope.Declarations.FindParameter(new NameSyntax(setting.Name, setting.NameSpan), scope.Report) is not { } parameter)
        {
            return;
        }

        var faults = new List<Diagnostic>();
        var value = new ScriptParser(setting.Value.Source, faults.Add).ParseExpression(setting.Value);
        (scope with { Owner = parameter, Report = faults.Add }).Bind(value);
        scope.Bindings.Settings[setting.Name] = new BoundSetting(
            setting.Value,
            value,
            faults,
            IsPlainlyExpression(setting.Value.Text.Trim(), scope)
        );
    }

    private static bool IsPlainlyExpression(string text, NameScope scope)
    {
        var callee = text.Split('(')[0];
        var callsBuiltIn = callee != text && Catalogue.Find(Form.Function, callee).Count > 0;
        return text.StartsWith('"')
            || text.StartsWith('[')
            || text == "missing"
            || scope.FindDefinition(callee) is not null
            || callsBuiltIn;
    }
}
