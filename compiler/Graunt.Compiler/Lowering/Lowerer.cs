using Graunt.Compiler.Typing;

namespace Graunt.Compiler.Lowering;

/// <summary>
/// The last stage: turns a study without errors into a plan. Function calls and <c>under</c> give way to their bodies,
/// definitions become steps, and operations on constants are folded. It reports nothing.
/// </summary>
internal sealed class Lowerer
{
    private readonly Dictionary<TypedDefinition, Expression> lowered = [];
    private readonly Dictionary<string, int> namesTaken = [];
    private readonly List<Step> steps = [];

    public static ExecutionPlan Lower(TypedStudy study) => new Lowerer().Plan(study);

    private ExecutionPlan Plan(TypedStudy study)
    {
        foreach (var definition in study.Declared)
        {
            Lower(definition);
        }

        var parameters = study.Parameters.Select(Lower).ToList();
        var items = study.Items.Select(Lower).ToList();
        var seed = study.Heading?[StudyBlock.Seed]?.Known?.Number ?? ExecutionPlan.DefaultSeed;
        return new ExecutionPlan(
            study.Title,
            (long)seed,
            parameters,
            steps,
            items,
            study.Columns.BySource,
            study.Types.Declarations.Vocabulary,
            study.Scripts
        );
    }

    private PlanParameter Lower(TypedParameter parameter) =>
        new(parameter.Definition.Name, parameter.Written, parameter.IsReplaced, ((StepReference)Lower(parameter.Definition)).Step);

    private PlanItem Lower(TypedItem item) =>
        item switch
        {
            TypedOutput output => new OutputItem(output.Name.Text, Lower(output.Value), item.Span),
            TypedPlot plot => new PlotItem(plot.Name, (Call)Lower(plot.Figure), item.Span),
            TypedNote note => new NoteItem(note.Pieces, [.. note.Shown.Select(Lower)], item.Span),
            TypedExpect expect => new ExpectItem(Claim(expect), expect.Tolerance is null ? null : Lower(expect.Tolerance), item.Span),
            _ => throw new ArgumentOutOfRangeException(nameof(item)),
        };

    // A comparison keeps its sides, which the report shows.
    private Expression Claim(TypedExpect expect) =>
        expect.Comparison is { } comparison ? Unfolded(comparison) with { Span = expect.Claim.Span } : Lower(expect.Claim);

    private Expression Lower(TypedDefinition definition)
    {
        if (lowered.TryGetValue(definition, out var known))
        {
            return known;
        }

        var value = Lower(definition.Value);
        var isInlined = definition.Role switch
        {
            Role.Definition or Role.Parameter => false,
            Role.Shared => value is StepReference,
            _ => value is Leaf || value.Type.Shape == Shape.Rows,
        };
        lowered[definition] = isInlined ? value : new StepReference(NewStep(definition.Name, value), value.Type, value.Span);
        return lowered[definition];
    }

    private Step NewStep(string name, Expression value)
    {
        var number = namesTaken.GetValueOrDefault(name) + 1;
        namesTaken[name] = number;
        steps.Add(new Step(number == 1 ? name : $"{name}#{number}", value));
        return steps[^1];
    }

    private Expression Lower(TypedExpression expression)
    {
        var (type, span) = (expression.Type, expression.Span);
        return expression switch
        {
            TypedConstant constant => Constant(constant.Value, type, span),
            TypedVariable variable => new Variable(variable.Id, variable.Parameter, type, span),
            TypedColumn column => new ColumnReference(column.Column.Name, type, span),
            TypedUsedColumns used => new UsedColumns(used.Source, span),
            TypedList list => new ListOf([.. list.Children.Select(Lower)], type, span),
            TypedFields fields => new Fields([.. fields.Fields.Select(field => (field.Name, Lower(field.Value)))], span),
            TypedOperation operation => Folded(operation),
            TypedCall call => Call(call),
            TypedConversion { Operand.Type.Kind: Kind.Missing, Type.IsText: true } => Constant(Scalar.Missing, type, span),
            TypedConversion conversion => Lower(conversion.Operand) with { Type = type, Span = span },
            TypedName reference => Lower(reference.Target) with { Span = span },
            TypedFunctionCall call => Lower(call.Body) with { Span = span },
            TypedUnder under => Lower(under.Body) with { Span = span },
            _ => throw new ArgumentOutOfRangeException(nameof(expression)),
        };
    }

    private static Expression Constant(Scalar value, DataType type, SourceSpan span) =>
        type.IsText ? new TextConstant(value.Text, type, span) : new Constant(value.Number, type, span);

    private Operation Unfolded(TypedOperation operation) =>
        new(operation.Operator, [.. operation.Operands.Select(Lower)], operation.Type, operation.Span);

    // Names stay, so that a plan shows what a value was made from.
    private Expression Folded(TypedOperation operation)
    {
        var unfolded = Unfolded(operation);
        var areWritten = unfolded.Operands.All(operand => operand is Graunt.Plan.Expressions.Constant or TextConstant);
        return areWritten && operation.Known is { } value ? Constant(value, operation.Type, operation.Span) : unfolded;
    }

    private Call Call(TypedCall call)
    {
        var parameters = call.BuiltIn.Parameters;
        var arguments = parameters.Select(
            (parameter, i) =>
                call.Arguments[i] is { } argument ? Argument(argument.Value, ReferenceEquals(parameter, call.BuiltIn.File)) : null
        );
        var defaulted = parameters.Where((_, i) => call.Arguments[i] is { IsWritten: false });
        return new Call(call.BuiltIn, [.. arguments], call.Type, call.Span) { Defaulted = [.. defaulted] };
    }

    // A path keeps the place where it was written, since it starts from that folder.
    private Expression Argument(TypedExpression value, bool isPath) =>
        isPath ? Constant(value.Known!.Value, value.Type, value.Origin) : Lower(value);
}
