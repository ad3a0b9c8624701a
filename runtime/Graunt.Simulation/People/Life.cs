namespace Graunt.Simulation.People;

/// <summary>One person. Events come in no order of people, so all that one needs lies together, in 56 bytes. Links are -1 where absent.</summary>
internal struct Life
{
    public double Birth;

    /// <summary>Death or departure; infinite until it happens.</summary>
    public double Exit;

    /// <summary>Derived from the mother's key and the birth order, so that a life's draws do not depend on anyone else's.</summary>
    public RandomKey Key;

    public int Mother;
    public int Father;
    public int LastUnion;
    public int LastEvent;

    /// <summary>The age before which a woman cannot give birth.</summary>
    public float RestsUntil;

    public ushort Area;

    /// <summary>Kept for women only.</summary>
    public ushort Parity;

    // Each counts the draws of a process. A pending event with an older count is stale.
    public ushort DeathDraws;
    public ushort BirthDraws;
    public ushort UnionDraws;

    /// <summary>An index into the scenario's causes, once there is an exit.</summary>
    public byte Cause;

    public Marks Marks;

    public readonly Sex Sex => (Sex)(Marks & Marks.Male);

    public readonly bool IsPresent => double.IsPositiveInfinity(Exit);

    public readonly bool IsResting(double now) => now - Birth < RestsUntil;

    /// <summary>Records a child who was born before the start.</summary>
    public void HasBorne(double date, double interval)
    {
        Parity++;
        RestsUntil = Math.Max(RestsUntil, MathF.BitIncrement((float)(date - Birth + interval)));
    }

    public readonly bool Has(Marks mark) => (Marks & mark) != 0;

    public static Life Born(double birth, Sex sex, RandomKey key, int area, int mother = -1, int father = -1) =>
        new()
        {
            Birth = birth,
            Exit = double.PositiveInfinity,
            Key = key,
            Mother = mother,
            Father = father,
            LastUnion = -1,
            LastEvent = -1,
            Area = (ushort)area,
            Marks = (Marks)sex,
        };
}

[Flags]
internal enum Marks : byte
{
    None = 0,
    Male = 1,
    InUnion = 2,
    Immigrant = 4,
    InLocalPool = 8,
    InGeneralPool = 16,
}

internal struct Union
{
    public double Start;

    /// <summary>Infinite while it lasts.</summary>
    public double End;

    public int Woman;
    public int Man;
    public int WomansPrevious;
    public int MansPrevious;
}

/// <summary>One of the study's own events, an entry into the population or a move, with the states that it left the person in.</summary>
/// <param name="Event">An index into the population's events, <see cref="Entry"/>, or what <see cref="MoveFrom"/> gives.</param>
/// <param name="Previous">The person's event before this one.</param>
internal readonly record struct LoggedEvent(double Time, ulong States, int Person, int Event, int Previous)
{
    public const int Entry = -1;

    public bool IsOwnEvent => Event >= 0;

    /// <summary>Null unless this is a move.</summary>
    public int? AreaLeft => Event < Entry ? MoveFrom(Event) : null;

    /// <summary>It is its own inverse.</summary>
    public static int MoveFrom(int area) => -2 - area;
}
