using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Gives each param its value, and holds whatever replaces one to its kind.</summary>
internal sealed class ParameterTyper(Typer typer)
{
    private readonly Dictionary<(TypedExpression Calibration, string Parameter), TypedDefinition> fitted = [];
    private readonly Dictionary<string, bool> areDerived = [];
    private readonly Queue<(DefinitionSyntax Parameter, TypedExpression Replacement)> postponed = [];
    private int variables;

    public TypedParameter Described(TypedDefinition parameter)
    {
        var setting = typer.Bindings.Settings.GetValueOrDefault(parameter.Name);
        var declared = (ValueSyntax)typer.Bindings.Declarations.Definitions[parameter.Name];
        return new TypedParameter(parameter, setting?.Written ?? declared.Value.Span, IsReplaced: setting is not null);
    }

    /// <summary>The value that stands for a param in the script, on the command line or in a parameter file.</summary>
    public TypedExpression OwnValue(ValueSyntax parameter, Scope scope)
    {
        if (!typer.Bindings.Settings.TryGetValue(parameter.Name.Text, out var setting))
        {
            return scope.Infer(parameter.Value);
        }

        var usual = (scope with { ForgivesFiles = true }).Infer(parameter.Value).Type;
        return InPlaceOf(parameter.Name.Text, usual, scope.Infer(Read(setting, usual, scope), usual));
    }

    /// <summary>What stands for a param: the value as the param's own kind, just as if it had been set from outside.</summary>
    public TypedDefinition Replace(DefinitionSyntax parameter, TypedExpression value, Scope scope)
    {
        var name = parameter.Name.Text;
        if (!areDerived.TryGetValue(name, out var isDerived))
        {
            isDerived = typer.Bindings.Dependencies.ReachesReplacement(parameter);
            areDerived[name] = isDerived;
        }

        // A param's own value may come from what replaces it, and its kind is then known only at the end.
        if (isDerived)
        {
            postponed.Enqueue((parameter, value));
        }

        var replacement = isDerived ? value : scope.Guard(value.Span, () => InPlaceOf(name, KindOf(parameter), value));
        return typer.Define(name, Role.Replacement, replacement, scope);
    }

    /// <param name="levels">Its values, as far as they are written out.</param>
    public TypedVariable NewVariable(DefinitionSyntax parameter, DataType type, SourceSpan span, IReadOnlyList<TypedExpression> levels) =>
        new(variables++, parameter.Name.Text, type, span, levels);

    /// <summary>One definition for each fitted param, so that all uses of a calibration share their work.</summary>
    public TypedDefinition Fitted(TypedExpression calibration, TypedVariable variable, Scope scope)
    {
        var key = (calibration.Resolved, variable.Parameter);
        if (!fitted.TryGetValue(key, out var replacement))
        {
            var value = TypedCall.Of(
                FittedCall.BuiltIn,
                variable.Type,
                variable.Span,
                (FittedCall.Calibration, calibration),
                (FittedCall.Name, TypedConstant.Word(variable.Parameter, variable.Span))
            );
            replacement = Replace(typer.Bindings.Declarations.Definitions[variable.Parameter], value, scope);
            fitted[key] = replacement;
        }

        return replacement;
    }

    public void CheckPostponed()
    {
        while (postponed.TryDequeue(out var entry))
        {
            var (parameter, replacement) = entry;
            typer.Root.Guard(replacement.Span, () => InPlaceOf(parameter.Name.Text, KindOf(parameter), replacement));
        }
    }

    private DataType KindOf(DefinitionSyntax parameter) =>
        typer.Aside(() => typer.Reference(parameter, parameter.Name.Span, typer.Root)).Type;

    // Where text is wanted, what is not plainly an expression stands for itself.
    private static ExpressionSyntax Read(BoundSetting setting, DataType usual, Scope scope)
    {
        var wantsText = usual.Kind == Kind.Text;
        if (wantsText && !setting.IsPlainlyExpression)
        {
            return new TextSyntax(setting.Written.Text.Trim(), setting.Written);
        }

        setting.Faults.ToList().ForEach(scope.Report);
        if (wantsText && setting.Value is ListSyntax list)
        {
            return list with
            {
                Items = [.. list.Items.Select(item => item is NameSyntax word ? new TextSyntax(word.Text, word.Span) : item)],
            };
        }

        return setting.Value;
    }

    private static TypedExpression InPlaceOf(string name, DataType usual, TypedExpression replacement)
    {
        var given = replacement.Type;
        var takesTable = usual.Kind == Kind.Table || usual.Is(Models.Founders);
        if (usual.Kind is Kind.Unknown or Kind.Missing || replacement.IsFaulty || (takesTable && given.Kind == Kind.Table))
        {
            return replacement;
        }

        var wanted = usual.Kind == Kind.Day && given.Kind != Kind.Day ? DataType.Date.As(usual.Shape) : usual;
        var losesUnit =
            wanted.Kind != given.Kind && wanted.Kind is Kind.Number or Kind.Count && given.IsQuantity && !replacement.IsBareZero;
        var converted = losesUnit ? null : Conversions.To(replacement, wanted.Shape == Shape.List ? wanted : wanted.Schedule);
        if (converted is null)
        {
            var fix =
                usual.Kind == Kind.Table
                    ? "give a table, as in read(\"file.csv\")"
                    : KindAdvice.For(replacement, wanted) ?? $"give {usual.Described()}";
            throw MeaningFaults.BadReplacement.Stop(
                replacement.Span,
                $"{name} is {usual.Described()}, but this is {given.Described()}",
                fix
            );
        }

        var staysDay = given.Kind == Kind.Day && wanted.Kind == Kind.Date && wanted.Shape != Shape.List;
        return staysDay ? replacement : converted;
    }
}
