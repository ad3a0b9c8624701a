using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>Why someone is no longer in the population.</summary>
internal sealed record Cause(string Name, bool IsDeath);

/// <summary>A population, the crises that strike it, and the date at which the run ends.</summary>
internal sealed class Scenario
{
    public const int NormalCause = 0;
    public const int EmigrationCause = 1;
    public const double LongestRun = 10_000;

    // A life keeps its cause in one byte.
    private const int MostCauses = 250;

    public Scenario(Population population, IEnumerable<Crisis> crises, double until)
    {
        // The order in which a script lists its crises must not matter.
        (Population, Until) = (population, until);
        Crises = [.. crises.OrderBy(crisis => crisis.Window.Lower).ThenBy(crisis => crisis.Name, StringComparer.Ordinal)];
        Causes =
        [
            new("normal", IsDeath: true),
            new("emigration", IsDeath: false),
            .. population.Events.Where(own => own.Fate != Fate.Stays).Select(own => new Cause(own.Name, own.Fate == Fate.Dies)),
            .. Crises.Select(crisis => new Cause(crisis.Name, IsDeath: true)),
        ];
        Validate();
    }

    public Population Population { get; }

    public IReadOnlyList<Crisis> Crises { get; }

    public double Start => Population.Start;

    public double Until { get; }

    public IReadOnlyList<Cause> Causes { get; }

    public Schedule Mortality => CrisisRates.Of(Population.Mortality, VitalRate.Mortality, Crises);

    public bool HasMigration => Population.Migration.Count > 0 || Crises.Any(crisis => crisis.ChangesMigration);

    /// <summary>The dates of all timetables, the start and the end, each once.</summary>
    public double[] Instants =>
        field ??= Cuts.Distinct(Population.Events.SelectMany(own => own.Timetable?.Between(Start, Until) ?? []), preferred: [Start, Until]);

    public IEnumerable<Caveat> Caveats =>
        Crises
            .Where(crisis => crisis.Window.Lower >= Until || (crisis.Toll is not null && crisis.Window.Upper > Until + Interval.Tolerance))
            .Select(crisis => new Caveat(
                crisis.Window.Lower >= Until
                    ? $"{crisis.Name} opens after the run has ended"
                    : $"the run ends before {crisis.Name} has taken its whole toll",
                "a bare year in until is its 1 January: run for longer",
                crisis,
                Aspect.Period
            ));

    /// <summary>Under all the crises; null if nobody gives birth.</summary>
    public Schedule? Fertility
    {
        get
        {
            var hasBirths = Population.Fertility is not null || Crises.Any(crisis => crisis.Replacements.ContainsKey(VitalRate.Fertility));
            return hasBirths ? CrisisRates.Of(Population.Fertility ?? Schedule.Of(0), VitalRate.Fertility, Crises) : null;
        }
    }

    /// <summary>When an event's chance is taken.</summary>
    public IEnumerable<double> DatesOf(LifeEvent own) =>
        own.Timetable?.Between(Start, Until).Select(date => Cuts.Snap(date, Instants)).Where(date => date < Until) ?? [];

    /// <summary>What each crisis would add to mortality alone, by which their joint excess is shared out.</summary>
    public IEnumerable<(int Cause, Schedule Excess)> ExcessMortality() =>
        Crises
            .Where(crisis => crisis.Replacements.ContainsKey(VitalRate.Mortality))
            .Select(crisis => (CauseOf(crisis.Name), Excess(CrisisRates.Of(Population.Mortality, VitalRate.Mortality, [crisis]))));

    /// <summary>Mortality by cause. Crises share what they add to it in proportion to what each would add alone.</summary>
    public List<(int Cause, Schedule Rate)> DeathRates()
    {
        var alone = ExcessMortality().ToList();
        if (alone.Count == 0)
        {
            return [(NormalCause, Population.Mortality)];
        }

        var sum = alone.Select(crisis => crisis.Excess).Aggregate((first, second) => new Combination((a, b) => a + b, first, second));
        var joint = new Combination((excess, added) => added > 0 ? excess / added : 0, Excess(Mortality), sum);
        var excesses = alone.Select(crisis => (crisis.Cause, alone.Count == 1 ? crisis.Excess : new Product(crisis.Excess, joint)));
        return [(NormalCause, new Combination(Math.Min, Mortality, Population.Mortality)), .. excesses];
    }

    public Schedule Excess(Schedule mortality) =>
        new Combination((raised, normal) => Math.Max(0, raised - normal), mortality, Population.Mortality);

    public int CauseOf(string name)
    {
        var cause = Causes.Count - 1;
        while (Causes[cause].Name != name)
        {
            cause--;
        }

        return cause;
    }

    private void Validate()
    {
        if (!(Until > Start) || Until - Start > LongestRun)
        {
            throw new ModelException(
                $"the run must end after {Population.Name} starts, in {Start:0.###}, and within {LongestRun:N0} years of it; until is {Until:0.###}",
                "correct until, or the population's start"
            )
            {
                Aspect = Aspect.End,
            };
        }

        if (Crises.GroupBy(crisis => crisis.Name).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new ModelException($"{repeated.Key} is listed twice", "list each crisis once") { Aspect = Aspect.Crises };
        }

        if (Causes.Count > MostCauses)
        {
            throw new ModelException($"a run can have at most {MostCauses} causes of exit", "merge some crises or events")
            {
                Aspect = Aspect.Crises,
            };
        }

        foreach (var crisis in Crises.Where(crisis => crisis.Window.Lower < Start || (crisis.Toll is not null && crisis.Window.IsOpen)))
        {
            throw new ModelException(
                crisis.Window.Lower < Start
                    ? $"{crisis.Name} opens before {Population.Name} starts, in {Start:0.###}"
                    : $"{crisis.Name} has a toll to take, but no end",
                "correct its window"
            )
            {
                Subject = crisis,
                Aspect = Aspect.Period,
            };
        }
    }
}
