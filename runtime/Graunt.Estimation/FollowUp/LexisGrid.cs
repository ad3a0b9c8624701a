namespace Graunt.Estimation.FollowUp;

internal enum LexisUnit
{
    /// <summary>An age class in a period, which holds halves of two cohorts.</summary>
    Squares,

    /// <summary>A cohort between two exact ages.</summary>
    Horizontal,

    /// <summary>A cohort between two dates.</summary>
    Vertical,

    /// <summary>A cohort's half of a square.</summary>
    Triangles,
}

/// <summary>A row of a Lexis table. A key that was not asked for is null.</summary>
internal sealed record LexisCell(int Group, AgeGroup? Age, Period? Period, Period? Cohort, Tally Tally);

/// <summary>How to cut lives into units of one width, and which units to add up.</summary>
internal sealed record LexisGrid(LexisUnit Unit, double Width)
{
    /// <summary>A date at which a period and a cohort begin. Ages begin at 0.</summary>
    public double Origin { get; init; }

    /// <summary>The width as it is counted on from the origin, and from a birth.</summary>
    public Lapse PeriodWidth { get; init; } = Width;

    public Lapse AgeWidth { get; init; } = Width;

    /// <summary>For units of days or weeks between calendar days. Otherwise null, and each calendar year is one year long.</summary>
    public DayCount? Days { get; init; }

    public bool ByAge { get; init; }

    public bool ByPeriod { get; init; }

    public bool ByCohort { get; init; }

    /// <summary>Classes of whole units, into which those are regrouped; the others are left out.</summary>
    public Classes<AgeGroup>? Ages { get; init; }

    public Classes<Period>? Periods { get; init; }

    /// <summary>How many steps a unit has, for <see cref="Tally.StepsAtRisk"/>.</summary>
    public int Steps { get; init; } = 12;

    public bool CutsAges =>
        Unit is LexisUnit.Horizontal or LexisUnit.Triangles || (Unit == LexisUnit.Squares && (ByAge || Ages is not null));

    public bool CutsPeriods =>
        Unit is LexisUnit.Vertical or LexisUnit.Triangles || (Unit == LexisUnit.Squares && (ByPeriod || Periods is not null));

    public bool NeedsBirths => CutsAges || ByAge || ByCohort || Ages is not null;

    /// <summary>Refuses classes that would cut through a unit, and cohorts of squares.</summary>
    public void Check()
    {
        if (Unit == LexisUnit.Squares && ByCohort)
        {
            throw new ModelException("a square holds halves of two cohorts", "write unit: horizontal, vertical or triangles")
            {
                Aspect = Aspect.Groups,
            };
        }

        RequireWholeUnits(Ages, Width, origin: 0, Aspect.Ages);
        RequireWholeUnits(Periods, PeriodWidth, Origin, Aspect.Periods);
    }

    private void RequireWholeUnits<T>(Classes<T>? classes, Lapse width, double origin, Aspect aspect)
        where T : struct, IInterval<T>
    {
        var bounds = classes?.SelectMany(each => new[] { each.Lower, each.Upper }).Where(double.IsFinite) ?? [];
        if (bounds.Where(bound => width.WholeCountTo(origin, bound) is null).ToList() is [var inside, ..])
        {
            throw new ModelException(
                $"a class has a bound at {inside:0.####}, which falls inside a unit {Width:0.####} years wide",
                "choose a width that divides the classes"
            )
            {
                Aspect = aspect,
            };
        }
    }
}
