using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary><c>under</c>: types a value with some params replaced.</summary>
internal static class UnderTyper
{
    public static TypedExpression Type(CallSyntax call, Scope scope)
    {
        var plain = call.Arguments.Where(argument => argument.Name is null).Select(argument => argument.Value).ToList();
        if (plain.Count == 0 || call.Arguments.Count == 1)
        {
            throw MeaningFaults.MissingArgument.Stop(
                call.Span,
                "under needs a value, and a calibration or replaced parameters",
                $"write {ExperimentCalls.Under.Usage}"
            );
        }

        // A pipe puts the value before the calibration.
        var isPiped = plain.Count > 1 && IsCalibration(plain[^1], scope) && !IsCalibration(plain[0], scope);
        var value = isPiped ? plain[0] : plain[^1];
        var replacements = new Dictionary<string, TypedDefinition>();
        var isFaulty = false;
        foreach (var calibration in plain.Where(syntax => !ReferenceEquals(syntax, value)))
        {
            isFaulty |= !AddFitted(scope.OutsideRows.Infer(calibration), replacements, scope);
        }

        foreach (var (name, syntax) in call.Arguments)
        {
            isFaulty |= name is not null && !AddWritten(name, scope.OutsideRows.Infer(syntax), replacements, scope);
        }

        if (isFaulty || TypedExpression.AnyFaulty(replacements.Values.Select(replacement => replacement.Value)))
        {
            return new TypedFault(call.Span);
        }

        return new TypedUnder(scope.Typer.Under(scope, replacements, inner => inner.Infer(value)), call.Span);
    }

    private static bool IsCalibration(ExpressionSyntax syntax, Scope scope) =>
        syntax is NameSyntax name
        && scope.Bindings[name] switch
        {
            DefinitionSymbol { Definition: ValueSyntax { Keyword: "let" } } or ArgumentSymbol => scope
                .Typer.Aside(() => scope.Infer(name))
                .Type.Is(Models.Calibration),
            DefinitionSymbol other => other.Definition.Keyword == "calibration",
            _ => false,
        };

    private static bool AddWritten(NameSyntax name, TypedExpression value, Dictionary<string, TypedDefinition> replacements, Scope scope)
    {
        if (scope.Bindings[name] is not DefinitionSymbol parameter || value.IsFaulty)
        {
            return false;
        }

        if (value.Type.Shape == Shape.Rows)
        {
            throw MeaningFaults.Misplaced.Stop(value.Span, "a column cannot replace a param", "use an experiment with design:");
        }

        replacements[name.Text] = scope.Typer.Parameters.Replace(parameter.Definition, value, scope);
        return true;
    }

    private static bool AddFitted(TypedExpression calibration, Dictionary<string, TypedDefinition> replacements, Scope scope)
    {
        if (calibration.IsFaulty)
        {
            return false;
        }

        if (calibration.Resolved is not TypedCall call || call.BuiltIn != CalibrationBlock.BuiltIn)
        {
            throw MeaningFaults.WrongKind.Stop(
                calibration.Span,
                $"under needs a calibration here, but this is {calibration.Type.Described()}",
                $"write {ExperimentCalls.Under.Usage}"
            );
        }

        foreach (var variable in call[ExperimentBlock.Variables]!.Children.Cast<TypedVariable>())
        {
            replacements[variable.Parameter] = scope.Typer.Parameters.Fitted(calibration, variable, scope);
        }

        return true;
    }
}
