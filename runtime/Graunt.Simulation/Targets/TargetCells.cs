namespace Graunt.Simulation.Targets;

/// <summary>The groups in each of which a target is met: by sex if its level is, and by age if its level is.</summary>
internal sealed class TargetCells
{
    private readonly int sexes;
    private readonly int ages;
    private readonly double width;

    public TargetCells(Target target, Scenario scenario)
    {
        var level = target.Level;
        var isByAge = target.Kind == TargetKind.TotalFertility || level.VariesBy(Dependence.Age);

        // Five-year groups for people, and single years for animals that breed young.
        var sparesChildren = level.VariesBy(Dependence.Age) && Sexes.Both.All(sex => IsZeroInChildhood(level, sex, scenario));
        width = sparesChildren ? 5 : 1;
        ages = isByAge ? (int)(Schedule.OldestAge / width) : 1;
        sexes = level.VariesBy(Dependence.Sex) ? 2 : 1;
    }

    public int Count => sexes * ages;

    public static Caveat Unmet(string name, double date, object subject) =>
        new(
            $"in {Math.Floor(date)}, too few people are at risk of {name} to meet its target",
            "check that its when and its rate cover everyone whom the target does; if they are at risk for only part of a year, give the target for that part",
            subject
        );

    public int Of(Sex sex, double age) => (sexes == 2 ? (int)sex * ages : 0) + Math.Clamp((int)(age / width), 0, ages - 1);

    private static bool IsZeroInChildhood(Schedule level, Sex sex, Scenario scenario)
    {
        double[] dates = [scenario.Start + Interval.Tolerance, (scenario.Start + scenario.Until) / 2, scenario.Until - Interval.Tolerance];
        return dates.All(date => AgeProfile.Of(level, new Circumstances(0, date, sex)).Cumulative(10) == 0);
    }
}
