using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>The <c>calibration</c> block: types its two sides with a variable in place of each adjusted param.</summary>
internal sealed class CalibrationTyper
{
    private readonly Scope scope;
    private readonly List<ColumnType> keys;
    private readonly HashSet<string> adjustedBy = [];
    private readonly List<TypedVariable> variables = [];
    private readonly Dictionary<string, TypedDefinition> replacements = [];

    private CalibrationTyper(DataType target, Scope scope) => (keys, this.scope) = ([.. target.Columns.Where(IsKey)], scope);

    public static TypedExpression Type(ModelSyntax calibration, BoundBlock block, Scope scope)
    {
        if (block.IsPartial || block.ValueOf(CalibrationBlock.Match) is not { } match || block.ValueOf(CalibrationBlock.To) is null)
        {
            return new TypedFault(block.Span);
        }

        var adjusts = calibration.Block.Members.OfType<AdjustSyntax>().ToList();
        if (adjusts.Count == 0)
        {
            throw MeaningFaults.MissingArgument.Stop(
                block.Span,
                "a calibration needs a parameter to adjust",
                "add adjust NAME from LOW to HIGH"
            );
        }

        var call = ArgumentTyper.WithDefaults(
            block.BuiltIn,
            BlockTyper.Arguments(block, scope, except: CalibrationBlock.Match),
            block.Span,
            scope
        );
        if (TypedExpression.AnyFaulty(call.Children))
        {
            return new TypedFault(block.Span, call);
        }

        return new CalibrationTyper(call[CalibrationBlock.To]!.Type, scope).Complete(call, calibration.Name.Text, adjusts, match);
    }

    private TypedExpression Complete(TypedCall call, string name, List<AdjustSyntax> adjusts, ExpressionSyntax match)
    {
        var span = call.Span;
        var adjustments = adjusts.ConvertAll(adjust => scope.Guard(adjust.Span, () => Adjustment(adjust)));
        var fitted = TypedExpression.AnyFaulty(adjustments)
            ? new TypedFault(span)
            : scope.Typer.Under(scope, replacements, inner => inner.Infer(match));
        if (fitted.IsFaulty)
        {
            return new TypedFault(span, call, fitted);
        }

        var (left, right) = Sides(fitted, call[CalibrationBlock.To]!);
        var paired = keys.ConvertAll(key => new ColumnType(key.Name, right.Type.FindColumn(key.Name)!.Type));
        return call.With(
            CalibrationBlock.Tables(paired, paired.Where(key => adjustedBy.Contains(key.Name))),
            (CalibrationBlock.Match, scope.Share($"{name}.match", left)),
            (CalibrationBlock.To, right),
            (ExperimentBlock.Variables, new TypedList(variables, DataType.Missing.List, span)),
            (CalibrationBlock.Adjustments, new TypedList(adjustments, Models.Section.List, span)),
            (CalibrationBlock.Keys, TypedList.Words(keys.Select(key => key.Name), span))
        );
    }

    private static bool IsEnd(ColumnType column) => column.Name.EndsWith(ColumnType.EndSuffix, StringComparison.Ordinal);

    private static bool IsKey(ColumnType column) =>
        !IsEnd(column) && (column.Type.IsText || column.Type.IsDate || AxisRoles.Of(column.Name) is not null);

    private TypedExpression Adjustment(AdjustSyntax adjust)
    {
        var from = scope.Infer(adjust.From);
        var to = scope.Infer(adjust.To);
        if (scope.Bindings[adjust.Name] is not DefinitionSymbol { Definition: var parameter } || TypedExpression.AnyFaulty(from, to))
        {
            return new TypedFault(adjust.Span);
        }

        if (Units.Common(from, to) is not { IsQuantity: true } type || from.Type.Shape != Shape.One || to.Type.Shape != Shape.One)
        {
            throw KindAdvice.Mismatch("adjust between", from, to, from.Span.To(to.Span));
        }

        if (replacements.ContainsKey(adjust.Name.Text))
        {
            throw MeaningFaults.Duplicate.Stop(adjust.Name.Span, $"{adjust.Name.Text} is adjusted twice", "remove one of them");
        }

        var by = adjust.By.Select(name => new TypedField(KeyOf(name).Name, ScheduleTyper.Attribute(name, scope))).ToList();
        adjustedBy.UnionWith(by.Select(each => each.Name));
        var variable = scope.Typer.Parameters.NewVariable(
            parameter,
            by.Count == 0 ? type : type.Schedule,
            adjust.Name.Span.To(to.Span),
            levels: []
        );
        var replacement = scope.Typer.Parameters.Replace(parameter, variable, scope);
        variables.Add(variable);
        replacements[adjust.Name.Text] = replacement;
        if (replacement.Value.IsFaulty)
        {
            return replacement.Value;
        }

        return TypedCall.Of(
            AdjustCall.BuiltIn,
            Models.Section,
            adjust.Span,
            (AdjustCall.By, new TypedFields(by, adjust.Span)),
            (AdjustCall.From, from),
            (AdjustCall.To, to),
            (AdjustCall.Start, StartOf(parameter, adjust.Name.Span))
        );
    }

    // The param's own value is where the search starts, unless it may itself come from a calibration.
    // It is no dependency, or an earlier stage would be fitted again for each trial of a later one.
    private TypedExpression? StartOf(DefinitionSyntax parameter, SourceSpan span)
    {
        if (scope.Bindings.Dependencies.ReachesCalibration(parameter))
        {
            return null;
        }

        var start = scope.Typer.Aside(() => scope.Typer.Reference(parameter, span, scope.Typer.Root));
        return start.Type.IsQuantity ? start : null;
    }

    private ColumnType KeyOf(NameSyntax name) =>
        DataType.Table(keys).FindByAnyName(name.Text)
        ?? throw MeaningFaults.UnknownColumn.Stop(
            name.Span,
            $"{name.Text} is not a key of the target table",
            $"its keys are: {Spelling.List(keys.Select(key => key.Name))}"
        );

    /// <summary>Both sides with the same columns under the same names.</summary>
    private (TypedExpression Fitted, TypedExpression Target) Sides(TypedExpression fitted, TypedExpression target)
    {
        var areSingle = fitted.Type.Shape == Shape.One && target.Type.Shape == Shape.One;
        if (areSingle && Units.Common(fitted, target) is { IsQuantity: true })
        {
            return (fitted, target);
        }

        if (!areSingle || fitted.Type.Kind != Kind.Table || target.Type.Kind != Kind.Table)
        {
            throw KindAdvice.Mismatch("match", fitted, target, target.Span);
        }

        var columns = DataType.Table(
            target.Type.Columns.Where(column => !IsEnd(column)).Select(column => Paired(column, fitted.Type, target.Span))
        );
        if (columns.Columns.Count == keys.Count)
        {
            throw MeaningFaults.MissingArgument.Stop(
                target.Span,
                "the target has keys, but no column to match",
                "select a measure too, such as births"
            );
        }

        return (
            TableConformance.To(fitted, columns, CalibrationBlock.Match.Name, scope),
            TableConformance.To(target, columns, CalibrationBlock.To.Name, scope)
        );
    }

    private ColumnType Paired(ColumnType column, DataType fitted, SourceSpan span)
    {
        var twin = fitted.FindByAnyName(column.Name)
            ?? throw MeaningFaults.UnknownColumn.Stop(
                span,
                $"the target has a column {column.Name}, which the match lacks",
                "select the keys and the measures that both have"
            );
        if (Units.Common(twin.Type, column.Type) is not { } common || !(common.IsQuantity || keys.Contains(column)))
        {
            throw MeaningFaults.UnitMismatch.Stop(
                span,
                $"{column.Name} is {twin.Type.Described()} in the match, and {column.Type.Described()} in the target",
                "give the target's column its unit with add"
            );
        }

        return new ColumnType(column.Name, common);
    }
}
