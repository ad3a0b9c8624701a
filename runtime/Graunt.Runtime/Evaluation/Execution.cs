using System.Runtime.CompilerServices;

namespace Graunt.Runtime.Evaluation;

/// <summary>What all the frames of one run of a plan share.</summary>
internal sealed class Execution
{
    // The call that made each population, crisis or event, so that an engine's fault can point at its line.
    private readonly ConditionalWeakTable<object, Call> origins = [];

    public Execution(ExecutionPlan plan, RunOptions options)
    {
        (Plan, Options, Memory) = (plan, options, new MemoryGate(options.MemoryBytes));
        var shift = 0;
        foreach (var (name, levels) in plan.Vocabulary.States)
        {
            States[name] = new StateVariable(name, levels, shift, Vocabulary.BitsFor(levels.Count));
            shift += States[name].Bits;
        }
    }

    public ExecutionPlan Plan { get; }

    public RunOptions Options { get; }

    public MemoryGate Memory { get; }

    public Dictionary<string, StateVariable> States { get; } = [];

    public void Remember(object model, Call call) => origins.TryAdd(model, call);

    /// <summary>Where a part of the model, or one of its properties, is written; failing that, where the call at hand is.</summary>
    public SourceSpan Locate(object? subject, Aspect? aspect, Call current)
    {
        var call = OriginOf(subject) ?? current;
        var argument = Blame.ParameterOf(aspect, call.BuiltIn) is { } parameter ? call[parameter] : null;
        return argument?.Span ?? call.Span;
    }

    public Call? OriginOf(object? model) => model is not null && origins.TryGetValue(model, out var origin) ? origin : null;
}
