namespace Graunt.Runtime.BuiltIns;

/// <summary>What a population and a process may both hold.</summary>
internal sealed record ProcessContents(List<StateVariable> States, List<LifeEvent> Events, List<Trait> Traits)
{
    public static ProcessContents Of(Arguments call) =>
        new(
            [.. call[ProcessBlock.States].Select(name => call.Frame.Execution.States[name])],
            call[ProcessBlock.Events],
            call[ProcessBlock.Traits]
        );

    /// <summary>A later event or trait takes the place of an earlier one of the same name.</summary>
    public ProcessContents With(ProcessContents later) =>
        new(
            [.. States.Union(later.States)],
            Merge(Events, later.Events, own => own.Name),
            Merge(Traits, later.Traits, trait => trait.Name)
        );

    private static List<T> Merge<T>(List<T> earlier, List<T> later, Func<T, string> name) =>
        [.. earlier.Concat(later).GroupBy(name).Select(same => same.Last())];
}

/// <summary>Builds events, their targets and timetables, and traits.</summary>
internal static class EventFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(ProcessBlock.BuiltIn, ProcessContents.Of);
        all.Add(EventBlock.BuiltIn, Event);
        all.Add(TraitBlock.BuiltIn, Trait);
        all.Add(EveryCall.BuiltIn, Every);
        all.Add(OverallCall.BuiltIn, Overall);
        all.Add(CoverageCall.BuiltIn, call =>
            Checked(new Target(TargetKind.Coverage, call[CoverageCall.Level], call[CoverageCall.Among]), call, CoverageCall.Level)
        );
    }

    /// <summary>Refuses a target whose level varies by more than it can be met by.</summary>
    public static Target Checked(Target target, Arguments call, Parameter level)
    {
        var isTotal = target.Kind is TargetKind.Flow or TargetKind.TotalFertility;
        var allowed = isTotal ? Dependence.Time : Dependence.Time | Dependence.Age | Dependence.Sex;
        return target.Level.VariesOnlyBy(allowed)
            ? target
            : throw call.Fault(
                level,
                $"this target can vary only {(isTotal ? "over time" : "by age, sex and time")}",
                "put the rest in the rate"
            );
    }

    private static Timetable Every(Arguments call)
    {
        var first = call[EveryCall.From];
        var isOnCalendar = call.TypeOf(EveryCall.Interval).Has(Nuance.InDays) || (first is not null && call.TypeOf(EveryCall.From).IsOnDay);
        return new Timetable(
            first is null ? [] : [first.Value],
            isOnCalendar ? Lapses.OnCalendar(call, EveryCall.Interval) : call[EveryCall.Interval]
        );
    }

    private static Target Overall(Arguments call)
    {
        var kind = call.TypeOf(OverallCall.Level).Kind == Kind.Flow ? TargetKind.Flow : TargetKind.Mean;
        return Checked(new Target(kind, call[OverallCall.Level], call[OverallCall.Among]), call, OverallCall.Level);
    }

    private static Trait Trait(Arguments call)
    {
        var parent = call.Chosen(TraitBlock.From) switch
        {
            TraitBlock.Parent.Mother => Inheritance.Mother,
            TraitBlock.Parent.Father => Inheritance.Father,
            _ => Inheritance.Either,
        };
        return new Trait(call[Parameter.OwnName], call[TraitBlock.Draw], call[TraitBlock.Inherit], parent);
    }

    private static LifeEvent Event(Arguments call)
    {
        var fate = (call[EventBlock.Dies], call[EventBlock.Leaves]) switch
        {
            (true, true) => throw call.Fault(
                EventBlock.Leaves,
                "an event cannot both kill a person and make them leave",
                "keep one of dies and leaves"
            ),
            (true, _) => Fate.Dies,
            (_, true) => Fate.Leaves,
            _ => Fate.Stays,
        };
        return new LifeEvent(call[Parameter.OwnName], call[EventBlock.When])
        {
            Rate = call[EventBlock.Rate],
            Wait = call[EventBlock.After],
            Chance = call.Has(EventBlock.At) ? call[EventBlock.Chance] ?? Schedule.Of(1) : null,
            Timetable = TimetableOf(call),
            Target = TargetOf(call),
            Sets = [.. call[EventBlock.Set]?.Children.Select(set => Assignment(call, ((Fields)set).Items[0])) ?? []],
            Fate = fate,
        };
    }

    // An event at birth has none.
    private static Timetable? TimetableOf(Arguments call) =>
        call[EventBlock.At] switch
        {
            Value.OfTimetable regular => regular.Content,
            Value.OfColumn => new Timetable(call.Numbers(EventBlock.At)),
            _ => null,
        };

    private static Target? TargetOf(Arguments call)
    {
        if (call[EventBlock.Target] is not { } target)
        {
            return null;
        }

        var level = call.Frame.Execution.OriginOf(target)?.Arguments[0]?.Type.Kind;
        var isOfRate = call.Has(EventBlock.Rate);
        if (level == (isOfRate ? Kind.Probability : Kind.Rate))
        {
            var message = isOfRate
                ? "the target of a rate must be a rate or a flow, but this is a probability"
                : "the target of a chance must be a probability or a flow, but this is a rate";
            throw MeaningFaults.WrongKind.Stop(call.SpanOf(EventBlock.Target), message, "convert it with hazard or risk");
        }

        return target;
    }

    private static (StateVariable, Schedule) Assignment(Arguments call, (string Name, Expression Value) set)
    {
        var state = call.Frame.Execution.States[set.Name];
        double[] codes = [.. state.Levels.Select(level => Categories.CodeOf(level))];
        return (state, new FunctionFormula(code => Array.IndexOf(codes, code), call.Evaluator.Evaluate(set.Value).AsFormula()));
    }
}
