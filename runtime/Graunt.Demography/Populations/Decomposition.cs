namespace Graunt.Demography.Populations;

/// <summary>Splits the gap between two scenarios among the things that differ, by Shapley values (Shapley, 1953; Das Gupta, 1978).</summary>
internal static class Decomposition
{
    // Each component doubles the runs.
    private const int MostComponents = 10;

    /// <returns>For each component that matters, its mean effect on the measure over all orders of change from baseline to scenario.</returns>
    public static List<(string Component, double Effect)> Of(Scenario baseline, Scenario scenario, Func<Scenario, double> measure)
    {
        if (
            baseline.Start != scenario.Start
            || baseline.Until != scenario.Until
            || !baseline.Population.States.SequenceEqual(scenario.Population.States)
        )
        {
            throw new ModelException("the two runs must cover the same dates and have the same states", "give them one start and one until")
            {
                Aspect = Aspect.ComparedRun,
            };
        }

        var components = Components(baseline, scenario).ToList();
        if (components.Count > MostComponents)
        {
            throw new ModelException(
                $"the runs differ in {components.Count} components, and the limit is {MostComponents}",
                "merge some crises"
            )
            {
                Aspect = Aspect.ComparedRun,
            };
        }

        var values = Enumerable
            .Range(0, 1 << components.Count)
            .Select(changed =>
            {
                var mixed = components
                    .Where((_, i) => ((changed >> i) & 1) == 1)
                    .Aggregate((baseline.Population, baseline.Crises), (sofar, component) => component.Change(sofar));
                return measure(new Scenario(mixed.Item1, mixed.Item2, baseline.Until));
            })
            .ToArray();
        double Weight(int others) =>
            1 / (components.Count * MathNet.Numerics.SpecialFunctions.Binomial(components.Count - 1, int.PopCount(others)));
        List<(double Gain, double Weight)> Changes(int i) =>
            [
                .. Enumerable
                    .Range(0, values.Length)
                    .Where(others => ((others >> i) & 1) == 0)
                    .Select(others => (values[others | (1 << i)] - values[others], Weight(others))),
            ];

        // A schedule that is written twice alike changes nothing, and is left out.
        return
        [
            .. components
                .Select((component, i) => (component.Name, Changes: Changes(i)))
                .Where(component => component.Changes.Exists(change => change.Gain != 0))
                .Select(component => (component.Name, component.Changes.Sum(change => change.Gain * change.Weight))),
        ];
    }

    private static IEnumerable<Component> Components(Scenario baseline, Scenario scenario)
    {
        var (from, to) = (baseline.Population, scenario.Population);
        (string Name, Func<Population, Population> Change)[] parts =
        [
            ("initial", p => p with { Founders = to.Founders, Areas = to.Areas, Mobility = to.Mobility }),
            ("fertility", p =>
                p with
                {
                    Fertility = to.Fertility,
                    FertilityTarget = to.FertilityTarget,
                    SexRatio = to.SexRatio,
                    BirthInterval = to.BirthInterval,
                    LitterSize = to.LitterSize,
                    Stillbirths = to.Stillbirths,
                    Unions = to.Unions,
                }
            ),
            ("mortality", p => p with { Mortality = to.Mortality }),
            ("migration", p =>
                from.Migration.Count + to.Migration.Count == 0 ? p : p with { Migration = to.Migration, MigrantAges = to.MigrantAges }
            ),
            ("events", p =>
                from.Events.SequenceEqual(to.Events) && from.Traits.SequenceEqual(to.Traits)
                    ? p
                    : p with
                    {
                        Events = to.Events,
                        Traits = to.Traits,
                    }
            ),
        ];
        var crises = baseline
            .Crises.Concat(scenario.Crises)
            .Select(crisis => crisis.Name)
            .Distinct()
            .Select(name =>
                (
                    Name: name,
                    Before: baseline.Crises.Where(crisis => crisis.Name == name),
                    After: scenario.Crises.Where(crisis => crisis.Name == name)
                )
            )
            .Where(crisis => !crisis.Before.SequenceEqual(crisis.After));
        return parts
            .Where(part => part.Change(from) != from)
            .Select(part => new Component(part.Name, run => (part.Change(run.Item1), run.Item2)))
            .Concat(
                crises.Select(crisis => new Component(crisis.Name, run =>
                    (run.Item1, [.. run.Item2.Except(crisis.Before), .. crisis.After])
                ))
            );
    }

    private sealed record Component(string Name, Func<(Population, IReadOnlyList<Crisis>), (Population, IReadOnlyList<Crisis>)> Change);
}
