namespace Graunt.Demography.Schedules;

/// <summary>A person at a moment, or a cell of a projection: all that a schedule may vary by.</summary>
internal record struct Circumstances(double Age, double Time, Sex Sex)
{
    /// <summary>All state variables, packed as <see cref="Populations.StateVariable"/> says; 0 is every default.</summary>
    public ulong States { get; set; }

    public int Parity { get; set; }

    public bool InUnion { get; set; }

    /// <summary>From 0.</summary>
    public int Area { get; set; }

    /// <summary>Years to add to the birth date, where a projection reads a period's rate for a cohort as it stands at another moment.</summary>
    public double CohortShift { get; set; }

    /// <summary>The history that holds the person. Where there are no individuals, it is <see cref="Populations.TraitValues"/> or null.</summary>
    public object? Lives { get; set; }

    public int Person { get; set; }

    public readonly double BirthDate => Time - Age + CohortShift;

    public readonly Circumstances Later(double years) => this with { Age = Age + years, Time = Time + years };
}

/// <summary>What a schedule varies by.</summary>
[Flags]
internal enum Dependence
{
    None = 0,
    Age = 1,
    Time = 2,
    Sex = 4,
    State = 8,
    Parity = 16,
    Union = 32,

    /// <summary>It changes along the diagonals of the Lexis diagram, as a birth date does.</summary>
    Cohort = 64,
    Area = 128,

    /// <summary>Kin, traits or a person's past.</summary>
    Individual = 256,

    /// <summary>What a projection knows of its cells.</summary>
    Projectable = Age | Time | Sex | State | Cohort,

    /// <summary>What takes few enough values to be tabulated by age and period once for each.</summary>
    Tabulable = Age | Time | Sex | State | Parity | Union,
}

/// <summary>A way of moving over the Lexis diagram.</summary>
internal enum Direction
{
    /// <summary>To older ages at one date.</summary>
    Age,

    /// <summary>To later dates, at every age at once.</summary>
    Time,

    /// <summary>Along one person's life, while nothing happens to anyone.</summary>
    Life,
}
