using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>The <c>experiment</c> block: types what it collects with a variable in place of each varied param.</summary>
internal sealed class ExperimentTyper
{
    private readonly Scope scope;
    private readonly List<TypedVariable> variables = [];
    private readonly Dictionary<string, TypedDefinition> replacements = [];
    private readonly List<ColumnType> keys = [];
    private bool isFaulty;

    private ExperimentTyper(Scope scope) => this.scope = scope;

    public static TypedExpression Type(ModelSyntax experiment, BoundBlock block, Scope scope) =>
        new ExperimentTyper(scope).Type(experiment, block);

    private TypedExpression Type(ModelSyntax experiment, BoundBlock block)
    {
        var span = block.Span;
        var call = ArgumentTyper.WithDefaults(
            block.BuiltIn,
            BlockTyper.Arguments(block, scope, except: ExperimentBlock.Collect),
            span,
            scope
        );
        if (call[ExperimentBlock.Design] is { } design)
        {
            foreach (var column in design.Type.Columns)
            {
                Vary(
                    scope.Declarations.FindParameter(new NameSyntax(column.Name, design.Span), scope.Report),
                    design.Span,
                    column.Type,
                    design
                );
            }
        }

        var levels = new List<TypedField>();
        foreach (var vary in experiment.Block.Members.OfType<VarySyntax>())
        {
            var values = scope.Guard(vary.Values.Span, () =>
                Levels(scope.Infer(vary.Values), isSampled: call[ExperimentBlock.Samples] is not null)
            );
            Vary((scope.Bindings[vary.Name] as DefinitionSymbol)?.Definition, vary.Name.Span, LevelType(values.Type), values);
            levels.Add(new(vary.Name.Text, values));
        }

        call = call.With(
            call.Type,
            (ExperimentBlock.Variables, new TypedList(variables, DataType.Missing.List, span)),
            (ExperimentBlock.Levels, new TypedFields(levels, span))
        );
        if (
            isFaulty
            || block.IsPartial
            || TypedExpression.AnyFaulty(call.Children)
            || block.ValueOf(ExperimentBlock.Collect) is not { } written
        )
        {
            return new TypedFault(span, call);
        }

        keys.Add(ExperimentBlock.Replicate);
        var collected = scope.Typer.Under(scope, replacements, inner => Collect(written, inner));
        if (TypedExpression.AnyFaulty(collected.Children))
        {
            return new TypedFault(span, call, collected);
        }

        var tables = collected
            .Fields.Select(each => new ColumnType(each.Name, DataType.Table([.. keys, .. ColumnsOf(each.Value.Type)])))
            .ToList();
        return call.With(
            tables is [var only] ? only.Type : Models.Collection with { Members = tables },
            (ExperimentBlock.Collect, collected)
        );
    }

    private void Vary(DefinitionSyntax? parameter, SourceSpan place, DataType type, TypedExpression values)
    {
        if (parameter is null || values.IsFaulty)
        {
            isFaulty = true;
            return;
        }

        var name = parameter.Name.Text;
        if (replacements.ContainsKey(name))
        {
            scope.Report(MeaningFaults.Duplicate.At(place, $"{name} is varied twice", "list all its values in one place"));
            return;
        }

        var written = values.Items ?? [];
        var variable = scope.Typer.Parameters.NewVariable(parameter, type, written is [var first, ..] ? first.Span : values.Span, written);
        variables.Add(variable);
        replacements[name] = scope.Typer.Parameters.Replace(parameter, variable, scope);
        isFaulty |= replacements[name].Value.IsFaulty;
        keys.Add(new ColumnType(name, type is { IsCell: true, Shape: Shape.One } ? type : DataType.Text));
    }

    private static DataType LevelType(DataType values) =>
        values switch
        {
            _ when values.Is(Models.Schedules) => DataType.Of(values.Over).Schedule,
            { Kind: Kind.Range, Shape: Shape.One } => DataType.Of(values.Over),
            { Shape: Shape.One } when values.Is(Models.NumberDistribution) => DataType.Of(values.Over),
            _ => values.One,
        };

    private static IEnumerable<ColumnType> ColumnsOf(DataType collected) =>
        collected.Kind == Kind.Table
            ? collected.Columns.Select(column => new ColumnType(column.Name, column.Type))
            : [Headings.Value.Of(collected.One)];

    private static TypedExpression Levels(TypedExpression values, bool isSampled)
    {
        if (values.Items is [])
        {
            throw MeaningFaults.WrongKind.Stop(values.Span, "vary needs at least one value", "put one in the list");
        }

        if (values.IsFaulty || values.Type.Is(Models.Schedules) || values.Type.Shape == Shape.List)
        {
            return values;
        }

        if (values.Type.Is(Models.NumberDistribution))
        {
            return isSampled
                ? values
                : throw MeaningFaults.MissingArgument.Stop(
                    values.Span,
                    "a grid needs separate values, and this is a distribution",
                    "add samples: 100 to draw from it"
                );
        }

        if (values.Type is not { Kind: Kind.Range, Shape: Shape.One })
        {
            throw MeaningFaults.WrongKind.Stop(
                values.Span,
                $"vary needs a list or a range, but this is {values.Type.Described()}",
                $"write [{values.Span.Excerpt}]"
            );
        }

        if (!values.Type.IsExact)
        {
            return Conversions.To(values, DataType.Unknown.List)!;
        }

        // An exact range has no steps to list, so only a Latin hypercube can draw from it.
        return isSampled
            ? values
            : throw MeaningFaults.BadRange.Stop(
                values.Span,
                "a grid needs separate values",
                "give the range a step, or add samples: N to draw from it"
            );
    }

    private TypedFields Collect(ExpressionSyntax syntax, Scope inner)
    {
        if (syntax.AsItems.Count == 0)
        {
            throw MeaningFaults.MissingArgument.Stop(syntax.Span, "collect is empty", "name a table or a value");
        }

        var fields = new List<TypedField>();
        foreach (var item in syntax.AsItems)
        {
            var name = (item as NameSyntax)?.Text ?? Headings.Value.Name;
            var hasOwnName = !fields.Exists(earlier => earlier.Name == name) && (syntax.AsItems.Count == 1 || item is NameSyntax);
            fields.Add(new(name, inner.Guard(item.Span, () => inner.Share(name, Collected(item, hasOwnName, inner)))));
        }

        return new TypedFields(fields, syntax.Span);
    }

    private TypedExpression Collected(ExpressionSyntax item, bool hasOwnName, Scope inner)
    {
        var value = ItemTyper.Tabulated(inner.Infer(item));
        if (!hasOwnName)
        {
            throw MeaningFaults.Duplicate.Stop(
                item.Span,
                "each thing collected needs a name of its own",
                "define it with let, and list the name"
            );
        }

        if (!ItemTyper.CanBeTable(value.Type))
        {
            throw MeaningFaults.Misplaced.Stop(
                item.Span,
                $"an experiment collects tables or values, but this is {value.Type.Described()}",
                "measure it first, as with vital(...)"
            );
        }

        if (ColumnsOf(value.Type).FirstOrDefault(column => keys.Exists(key => key.Name == column.Name)) is { } clash)
        {
            throw MeaningFaults.Duplicate.Stop(
                item.Span,
                $"the experiment adds a column {clash.Name}, which this table already has",
                "rename it, or leave it out"
            );
        }

        inner.Typer.Columns.UseAll(value);
        return value;
    }
}
