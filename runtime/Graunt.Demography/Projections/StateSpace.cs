using Graunt.Demography.Populations;

namespace Graunt.Demography.Projections;

/// <summary>Every combination of a population's states, numbered from the one of all defaults.</summary>
internal sealed class StateSpace
{
    public const int Largest = 1024;

    private readonly ulong[] combinations;
    private readonly Dictionary<ulong, int> numbers;

    public StateSpace(Population population)
    {
        combinations =
        [
            .. population.States.Aggregate<StateVariable, IEnumerable<ulong>>([0], (sofar, state) =>
                state.Levels.SelectMany((_, level) => sofar.Select(states => state.Set(states, level)))
            ),
        ];
        numbers = combinations.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
    }

    public int Count => combinations.Length;

    public ulong this[int number] => combinations[number];

    public static double SizeOf(Population population) => population.States.Aggregate(1.0, (count, state) => count * state.Levels.Count);

    public int NumberOf(ulong states) => numbers[states];
}
