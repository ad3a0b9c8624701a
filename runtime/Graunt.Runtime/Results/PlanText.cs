using Graunt.Runtime.Files;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;
using static Graunt.Runtime.Files.YamlFile;

namespace Graunt.Runtime.Results;

/// <summary>A plan as YAML for people to read. It holds no line numbers, so a script's layout does not change it.</summary>
internal static class PlanText
{
    private static readonly Dictionary<Operator, string> Symbols = new()
    {
        [Operator.Add] = "+",
        [Operator.Subtract] = "-",
        [Operator.Multiply] = "*",
        [Operator.Divide] = "/",
        [Operator.Power] = "^",
        [Operator.Equal] = "==",
        [Operator.Unequal] = "!=",
        [Operator.Less] = "<",
        [Operator.AtMost] = "<=",
        [Operator.Greater] = ">",
        [Operator.AtLeast] = ">=",
        [Operator.And] = "and",
        [Operator.Or] = "or",
    };

    public static string Of(ExecutionPlan plan, long seed) =>
        YamlFile.Write(
            Map(
                ("title", plan.Title),
                ("seed", $"{seed}"),
                ("parameters", Flow(plan.Parameters.Select(parameter => (YamlNode)parameter.Name))),
                (
                    "steps",
                    Map(
                        plan.Steps.Select(step =>
                            (step.Name, (YamlNode)Map([.. TypeOf(step.Value.Type), ("value", Node(step.Value, plan))]))
                        )
                    )
                ),
                ("results", new YamlSequenceNode(plan.Items.Select(item => Item(item, plan))))
            )
        );

    private static IEnumerable<(string, YamlNode)> TypeOf(DataType type) =>
        [
            ("is", type.Described()),
            .. type.Columns.Count == 0
                ? []
                : new[] { ("columns", (YamlNode)Map(type.Columns.Select(column => (column.Name, (YamlNode)column.Type.Unit())))) },
        ];

    private static YamlMappingNode Item(PlanItem item, ExecutionPlan plan) =>
        item switch
        {
            OutputItem output => Map(("output", output.Name), ("value", Node(output.Value, plan))),
            PlotItem plot => Map(("figure", plot.Name), ("value", Node(plot.Figure, plan))),
            NoteItem note => Map(
                ("note", string.Join("{}", note.Pieces)),
                ("values", Flow(note.Values.Select(value => Node(value, plan))))
            ),
            ExpectItem { Tolerance: { } tolerance } expect => Map(("expect", Node(expect.Claim, plan)), ("within", Node(tolerance, plan))),
            _ => Map(("expect", Node(((ExpectItem)item).Claim, plan))),
        };

    private static YamlSequenceNode Flow(IEnumerable<YamlNode> items) =>
        new(items) { Style = items.All(item => item is YamlScalarNode) ? SequenceStyle.Flow : SequenceStyle.Block };

    private static YamlNode Node(Expression expression, ExecutionPlan plan) =>
        expression switch
        {
            ListOf list => Flow([.. list.Items.Select(item => Node(item, plan))]),
            Fields fields => Map(fields.Items.Select(field => (field.Name, Node(field.Value, plan)))),
            Call call
                when call.BuiltIn == ScheduleCall.BuiltIn
                    || (call.Type.Kind is Kind.Table or Kind.Model && call.Type.Shape != Shape.Schedule && call.Children.Any()) => Map(
                (call.BuiltIn.Name, Map(ArgumentsOf(call).Select(argument => (argument.Name, Node(argument.Value, plan)))))
            ),
            UsedColumns used => Flow([.. plan.UsedColumns[used.Source].Select(name => (YamlNode)name)]),
            _ => Line(expression, plan),
        };

    private static IEnumerable<(string Name, Expression Value)> ArgumentsOf(Call call) =>
        call
            .BuiltIn.Parameters.Zip(call.Arguments)
            .Where(pair => pair.Second is not null && !ReferenceEquals(pair.First, InlineTableCall.Lines))
            .Select(pair => (pair.First.Name, pair.Second!));

    private static string Line(Expression expression, ExecutionPlan plan)
    {
        string Joined(IEnumerable<Expression> parts) => string.Join(", ", parts.Select(part => Line(part, plan)));
        string Operand(Expression part) => part is Operation ? $"({Line(part, plan)})" : Line(part, plan);
        return expression switch
        {
            Constant { Type.Kind: Kind.Date } date
                when Calendar.DayOf(date.Value) is { DayOfYear: > 1 } day && Calendar.YearOf(day) == date.Value => Quantities.Written(
                date.Value,
                DataType.Day
            ),
            Constant constant => Quantities.Written(constant.Value, constant.Type, 15),
            TextConstant { Value: null } => "missing",
            TextConstant text => Spelling.Written(text.Value) == text.Value ? text.Value : $"\"{text.Value}\"",
            StepReference reference => $"${reference.Step.Name}",
            Variable variable => $"varied {variable.Parameter}",
            ColumnReference column => $"row.{Spelling.Written(column.Name)}",
            Operation { Operator: Operator.If, Operands: [var test, var then, var otherwise] } =>
                $"if {Line(test, plan)} then {Operand(then)} else {Operand(otherwise)}",
            Operation { Operands: [var left, var right] } operation when Symbols.TryGetValue(operation.Operator, out var symbol) =>
                $"{Operand(left)} {symbol} {Operand(right)}",
            Operation operation => $"{$"{operation.Operator}".ToLowerInvariant()}({Joined(operation.Operands)})",
            Call { BuiltIn.Form: Form.Attribute } attribute => attribute.BuiltIn.Name,
            Call call =>
                $"{call.BuiltIn.Name}({string.Join(", ", ArgumentsOf(call).Select(argument => $"{argument.Name}: {Line(argument.Value, plan)}"))})",
            Fields fields => $"{{{string.Join(", ", fields.Items.Select(field => $"{field.Name}: {Line(field.Value, plan)}"))}}}",
            UsedColumns used => $"[{string.Join(", ", plan.UsedColumns[used.Source])}]",
            _ => $"[{Joined(expression.Children)}]",
        };
    }
}
