using Graunt.Compiler.Typing;

namespace Graunt.Compiler.Checks;

/// <summary>What an engine cannot do with a model, and parts of a model that can have no effect.</summary>
internal static class ModelChecks
{
    public static IEnumerable<Diagnostic> Of(TypedCall call, ParameterReach reach)
    {
        var fault = call.BuiltIn switch
        {
            var project when project == ProjectCall.BuiltIn => NeedsIndividuals(call),
            var calibration when calibration == CalibrationBlock.BuiltIn => IdleAdjustment(call, reach),
            var estimator when estimator == AgeStructureMethod.BuiltIn => IdlePrior(call, reach),
            _ => null,
        };
        return fault is null ? [] : [fault];
    }

    private static Diagnostic? NeedsIndividuals(TypedCall project)
    {
        var seen = new HashSet<TypedExpression>();
        var need = FirstNeed(project[RunCalls.Population]!, seen) ?? FirstNeed(project[RunCalls.With]!, seen);
        return need is { } found
            ? MeaningFaults.NeedsIndividuals.At(
                found.Place.Span,
                $"only individuals have {found.What}, and project (line {project.Span.Line}) follows counts",
                "use simulate, or take this out in a population that extends this one"
            )
            : null;
    }

    private static Need? FirstNeed(TypedExpression expression, HashSet<TypedExpression> seen)
    {
        var part = expression.Resolved;
        if (!IsOfModel(part) || !seen.Add(part))
        {
            return null;
        }

        var own = part is TypedCall call ? NeedOf(call) : null;
        return own ?? part.Children.Select(child => FirstNeed(child, seen)).FirstOrDefault(need => need is not null);
    }

    // A plain number or table is the same for everyone, however it was computed. Unions that no rate depends on do not change the counts.
    private static bool IsOfModel(TypedExpression part) =>
        part switch
        {
            TypedCall call when call.BuiltIn == UnionsBlock.BuiltIn || call.Type.Is(Models.Calibration) => false,
            TypedList or TypedFields => true,
            _ => part.Type.Shape == Shape.Schedule || part.Type.Kind == Kind.Model,
        };

    private static Need? NeedOf(TypedCall call)
    {
        TypedExpression? Given(Parameter parameter) => call.BuiltIn.Takes(parameter) ? call[parameter] : null;

        if (call.BuiltIn.NeedsIndividuals is { } what)
        {
            return new(call, what);
        }

        if (Given(EventBlock.After) is { } wait)
        {
            return new(wait, "waiting times");
        }

        return (Given(EventBlock.Target) ?? Given(FertilityBlock.Target)) is { } target
            ? new(target, "rates that a target rescales")
            : null;
    }

    private static Diagnostic? IdleAdjustment(TypedCall calibration, ParameterReach reach)
    {
        if (calibration[CalibrationBlock.Match] is not { } match)
        {
            return null;
        }

        var read = reach.Of(match);
        var idle = calibration[ExperimentBlock.Variables]!
            .Children.Cast<TypedVariable>()
            .FirstOrDefault(variable => !read.Contains(variable));
        return idle is null
            ? null
            : MeaningFaults.BadReplacement.At(
                idle.Span,
                $"{idle.Parameter} is not identified: what is matched does not depend on it",
                "adjust a param that the match uses"
            );
    }

    // An estimator whose method is a param may run under each in turn, and then holds what any of them needs.
    private static Diagnostic? IdlePrior(TypedCall estimator, ParameterReach reach)
    {
        var method = estimator[AgeStructureMethod.Method]!;
        if (method.Known?.Text is not { } word || !AgeStructureMethod.Method.Type.Levels!.Contains(word) || reach.Of(method).Count > 0)
        {
            return null;
        }

        var idle = Array.Find(AgeStructureMethod.UnusedBy(Choices.Member<AgeStructureMethod.Technique>(word)), estimator.Site.Has);
        return idle is null
            ? null
            : RunFaults.Caveat.At(
                estimator.Site.SpanOf(idle),
                $"{idle.Name} has no effect on the method {word}",
                "remove it, or use method: bayes"
            );
    }

    private sealed record Need(TypedExpression Place, string What);
}
