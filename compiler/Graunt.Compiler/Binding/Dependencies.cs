namespace Graunt.Compiler.Binding;

/// <summary>Which definitions mention which, whatever values params take.</summary>
internal sealed class Dependencies
{
    private readonly Dictionary<string, List<DefinitionSyntax>> mentioned = [];
    private readonly HashSet<string> withUnder = [];
    private readonly HashSet<string> recursive = [];

    public void Add(DefinitionSyntax user, DefinitionSyntax used)
    {
        mentioned.TryAdd(user.Name.Text, []);
        mentioned[user.Name.Text].Add(used);
    }

    public void AddUnder(DefinitionSyntax user) => withUnder.Add(user.Name.Text);

    public bool CallsItself(FunctionSyntax function) => recursive.Contains(function.Name.Text);

    public bool ReachesCalibration(DefinitionSyntax start) => Reached(start).Any(definition => definition.Keyword == "calibration");

    /// <summary>Whether a value may depend on some param being replaced.</summary>
    public bool ReachesReplacement(DefinitionSyntax start) =>
        Reached(start).Any(definition => definition.Keyword is "calibration" or "experiment" || withUnder.Contains(definition.Name.Text));

    /// <summary>Marks a function of each circle of calls, and reports the circle.</summary>
    public void FindRecursion(IEnumerable<FunctionSyntax> functions, Action<Diagnostic> report)
    {
        var path = new OrderedDictionary<string, FunctionSyntax>();
        var finished = new HashSet<string>();

        void Visit(FunctionSyntax function)
        {
            var name = function.Name.Text;
            if (finished.Contains(name))
            {
                return;
            }

            if (path.TryAdd(name, function))
            {
                MentionedBy(function).OfType<FunctionSyntax>().ToList().ForEach(Visit);
                path.RemoveAt(path.Count - 1);
                finished.Add(name);
            }
            else if (recursive.Add(name))
            {
                var circle = path.Keys.Skip(path.IndexOf(name)).Append(name);
                report(
                    MeaningFaults.Cycle.At(
                        function.Name.Span,
                        $"a function cannot call itself: {string.Join(" -> ", circle)}",
                        "use a table verb, such as cumulative, to repeat a step"
                    )
                );
            }
        }

        functions.ToList().ForEach(Visit);
    }

    private List<DefinitionSyntax> MentionedBy(DefinitionSyntax definition) => mentioned.GetValueOrDefault(definition.Name.Text) ?? [];

    private IEnumerable<DefinitionSyntax> Reached(DefinitionSyntax start)
    {
        var seen = new HashSet<string> { start.Name.Text };
        var waiting = new Stack<DefinitionSyntax>([start]);
        while (waiting.TryPop(out var next))
        {
            yield return next;
            foreach (var used in MentionedBy(next))
            {
                if (seen.Add(used.Name.Text))
                {
                    waiting.Push(used);
                }
            }
        }
    }
}
