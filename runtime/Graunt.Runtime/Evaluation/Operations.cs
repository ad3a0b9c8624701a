namespace Graunt.Runtime.Evaluation;

/// <summary>
/// Applies one operation, by <see cref="OperatorRules"/>, to single values, to columns or lists, or to schedules.
/// An operand that a condition guards is computed only where it is needed, so a test really guards against a fault.
/// </summary>
/// <param name="needed">For a list under a guard, the items that are needed; null for all.</param>
internal sealed class Operations(Operation operation, Evaluator evaluator, Rows? rows, HashSet<int>? needed = null)
{
    private readonly Operator op = operation.Operator;

    private bool IsGuard => op is Operator.If or Operator.And or Operator.Or;

    public Value Apply()
    {
        var first = Operand(0, needed);
        return first switch
        {
            Value.OfScalar condition when op == Operator.If => Choose(condition.Content),
            Value.OfColumn { Content: NumberColumn conditions } when op == Operator.If => Choose(conditions.Values),
            Value.OfColumn { Content: NumberColumn conditions } when IsGuard => Connect(conditions.Values),
            Value.OfScalar settled when OperatorRules.Settles(op, settled.Content.Number) && operation.Type.Shape != Shape.Schedule =>
                Settled(settled),
            _ => Combine([first, .. Enumerable.Range(1, operation.Operands.Count - 1).Select(Later)]),
        };
    }

    private Value Operand(int index, HashSet<int>? items) =>
        operation.Operands[index] is Operation { Type.Shape: Shape.List } nested
            ? new Operations(nested, evaluator, rows, items).Apply()
            : evaluator.Evaluate(operation.Operands[index], rows);

    // A schedule's guard is known only person by person, so the fault of what it guards waits until it is read.
    private Value Later(int index)
    {
        try
        {
            return Operand(index, needed);
        }
        catch (FaultException fault)
            when (IsGuard && operation.Type.Shape == Shape.Schedule && fault.Diagnostic.Fault == RunFaults.Arithmetic)
        {
            return new FaultyFormula(fault.Diagnostic);
        }
    }

    private Value Settled(Value first)
    {
        if (operation.Type.Shape != Shape.List)
        {
            return first;
        }

        return first.AsColumn(LengthOf([Operand(1, items: [])]) ?? 1, operation.Type);
    }

    private Value Combine(Value[] operands)
    {
        if (Array.Exists(operands, operand => operand is Value.OfFormula))
        {
            return OperationFormula.Of(operation, Array.ConvertAll(operands, operand => operand.AsFormula()));
        }

        var length = LengthOf(operands);
        var readsTexts = OperatorRules.ReadsTexts(op, operation.Operands.Select(operand => operand.Type));
        var result = readsTexts ? OnTexts(operands, length ?? 1) : OnNumbers(operands, length);
        return length is null ? result.At(0) : (Value)result;
    }

    private int? LengthOf(IEnumerable<Value> operands) =>
        operands.OfType<Value.OfColumn>().Select(column => column.Content.Length).Distinct().ToList() switch
        {
            [] => null,
            [var length] => length,
            var lengths => throw RunFaults.TableRows.Stop(
                operation.Span,
                $"these lists have {lengths[0]:N0} and {lengths[1]:N0} values",
                "join the tables, so that their rows are paired by keys"
            ),
        };

    private bool IsNeeded(int row) => needed?.Contains(row) != false;

    private string Place(int row) => operation.Type.Shape == Shape.Rows ? rows!.Describe(row) : $"item {row + 1}";

    private NumberColumn OnNumbers(Value[] operands, int? length)
    {
        // A single value stands for every row, by a stride of zero.
        static (double[] Values, int Stride) Cells(Value operand) =>
            operand is Value.OfColumn { Content: NumberColumn column } ? (column.Values, 1) : ([operand.AsScalar().Number], 0);

        var (xs, xStride) = Cells(operands[0]);
        var (ys, yStride) = Cells(operands[^1]);
        var results = new double[length ?? 1];
        var unanswered = new List<int>();
        for (var row = 0; row < results.Length; row++)
        {
            var (x, y) = (xs[row * xStride], ys[row * yStride]);
            results[row] = operands.Length == 1 ? OperatorRules.Apply(op, x) : OperatorRules.Apply(op, x, y);
            if (OperatorRules.HasNoAnswer(results[row], x, y))
            {
                results[row] = double.NaN;
                unanswered.Add(row);
            }
        }

        if (unanswered.FindAll(IsNeeded) is [var first, ..] failed)
        {
            ReportNoAnswer(OperatorRules.WhyNoAnswer(op, xs[first * xStride], ys[first * yStride]), failed, isSingle: length is null);
        }

        if (op is Operator.Equal or Operator.Unequal)
        {
            Doubts.OfEquality(operation, operands, rows, evaluator.Frame);
        }

        return new NumberColumn(results) { Ends = CarriedEnds.Through(op, operands) };
    }

    // One bad row leaves a gap, unless it is the sign of a wrong unit.
    private void ReportNoAnswer(string why, List<int> failed, bool isSingle)
    {
        if (isSingle || op is Operator.Hazard or Operator.Risk)
        {
            throw RunFaults.Arithmetic.Stop(
                operation.Span,
                isSingle ? why : $"{why}, in {Place(failed[0])}",
                "check the values and their units, or test for the case with if"
            );
        }

        Warn(
            $"{why} in {Spelling.Counted(failed.Count, "row")}, first in {Place(failed[0])}, so the result is missing there",
            "test for the case with if"
        );
    }

    private Column OnTexts(Value[] operands, int length)
    {
        var columns = operands
            .Zip(operation.Operands, (value, operand) => value.AsColumn(length, operand.Type).Labels(operand.Type))
            .ToList();
        if (op == Operator.SexOf)
        {
            return Sexes(columns[0]);
        }

        var texts = new string?[columns.Count];
        Scalar At(int row)
        {
            for (var i = 0; i < texts.Length; i++)
            {
                texts[i] = columns[i][row];
            }

            return OperatorRules.Apply(op, texts);
        }

        return Columns.Of(Enumerable.Range(0, length).Select(At), op == Operator.Concatenate ? DataType.Text : DataType.Condition);
    }

    private TextColumn Sexes(string?[] labels)
    {
        var read = new Dictionary<string, string>();
        var sexes = new string?[labels.Length];
        foreach (var (row, label) in labels.Index())
        {
            if (label is null || !IsNeeded(row))
            {
                continue;
            }

            if (!read.TryGetValue(label, out var sex))
            {
                sex = SexWords.Read(label, operation.Span, () => operation.Type.Shape == Shape.One ? "" : $" in {Place(row)}");
                read[label] = sex;
            }

            sexes[row] = sex;
        }

        return new TextColumn(sexes);
    }

    private Value Choose(Scalar condition)
    {
        var value = Operand(OperatorRules.Holds(condition.Number) ? 1 : 2, needed);
        return operation.Type is { Shape: Shape.List, IsCell: true } ? value.AsColumn(1, operation.Type) : value;
    }

    private Column Choose(double[] conditions)
    {
        if (RowsWhere(conditions, double.IsNaN) is [var first, ..] unknown)
        {
            Warn(
                $"the condition is missing in {Spelling.Counted(unknown.Length, "row")}, first in {Place(first)}, so else is taken there",
                "test for it with is_missing"
            );
        }

        var then = RowsWhere(conditions, OperatorRules.Holds);
        var otherwise = RowsWhere(conditions, condition => !OperatorRules.Holds(condition));
        var both = Reshaping.Concatenate([Guarded(1, then, conditions), Guarded(2, otherwise, conditions)]);
        var order = new int[conditions.Length];
        Array.Fill(order, -1);
        foreach (var (position, row) in then.Concat(otherwise).Index())
        {
            order[row] = position;
        }

        return both.Take(order);
    }

    private NumberColumn Connect(double[] firsts)
    {
        var open = RowsWhere(firsts, first => !OperatorRules.Settles(op, first));
        var seconds = ((NumberColumn)Guarded(1, open, firsts)).Values;
        var results = firsts.ToArray();
        for (var i = 0; i < open.Length; i++)
        {
            results[open[i]] = OperatorRules.Apply(op, firsts[open[i]], seconds[i]);
        }

        return new NumberColumn(results);
    }

    private int[] RowsWhere(double[] conditions, Func<double, bool> test)
    {
        var found = new List<int>();
        for (var row = 0; row < conditions.Length; row++)
        {
            if (test(conditions[row]) && IsNeeded(row))
            {
                found.Add(row);
            }
        }

        return [.. found];
    }

    /// <summary>An operand's values in some of the guard's rows.</summary>
    private Column Guarded(int index, int[] taken, double[] guard)
    {
        var operand = operation.Operands[index];
        var isList = operand.Type.Shape == Shape.List;
        if (taken.Length == 0 && !isList)
        {
            return Columns.Of([], operation.Type);
        }

        if (!isList)
        {
            return evaluator.Evaluate(operand, rows?.Subset(taken)).AsColumn(taken.Length, operation.Type);
        }

        var list = Operand(index, [.. taken]);
        LengthOf([list, new NumberColumn(guard)]);
        return list.AsColumn(guard.Length, operation.Type).Take(taken);
    }

    private void Warn(string message, string fix) => evaluator.Frame.Notices.Add(RunFaults.RowsSkipped.At(operation.Span, message, fix));
}
