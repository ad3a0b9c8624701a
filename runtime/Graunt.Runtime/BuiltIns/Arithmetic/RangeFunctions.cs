using Graunt.Tables.Labels;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Ranges, membership and members.</summary>
internal static class RangeFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(RangeCall.BuiltIn, Range);
        all.Add(StepCall.BuiltIn, Stepped);
        all.Add(RangeCalls.Lower, call => call[RangeCalls.Range].Interval.Lower);
        all.Add(RangeCalls.Upper, call => call[RangeCalls.Range].Interval.Upper);
        all.Add(RangeCalls.Starts, call => new NumberColumn([.. Ranges.Starts(call[RangeCalls.Range], call.Span)]));
        all.Add(AmongCall.BuiltIn, Among);
        all.Add(LabelStartCall.BuiltIn, LabelStart);
        all.Add(MemberCall.BuiltIn, Member);
    }

    private static SteppedRange Range(Arguments call)
    {
        var (lower, upper, unit) = (call[RangeCall.Lower], call[RangeCall.Upper], call[RangeCall.Unit]);
        if (RangeBounds.Fault(lower, upper, unit) is { } fault)
        {
            throw MeaningFaults.BadRange.Stop(call.Span, fault.Message, fault.Fix);
        }

        return new SteppedRange(new Interval(lower, upper is { } last ? RangeBounds.End(last, unit) : double.PositiveInfinity))
        {
            Unit = unit,
        };
    }

    private static SteppedRange Stepped(Arguments call)
    {
        var (range, type) = (call[RangeCalls.Range], call.TypeOf(RangeCalls.Range));
        if (!(call[StepCall.Step] > 0))
        {
            throw MeaningFaults.BadRange.Stop(call.SpanOf(StepCall.Step), "a step must be above zero", "correct the value");
        }

        var areYears = type.Over is Kind.Date or Kind.Number && range.Interval.Lower >= OperatorRules.EarliestBareYear;
        var isOnCalendar = type.IsOnDay || (areYears && call.TypeOf(StepCall.Step).Has(Nuance.InDays));
        return range with { Step = isOnCalendar ? Lapses.OnCalendar(call, StepCall.Step) : call[StepCall.Step] };
    }

    private static Value Among(Arguments call)
    {
        var members = call[AmongCall.List].AsColumn(1, call.TypeOf(AmongCall.List)).Cells().ToHashSet();
        double Test(Scalar cell) => cell.IsMissing ? double.NaN : Convert.ToDouble(members.Contains(cell));

        var value = call[AmongCall.Value];
        return value is Value.OfColumn column ? new NumberColumn([.. column.Content.Cells().Select(Test)]) : (Value)Test(value.AsScalar());
    }

    private static double LabelStart(Arguments call)
    {
        var label = call[LabelStartCall.Label];
        if (ClassLabels.TryParseAge(label, out var lower, out _) || ClassLabels.TryParsePeriod(label, out lower, out _))
        {
            return lower;
        }

        throw MeaningFaults.UnitMismatch.Stop(
            call.Span,
            "this column holds numbers, and this text is not the label of a class",
            "compare it with a number"
        );
    }

    private static Value Member(Arguments call)
    {
        var (owner, name) = (call[MemberCall.Of], call[MemberCall.Name]);
        return owner is Value.OfTable table
            ? Doubts.OfYears(table.Content[name], call.Call, name, call.Frame)
            : (Value)owner.WithTables().Table(name, call.Call.Type.Columns);
    }
}
