namespace Graunt.Runtime.BuiltIns;

/// <summary>
/// Hands out an experiment's runs so that those that share work stay together. A family shares its randomness and its
/// populations, and so the history up to the first crisis; within it, a branch also shares its crises, and so its histories.
/// </summary>
internal sealed class RunFamilies
{
    private readonly Lock gate = new();
    private readonly Frame parent;
    private readonly IReadOnlyList<Variable> variables;
    private readonly int[][] tiers;
    private readonly List<Family> families;
    private int started;

    /// <param name="collected">The expressions that each run computes.</param>
    public RunFamilies(Frame parent, IReadOnlyList<Variable> variables, Expression collected, IEnumerable<ExperimentRun> runs)
    {
        (this.parent, this.variables) = (parent, variables);
        var simulations = collected.Reachable(_ => true).OfType<Call>().Where(call => call.BuiltIn == RunCalls.Simulate).ToList();
        int[] UsedBy(params Parameter[] parameters)
        {
            var used = simulations
                .SelectMany(call => parameters.Select(parameter => call[parameter]!))
                .SelectMany(argument => argument.Reachable(_ => true))
                .OfType<Variable>()
                .Select(variable => variable.Id)
                .ToHashSet();
            return [.. Enumerable.Range(0, variables.Count).Where(i => used.Contains(variables[i].Id))];
        }

        var (ofPopulations, ofHistories) = (
            UsedBy(RunCalls.Population, RunCalls.Until),
            UsedBy(RunCalls.Population, RunCalls.Until, RunCalls.With)
        );
        tiers = [ofPopulations, [.. ofHistories.Except(ofPopulations)], [.. Enumerable.Range(0, variables.Count).Except(ofHistories)]];
        families =
        [
            .. runs.GroupBy(run => (run.Randomness, Identity(run, 0)))
                .Select(family => new Family([.. family.GroupBy(run => Identity(run, 1))])),
        ];
    }

    public IEnumerable<ExperimentRun> Waiting => families.SelectMany(family => family.Waiting);

    /// <summary>The next run for a worker and the frame to compute it in: of its last family, else of a new one, else of the largest left.</summary>
    public (ExperimentRun Run, Frame Frame)? Next(ref object? current)
    {
        lock (gate)
        {
            var family = current is Family { Waiting.Count: > 0 } same ? same : Another();
            current = family;
            if (family is null)
            {
                return null;
            }

            var run = family.Waiting.Dequeue();
            family.Frame ??= parent.With(Bound(run, 0), run.Randomness);
            var shared = family.Frame;
            shared.ForkKeeper = family.Branches > 1 ? shared : null;
            if (family.Branch?.Identity != Identity(run, 1))
            {
                family.Branch = (Identity(run, 1), shared.With(Bound(run, 1)));
            }

            var frame = family.Branch!.Value.Frame.With(Bound(run, 2));
            if (family.Waiting.Count == 0)
            {
                (family.Frame, family.Branch) = (null, null);
            }

            return (run, frame);
        }
    }

    private Family? Another() =>
        started < families.Count
            ? families[started++]
            : families.Where(other => other.Waiting.Count > 0).MaxBy(other => other.Waiting.Count);

    private string Identity(ExperimentRun run, int tier) => string.Join('\0', tiers[tier].Select(i => run.Cell[i].Identity));

    private Dictionary<int, Value> Bound(ExperimentRun run, int tier) =>
        tiers[tier].ToDictionary(i => variables[i].Id, i => run.Cell[i].Value);

    private sealed class Family(List<IGrouping<string, ExperimentRun>> branches)
    {
        public Queue<ExperimentRun> Waiting { get; } = new(branches.SelectMany(branch => branch));

        public int Branches { get; } = branches.Count;

        public Frame? Frame { get; set; }

        public (string Identity, Frame Frame)? Branch { get; set; }
    }
}
