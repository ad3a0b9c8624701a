using Graunt.Demography.LifeTables;
using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>The deaths of one step of the textbook method.</summary>
internal sealed class TextbookDeaths(Scenario scenario, Grid grid, Period period, StepAccount account)
{
    private readonly SurvivalRatios[] normal = Ratios(scenario.Population.Mortality, grid, period);
    private readonly SurvivalRatios[] actual = Ratios(scenario.Mortality, grid, period);
    private readonly List<(int Cause, SurvivalRatios[] Alone)> excesses =
    [
        .. scenario
            .ExcessMortality()
            .Select(crisis =>
                (
                    crisis.Cause,
                    Ratios(new Combination((usual, added) => usual + added, scenario.Population.Mortality, crisis.Excess), grid, period)
                )
            ),
    ];

    private readonly LifeTableRow[][] tables = Array.ConvertAll(Sexes.Both, sex =>
        LifeTable.Of(Textbook.Mean(scenario.Mortality, sex, period), grid.Ages)
    );

    // By sex and age, without tolls.
    private readonly double[,] fromRates = new double[2, grid.Ages.Count];

    /// <summary>The years of life that give an age group's deaths at its life table's rate; null where that rate is next to nothing.</summary>
    public double? Exposure(Sex sex, int age) =>
        tables[(int)sex][age].Mx > 1e-6 ? fromRates[(int)sex, age] / tables[(int)sex][age].Mx : null;

    /// <summary>By sex and age at the end, without the newborn; null if too few are left for a toll.</summary>
    /// <param name="tolls">For each crisis, how many it kills in this step.</param>
    public double[,]? Survivors(double[,] start, double[] tolls)
    {
        var (alive, lived) = ((double[,])start.Clone(), 0.0);
        void LiveUntil(double share)
        {
            foreach (var (sex, age) in Cells())
            {
                alive[(int)sex, age] = Survive(sex, age + 1, alive[(int)sex, age], share - lived);
            }

            lived = share;
        }

        // A toll is taken in the middle of its part of the step.
        double ShareOf(Period window) =>
            (((Math.Max(window.Lower, period.Lower) + Math.Min(window.Upper, period.Upper)) / 2) - period.Lower) / period.Width;
        foreach (
            var (crisis, toll) in scenario.Crises.Zip(tolls).Where(pair => pair.Second > 0).OrderBy(pair => ShareOf(pair.First.Window))
        )
        {
            LiveUntil(ShareOf(crisis.Window));
            if (!Kill(crisis, toll, alive, early: 1 - lived))
            {
                return null;
            }
        }

        LiveUntil(1);
        var end = new double[2, grid.Ages.Count];
        foreach (var (sex, age) in Cells())
        {
            end[(int)sex, Math.Min(age + 1, grid.Open)] += alive[(int)sex, age];
        }

        return end;
    }

    /// <summary>Counts a cohort's deaths over a share of the step. What crises add is shared among them as each would add alone.</summary>
    /// <returns>Those who are left.</returns>
    public double Survive(Sex sex, int cohort, double people, double share)
    {
        var (usual, hazard) = (normal[(int)sex].Hazards[cohort], actual[(int)sex].Hazards[cohort]);
        var dead = people * (1 - Math.Exp(-hazard * share));
        var added = excesses.ConvertAll(crisis => Math.Max(0, crisis.Alone[(int)sex].Hazards[cohort] - usual));
        var excess = hazard > usual && added.Sum() > 0 ? dead * (hazard - usual) / hazard : 0;
        var early = actual[(int)sex].Early[cohort];
        fromRates[(int)sex, Math.Max(0, cohort - 1)] += dead * early;
        fromRates[(int)sex, Math.Min(cohort, grid.Open)] += dead * (1 - early);
        Enter(Scenario.NormalCause, sex, cohort, dead - excess, early);
        foreach (var (crisis, own) in excess > 0 ? excesses.Zip(added) : [])
        {
            Enter(crisis.Cause, sex, cohort, excess * own / added.Sum(), early);
        }

        return people - dead;
    }

    private static SurvivalRatios[] Ratios(Schedule mortality, Grid grid, Period period) =>
        Array.ConvertAll(Sexes.Both, sex => SurvivalRatios.Of(Textbook.Mean(mortality, sex, period), grid));

    private IEnumerable<(Sex Sex, int Age)> Cells() =>
        Sexes.Both.SelectMany(sex => Enumerable.Range(0, grid.Ages.Count).Select(age => (sex, age)));

    private bool Kill(Crisis crisis, double toll, double[,] alive, double early)
    {
        // Risk goes by each cohort's ages when the window opens.
        var opening = crisis.Window.Lower + Interval.Tolerance;
        var risks = Array.ConvertAll(Sexes.Both, sex =>
            AgeProfile.Of(new Product(crisis.Who, crisis.Risk), new Circumstances(0, opening, sex))
        );
        double RiskOf(Sex sex, int age)
        {
            var youngest = grid.Ages[age].Lower + crisis.Window.Lower - period.Lower;
            return risks[(int)sex].Integral(Math.Max(0, youngest), Math.Max(0, youngest + grid.Step)) / grid.Step;
        }

        var exposed = Cells().Where(cell => RiskOf(cell.Sex, cell.Age) > 0).ToList();
        var level = ProjectedToll.LevelFor(toll, exposed.ConvertAll(cell => (alive[(int)cell.Sex, cell.Age], RiskOf(cell.Sex, cell.Age))));
        foreach (var (sex, age) in exposed)
        {
            var dead = alive[(int)sex, age] * (1 - Math.Exp(-level * RiskOf(sex, age)));
            alive[(int)sex, age] -= dead;
            Enter(scenario.CauseOf(crisis.Name), sex, age + 1, dead, early);
        }

        return double.IsFinite(level);
    }

    private void Enter(int cause, Sex sex, int cohort, double dead, double early)
    {
        account.Exits[cause][(int)sex, 0, Math.Max(0, cohort - 1)] += dead * early;
        account.Exits[cause][(int)sex, 0, Math.Min(cohort, grid.Open)] += dead * (1 - early);
    }
}
