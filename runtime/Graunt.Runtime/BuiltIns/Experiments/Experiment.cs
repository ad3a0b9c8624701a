using System.Collections.Concurrent;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Runs part of a study for each cell of a design, and stacks what the runs collect in the design's order.</summary>
internal sealed class Experiment : IHasTables
{
    private const int FailuresListed = 20;

    private readonly Arguments call;
    private readonly List<Variable> variables;
    private readonly List<ExperimentRun> runs;
    private readonly RunStore? store;
    private readonly SharedWarnings? shared;
    private readonly ConcurrentDictionary<string, RunOutcome> outcomes = [];

    private Experiment(Arguments call)
    {
        var (frame, execution) = (call.Frame, call.Frame.Execution);
        (this.call, variables) = (call, [.. call[ExperimentBlock.Variables].Children.Cast<Variable>()]);

        // Inside another experiment or a calibration, a run also depends on their values, which its key does not hold.
        store = frame.Parent is null && execution.Options.StoreFolder is { } folder ? new RunStore(folder) : null;
        var fingerprints = new Fingerprints(execution);
        var states = execution.Plan.Vocabulary.States.SelectMany(state => state.Levels.Prepend(state.Name));
        var study = Fingerprints.Hash([Release.Build, fingerprints.Of(call.Call[ExperimentBlock.Collect]), .. states]);
        var isCommon = call.Chosen(ExperimentBlock.Randomness) == ExperimentBlock.Sharing.Common;
        ExperimentRun RunOf(Level[] cell, int replicate)
        {
            var levels = Fingerprints.Hash(
                variables.Zip(cell, (variable, level) => $"{variable.Parameter}={level.Identity}").Order(StringComparer.Ordinal)
            );

            // The first replicate of a common design draws what a plain run does, so any cell can be repeated with --set.
            var common = replicate == 1 ? frame.Key : frame.Key.With(replicate);
            var randomness = isCommon ? common : frame.Key.With(replicate).With(levels);
            return new ExperimentRun(cell, replicate, randomness, Fingerprints.Hash(study, levels, $"{randomness.Value}"));
        }

        var replicates = Enumerable.Range(1, call[ExperimentBlock.Replicates]);
        runs = [.. Design.Cells(call, fingerprints).SelectMany(cell => replicates.Select(replicate => RunOf(cell, replicate)))];
        shared = store is null ? null : new SharedWarnings(store, Fingerprints.Hash(study, $"{frame.Key.Value}"), frame.Notices);
    }

    public static void AddTo(Implementations all) => all.Add(ExperimentBlock.BuiltIn, Run);

    public Table Table(string name, IReadOnlyList<ColumnType> columns)
    {
        var index = call[ExperimentBlock.Collect].Select(field => field.Name).ToList().IndexOf(name);
        var parts = runs.Select(run => (Run: run, Outcome: outcomes[run.Key]))
            .Where(part => part.Outcome.Failure is null)
            .Select(part => (part.Run, Table: part.Outcome.Tables[index]))
            .ToList();
        var common = parts
            .Select(part => part.Table.Names.AsEnumerable())
            .Aggregate((sofar, names) => sofar.Intersect(names).ToList())
            .ToList();
        var stacked = CarriedEnds.Attach(Reshaping.Stack(parts.ConvertAll(part => part.Table.Keep(common))));
        Column Repeated(int column) =>
            Columns.Of(
                parts.SelectMany(part =>
                    Enumerable.Repeat(
                        column < variables.Count ? part.Run.Cell[column].Cell : (Scalar)part.Run.Replicate,
                        part.Table.RowCount
                    )
                ),
                columns[column].Type
            );
        return Tables.Table.Of([
            .. columns.Select((column, i) => (column.Name, i <= variables.Count ? Repeated(i) : stacked[column.Name])),
        ]);
    }

    private static Value Run(Arguments call)
    {
        var experiment = new Experiment(call);
        var distinct = experiment.runs.DistinctBy(run => run.Key).ToList();
        var isDispatched = experiment.Dispatch(distinct);
        var unfinished = distinct.FindAll(run => !experiment.Recall(run, evenIfFailed: isDispatched));
        if (!isDispatched || unfinished.Count > 0)
        {
            experiment.Finish(unfinished);
        }

        experiment.Report();
        return call.Call.Type.Kind == Kind.Table
            ? experiment.Table(call[ExperimentBlock.Collect][0].Name, call.Call.Type.Columns)
            : new Value.OfExperiment(experiment);
    }

    public static Notice NoticeOf(Diagnostic diagnostic) => new(diagnostic.Fault.Code, diagnostic.Message, diagnostic.Fix ?? "");

    private bool Dispatch(List<ExperimentRun> distinct)
    {
        if (store is null || call.Frame.Execution.Options.Dispatcher is not { } dispatcher)
        {
            return false;
        }

        dispatcher.Dispatch(new ExperimentWork(call, [.. Families(distinct).Waiting], store, Compute, Save));
        return true;
    }

    private RunFamilies Families(List<ExperimentRun> some) => new(call.Frame, variables, call.Call[ExperimentBlock.Collect]!, some);

    private bool Recall(ExperimentRun run, bool evenIfFailed)
    {
        call.Frame.Cancellation.ThrowIfCancellationRequested();
        return store?.Load(run.Key) is { } outcome && (evenIfFailed || outcome.Failure is null) && outcomes.TryAdd(run.Key, outcome);
    }

    private void Finish(List<ExperimentRun> unfinished)
    {
        var options = call.Frame.Execution.Options;
        var saved = outcomes.Count;
        if (call.Frame.Parent is null)
        {
            options.Progress?.Say(
                $"{call[Parameter.OwnName]}: {Spelling.Counted(unfinished.Count, "run")} to do{(saved > 0 ? $", {saved:N0} already saved" : "")}"
            );
        }

        Compute(unfinished, (run, outcome) =>
        {
            outcomes[run.Key] = outcome;
            Save(run, outcome);
        });
    }

    private void Save(ExperimentRun run, RunOutcome outcome)
    {
        shared?.SaveNew();
        store?.Save(run.Key, outcome);
    }

    private void Compute(List<ExperimentRun> some, Action<ExperimentRun, RunOutcome> keep)
    {
        // This thread only waits from here on, so the memory that it has claimed must not hold the runs up.
        call.Frame.Execution.Memory.Release();
        using var work = some.Count > 0 ? call.Frame.Begin(call[Parameter.OwnName]) : null;
        var (options, families, done) = (call.Frame.Execution.Options, Families(some), 0);
        Workers.Run(call.Frame.Parent is null ? Math.Min(options.Threads, some.Count) : 1, Work, options.Cancellation);

        void Work(Func<bool> isStopped)
        {
            for (object? family = null; !isStopped() && families.Next(ref family) is var (run, frame); )
            {
                keep(run, Attempt(frame));
                work?.Report((double)Interlocked.Increment(ref done) / some.Count);
            }
        }
    }

    private RunOutcome Attempt(Frame frame)
    {
        try
        {
            List<Table> tables =
            [
                .. call[ExperimentBlock.Collect]
                    .Select(field =>
                        new Evaluator(frame)
                            .Evaluate(field.Value)
                            .AsTable(field.Value.Type)
                            .Keep(Values.ColumnsOf(field.Value.Type).Select(column => column.Name))
                            .WithEndsAsColumns()
                    ),
            ];
            var warnings = new List<Notice>();
            for (var inner = frame; inner != call.Frame; inner = inner.Parent!)
            {
                warnings.AddRange(inner.Notices.Diagnostics.Select(NoticeOf));
            }

            return new RunOutcome(tables, [.. warnings.Distinct().OrderBy(warning => warning.Message, StringComparer.Ordinal)]);
        }
        catch (FaultException fault)
        {
            return new RunOutcome([], [], NoticeOf(fault.Diagnostic) with { Message = $"{fault.Message} ({fault.Diagnostic.Span})" });
        }
        finally
        {
            frame.Execution.Memory.Release();
        }
    }

    private string Describe(ExperimentRun run) =>
        string.Join(
            ", ",
            variables
                .Zip(run.Cell, (variable, level) => $"{variable.Parameter} = {level.Cell.Written(variable.Type)}")
                .Append($"replicate {run.Replicate}")
        );

    private void Report()
    {
        var (span, notices) = (call.Call.Span, call.Frame.Notices);
        shared?.Restore(span);
        foreach (
            var alike in runs.SelectMany(run => outcomes[run.Key].Warnings.Select(warning => (Run: run, Warning: warning)))
                .GroupBy(entry => (entry.Warning.Code, entry.Warning.Fix))
        )
        {
            var (first, warning) = alike.First();
            var count = alike.Select(entry => entry.Run).Distinct().Count();
            notices.Add(
                Fault.All.Single(fault => fault.Code == warning.Code).At(span, warning.Message, warning.Fix) with
                {
                    Context = $"in {count:N0} of {Spelling.Counted(runs.Count, "run")}, first with {Describe(first)}",
                }
            );
        }

        var failed = runs.FindAll(run => outcomes[run.Key].Failure is not null);
        List<Diagnostic> faults =
        [
            .. failed
                .Take(FailuresListed)
                .Select(run =>
                    RunFaults.RunOfExperiment.At(
                        span,
                        $"the run with {Describe(run)} failed: {outcomes[run.Key].Failure!.Message}",
                        outcomes[run.Key].Failure!.Fix
                    )
                ),
        ];
        if (failed.Count == runs.Count)
        {
            throw new FaultException(faults[0] with { Context = $"all {Spelling.Counted(runs.Count, "run")} failed" });
        }

        faults.ForEach(notices.Add);
        if (failed.Count > FailuresListed)
        {
            notices.Add(
                RunFaults.RunOfExperiment.At(
                    span,
                    $"these runs failed too: {string.Join("; ", failed.Skip(FailuresListed).Select(Describe))}",
                    "repeat one with --set"
                )
            );
        }
    }
}
