using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Graunt.Demography.Randomness;

namespace Graunt.Runtime.Evaluation;

/// <summary>
/// Values for some varied parameters, or randomness of its own, and the steps computed under them.
/// A step is kept in the innermost frame that it depends on, so what nothing varies is computed once.
/// </summary>
internal sealed class Frame
{
    private readonly IReadOnlyDictionary<int, Value> variables;
    private readonly ConcurrentDictionary<object, Slot> slots = [];

    public Frame(Execution execution) =>
        (Execution, Key, variables) = (execution, RandomKey.Of(execution.Options.Seed), new Dictionary<int, Value>());

    private Frame(Frame parent, IReadOnlyDictionary<int, Value> variables, RandomKey key) =>
        (Execution, Parent, this.variables, Key, ForkKeeper) = (parent.Execution, parent, variables, key, parent.ForkKeeper);

    public Execution Execution { get; }

    public Frame? Parent { get; }

    public RandomKey Key { get; }

    public Notices Notices { get; } = new();

    /// <summary>The frame that keeps a history up to its first crisis, for the runs that go on from it.</summary>
    public Frame? ForkKeeper { get; set; }

    public CancellationToken Cancellation => Execution.Options.Cancellation;

    public Frame With(IReadOnlyDictionary<int, Value> values, RandomKey? key = null) => new(this, values, key ?? Key);

    public Value ValueOf(Variable variable) => variables.TryGetValue(variable.Id, out var value) ? value : Parent!.ValueOf(variable);

    public Value ValueOf(Step step) =>
        Parent is null || step.Variables.Any(variables.ContainsKey) || (step.IsRandom && Key != Parent.Key)
            ? Once(step, () => new Evaluator(this).Evaluate(step.Value))
            : Parent.ValueOf(step);

    /// <summary>Computes something the first time that it is asked for; other threads wait for it. A fault is kept too.</summary>
    public T Once<T>(object key, Func<T> compute)
        where T : notnull
    {
        var slot = slots.GetOrAdd(key, _ => new Slot());
        if (!slot.Gate.TryEnter())
        {
            Execution.Memory.WhileIdle(slot.Gate.Enter);
        }

        try
        {
            slot.Fault?.Throw();
            slot.Result ??= compute();
            return (T)slot.Result;
        }
        catch (FaultException fault)
        {
            slot.Fault ??= ExceptionDispatchInfo.Capture(fault);
            throw;
        }
        finally
        {
            slot.Gate.Exit();
        }
    }

    /// <summary>Only the outermost work is shown: an experiment's runs count as its progress.</summary>
    public IWorkInProgress? Begin(string label) => Parent is null ? Execution.Options.Progress?.Begin(label) : null;

    private sealed class Slot
    {
        public Lock Gate { get; } = new();

        public object? Result { get; set; }

        public ExceptionDispatchInfo? Fault { get; set; }
    }
}
