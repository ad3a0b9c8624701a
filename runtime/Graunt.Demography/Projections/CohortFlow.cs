using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>Net migrants for each step, sex and cohort of a projection, as a flow that can be fed back into it.</summary>
/// <param name="perYear">Of a step, a sex and an age group at the end.</param>
internal sealed class CohortFlow(Grid grid, Func<int, Sex, int, double> perYear) : Schedule
{
    public override Dependence Dependence => Dependence.Time | Dependence.Sex | Dependence.Cohort;

    public override double At(in Circumstances at)
    {
        var (step, age) = (grid.Periods.IndexOf(at.Time), grid.Ages.IndexOf(AgeAtEnd(at)));
        return step < 0 || age < 0 || age == grid.Open ? 0 : perYear(step, at.Sex, age) / grid.Step;
    }

    public override double Steady(in Circumstances at, Direction direction)
    {
        var (step, age) = (grid.Periods.IndexOf(at.Time), grid.Ages.IndexOf(AgeAtEnd(at)));
        if (direction == Direction.Age)
        {
            return age < 0 ? -AgeAtEnd(at) : grid.Ages[age].Upper - AgeAtEnd(at);
        }

        return step < 0 ? double.PositiveInfinity : grid.Periods[step].Upper - at.Time;
    }

    private double AgeAtEnd(in Circumstances at) => grid.Periods[^1].Upper - at.BirthDate;
}
