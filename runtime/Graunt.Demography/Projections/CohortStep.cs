namespace Graunt.Demography.Projections;

/// <summary>A way out of one combination of states: to another, or out of the population by a cause.</summary>
/// <param name="To">-1 for an exit.</param>
/// <param name="Early">The share that falls in the age group where the cohort starts.</param>
/// <param name="Event">Which of the population's own events it is, or -1. One that changes nothing leads to where it starts.</param>
internal readonly record struct Move(int From, int To, int Cause, double Hazard, double Early, int Event = -1)
{
    public bool ChangesState => To >= 0 && To != From;
}

/// <summary>Carries one cohort after another through a step under competing hazards, and enters the outcome in an account.</summary>
internal sealed class CohortStep(Grid grid, StepAccount account, IReadOnlyList<TollRisk> killing)
{
    private const int TaylorTerms = 14;

    private readonly List<Move> moves = [];
    private readonly double[] leaving = new double[grid.States.Count];

    // Over the step: the number that makes a move is its hazard times this.
    private readonly double[] mean = new double[grid.States.Count];

    /// <summary>The cohort by state at the start of the step, which the caller fills in.</summary>
    public double[] Counts { get; } = new double[grid.States.Count];

    public void Carry(Sex sex, int cohort, List<Move> usual)
    {
        moves.Clear();
        moves.AddRange(usual);
        for (var i = 0; i < killing.Count * Counts.Length; i++)
        {
            var (crisis, state) = (killing[i / Counts.Length], i % Counts.Length);
            moves.Add(
                new Move(
                    state,
                    -1,
                    crisis.Cause,
                    Math.Min(CohortHazards.Highest, crisis.Level * crisis.Risk[(int)sex, state, cohort]),
                    cohort == 0 ? 0 : crisis.Early
                )
            );
        }

        Advance();
        var (from, to) = (Math.Max(0, cohort - 1), Math.Min(cohort, grid.Open));
        void Enter(double[,,] counts, Move move)
        {
            counts[(int)sex, move.From, from] += move.Hazard * mean[move.From] * move.Early;
            counts[(int)sex, move.From, to] += move.Hazard * mean[move.From] * (1 - move.Early);
        }

        foreach (var move in moves)
        {
            if (move.To < 0)
            {
                Enter(account.Exits[move.Cause], move);
            }

            if (move.Event >= 0)
            {
                Enter(account.Events[move.Event], move);
            }
        }

        for (var state = 0; state < Counts.Length; state++)
        {
            account.End[(int)sex, state, to] += Math.Max(0, Counts[state]);
            account.Lived[(int)sex, state, from] += cohort == 0 ? 0 : mean[state] / 2;
            account.Lived[(int)sex, state, to] += mean[state] / 2;
        }
    }

    private void Advance()
    {
        Array.Clear(leaving);
        var changesState = false;
        foreach (var move in moves)
        {
            leaving[move.From] += move.To == move.From ? 0 : move.Hazard;
            changesState |= move.ChangesState;
        }

        for (var state = 0; state < Counts.Length && !changesState; state++)
        {
            mean[state] = Counts[state] * Schedules.AgeProfile.YearsLived(leaving[state], 1);
            Counts[state] *= Math.Exp(-leaving[state]);
        }

        if (changesState)
        {
            Exponentiate();
        }
    }

    // The matrix exponential and its integral, by Taylor series over pieces short enough for it to converge fast.
    private void Exponentiate()
    {
        Array.Clear(mean);
        var pieces = (int)Math.Ceiling(2 * leaving.Max());
        var (term, next) = (new double[Counts.Length], new double[Counts.Length]);
        for (var piece = 0; piece < pieces; piece++)
        {
            Counts.CopyTo(term, 0);
            for (var order = 1; order <= TaylorTerms; order++)
            {
                for (var state = 0; state < Counts.Length; state++)
                {
                    mean[state] += term[state] / (order * pieces);
                    next[state] = -leaving[state] * term[state] / (order * pieces);
                }

                foreach (var move in moves)
                {
                    if (move.ChangesState)
                    {
                        next[move.To] += move.Hazard * term[move.From] / (order * pieces);
                    }
                }

                for (var state = 0; state < Counts.Length; state++)
                {
                    Counts[state] += term[state] = next[state];
                }
            }
        }
    }
}
