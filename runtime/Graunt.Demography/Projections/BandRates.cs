using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <param name="To">-1 for an exit. An event that changes nothing leads to where it starts.</param>
internal readonly record struct Move(int From, int To, double Rate, int Cause, int Event);

/// <summary>The rates in one band of ages, over a stretch of time in which none changes. The arrays are by state.</summary>
/// <param name="Group">The age group in which it is counted.</param>
/// <param name="Leaving">The sum of the rates out of each state.</param>
/// <param name="Births">Of girls, and of boys; empty for men.</param>
/// <param name="Who">Null if everyone is counted.</param>
internal sealed record BandRates(int Group, Move[] Moves, double[] Leaving, bool ChangesState, double[][] Births, double[]? Who);

/// <summary>Cuts the ages of one sex into bands in which no rate changes, and keeps them until one does.</summary>
internal sealed class RateBands(ProjectedRates rates, Layout layout, TabulatedRate? who, Sex sex)
{
    private readonly TabulatedRate[] sources =
    [
        .. rates.Continuous.Append(who).OfType<TabulatedRate>().Where(rate => sex == Sex.Female || !rate.IsOfWomen),
    ];
    private readonly double[] groupEdges = [.. layout.Ages.Select(group => group.Lower)];
    private readonly Dictionary<TabulatedRate, AgeProfile[]> profiles = [];
    private (BandRates? Rates, double[] CohortValues)[] known = [];
    private TabulatedRate[] byCohort = [];

    // What each of those gives, by state, for the cohort at hand.
    private double[] cohortValues = [];
    private Period time;

    public double[] Edges { get; private set; } = [];

    public IEnumerable<double> CohortEdges => sources.SelectMany(source => source.CohortEdges(sex, time.Middle));

    public void Read(Period stretch)
    {
        var hasChanged = false;
        foreach (var source in sources)
        {
            var current = source.Profiles(sex, stretch.Middle, stretch.Middle);
            hasChanged |= !profiles.TryGetValue(source, out var last) || !last.SequenceEqual(current);
            profiles[source] = current;
        }

        time = stretch;
        if (hasChanged)
        {
            Edges = Cuts.Distinct(
                sources.SelectMany(source => profiles[source].Distinct()).SelectMany(profile => profile.Edges),
                groupEdges
            );
            known = new (BandRates?, double[])[Edges.Length];
            byCohort = Array.FindAll(sources, source => source.IsByCohort);
            cohortValues = new double[byCohort.Length * rates.States.Count];
        }
    }

    public BandRates For(int band, Period births, in AgeSpread spread)
    {
        if (byCohort.Length > 0)
        {
            ReadCohort(spread.MiddleIn(Edges, band), births.Middle);
        }

        if (known[band].Rates is null || !cohortValues.AsSpan().SequenceEqual(known[band].CohortValues))
        {
            known[band] = (Build(Edges[band] + Cuts.Nearest), [.. cohortValues]);
        }

        return known[band].Rates!;
    }

    private void ReadCohort(double age, double birth)
    {
        // The date at which the cohort's middle member has that age, or the nearest to it.
        var margin = Math.Min(Cuts.Nearest, time.Width / 2);
        var date = Math.Min(Math.Max(birth + age, time.Lower + margin), time.Upper - margin);
        var place = 0;
        foreach (var source in byCohort)
        {
            var isByState = source.Schedule.VariesBy(Dependence.State);
            for (var state = 0; state < rates.States.Count; state++, place++)
            {
                cohortValues[place] =
                    state > 0 && !isByState
                        ? cohortValues[place - 1]
                        : source.Schedule.At(source.At(sex, state, Math.Min(age, Schedule.OldestAge - Cuts.Nearest), date));
            }
        }
    }

    private BandRates Build(double age)
    {
        double Value(TabulatedRate source, int state) =>
            source.IsByCohort
                ? cohortValues[(Array.IndexOf(byCohort, source) * rates.States.Count) + state]
                : profiles[source][state].RateAt(age);
        double[] ByState(TabulatedRate source)
        {
            var values = new double[rates.States.Count];
            for (var state = 0; state < values.Length; state++)
            {
                values[state] = Value(source, state);
            }

            return values;
        }

        var moves = new List<Move>();
        var leaving = new double[rates.States.Count];
        var changesState = false;
        foreach (var way in rates.Ways)
        {
            for (var state = 0; state < leaving.Length; state++)
            {
                var rate = Value(way.Rate, state);
                if (rate > 0)
                {
                    var staying = way.Destination is null ? state : (int)Math.Round(Value(way.Destination, state));
                    var to = way.Cause >= 0 ? -1 : staying;
                    moves.Add(new Move(state, to, rate, way.Cause, way.Event));
                    leaving[state] += to == state ? 0 : rate;
                    changesState |= to >= 0 && to != state;
                }
            }
        }

        var births = sex == Sex.Female ? Array.ConvertAll(rates.Births, ByState) : [];
        return new BandRates(layout.Ages.IndexOf(age), [.. moves], leaving, changesState, births, who is null ? null : ByState(who));
    }
}
