namespace Graunt.Runtime.Evaluation;

/// <summary>Computes expressions in a frame. A schedule evaluates to a formula, which an engine then reads for each person.</summary>
internal sealed class Evaluator(Frame frame)
{
    public Frame Frame => frame;

    public Value Evaluate(Expression expression, Rows? rows = null) =>
        expression switch
        {
            Constant constant => constant.Value,
            TextConstant text => (Scalar)text.Value,
            StepReference reference => frame.ValueOf(reference.Step),
            Variable variable => frame.ValueOf(variable),
            ColumnReference column => Doubts.OfYears(rows!.Pick(rows.Table[column.Name]), column, column.Name, frame),
            Operation operation => new Operations(operation, this, rows).Apply(),
            Call call => Invoke(call, rows),
            ListOf { Type.IsCell: true } list => Columns.Of(list.Items.Select(item => Evaluate(item).AsScalar()), list.Type),
            ListOf list => new Value.OfList([.. list.Items.Select(item => Evaluate(item))]),
            UsedColumns used => new TextColumn([.. frame.Execution.Plan.UsedColumns[used.Source]]),
            _ => throw new ArgumentOutOfRangeException(nameof(expression)),
        };

    /// <summary>One value for each row, even if the expression is the same for all.</summary>
    public Column PerRow(Expression expression, Rows rows) => Evaluate(expression, rows).AsColumn(rows.Count, expression.Type);

    public double[] NumbersPerRow(Expression expression, Rows rows) => ((NumberColumn)PerRow(expression, rows)).Values;

    /// <summary>A list as it is, and a single value as a list of one.</summary>
    public Column List(Expression expression) => Evaluate(expression).AsColumn(1, expression.Type);

    /// <summary>The arguments of a call that its owner reads, and that has no value of its own.</summary>
    public Arguments ArgumentsOf(Expression call) => new((Call)call, this, rows: null);

    private Value Invoke(Call call, Rows? rows)
    {
        frame.Cancellation.ThrowIfCancellationRequested();
        var arguments = new Arguments(call, this, rows);
        try
        {
            var result = Implementations.Of(call.BuiltIn)(arguments);
            if (result.Subject is { } subject)
            {
                frame.Execution.Remember(subject, call);
            }

            return result is Value.OfTable table ? CarriedEnds.Attach(table.Content) : result;
        }
        catch (ModelException fault)
        {
            throw arguments.Locate(fault);
        }
        catch (RowException fault)
        {
            throw RunFaults.TableRows.Stop(call.Span, fault.Message, fault.Fix);
        }
        catch (OutOfMemoryException)
        {
            throw RunFaults.TooLarge.Stop(call.Span, "this step ran out of memory", "work on fewer people, dates or rows");
        }
    }
}
