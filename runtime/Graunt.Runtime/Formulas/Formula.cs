namespace Graunt.Runtime.Formulas;

/// <summary>How fast a value rises per year in each <see cref="Direction"/>, between its jumps; NaN where it curves.</summary>
internal readonly record struct Slopes(double Age, double Time, double Life)
{
    public double this[Direction direction] =>
        direction switch
        {
            Direction.Age => Age,
            Direction.Time => Time,
            _ => Life,
        };

    public static Slopes Of(Func<Direction, double> slope) => new(slope(Direction.Age), slope(Direction.Time), slope(Direction.Life));

    /// <summary>Of any function of the given values.</summary>
    public static Slopes Curved(IEnumerable<Formula> inputs) =>
        Of(direction => inputs.All(input => input.Slopes[direction] == 0) ? 0 : double.NaN);
}

/// <summary>
/// A script's expression about a person, with everything else in it already computed. It knows where it jumps,
/// so an engine can tabulate it exactly, and only what truly curves is cut into short steps.
/// </summary>
internal abstract class Formula(Dependence own, Slopes slopes, params Formula[] parts) : Schedule
{
    public const int MostOperations = 10_000;

    public override Dependence Dependence { get; } = parts.Aggregate(own, (all, part) => all | part.Dependence);

    public Slopes Slopes { get; } = slopes;

    /// <summary>With shared parts counted each time that they are read.</summary>
    public long Size { get; } = 1 + parts.Sum(part => part.Size);

    public override IEnumerable<Watch> Watches => Parts.SelectMany(part => part.Watches);

    public override bool ReadsKin => this is KinFormula || Parts.Any(part => part.ReadsKin);

    public override bool HasSeasons => Parts.Any(part => part.HasSeasons);

    protected Formula[] Parts { get; } = parts;

    /// <summary>Its parts are read at other ages or for other people than it is itself.</summary>
    public virtual bool ReadsPartsElsewhere => false;

    public static Formula From(Schedule schedule) => schedule as Formula ?? new EngineFormula(schedule);

    public static Formula From(Scalar value) => new ConstantFormula(Categories.CodeOf(value));

    public sealed override double Steady(in Circumstances at, Direction direction)
    {
        var jump = NextJump(at, direction);
        if (Slopes[direction] == 0)
        {
            return jump;
        }

        var (position, perYear) = direction == Direction.Age ? (at.Age, at.Age < 5 ? 12 : 4) : (at.Time, 12);
        return Math.Min(jump, ((Math.Floor(position * perYear) + 1) / perYear) - position);
    }

    /// <summary>Years until the value or its slope next changes abruptly.</summary>
    public virtual double NextJump(in Circumstances at, Direction direction)
    {
        var jump = double.PositiveInfinity;
        foreach (var part in Parts)
        {
            jump = Math.Min(jump, part.NextJump(at, direction));
        }

        return jump;
    }

    /// <summary>The same formula with each node replaced, from the leaves up.</summary>
    /// <param name="enters">The nodes whose parts are rewritten; by default all.</param>
    public Formula Rewrite(Func<Formula, Formula> replace, Func<Formula, bool>? enters = null)
    {
        var parts = enters?.Invoke(this) == false ? Parts : Array.ConvertAll(Parts, part => part.Rewrite(replace, enters));
        return replace(parts.SequenceEqual(Parts) ? this : With(parts));
    }

    public IEnumerable<Formula> Descendants() => Parts.SelectMany(part => part.Descendants()).Prepend(this);

    /// <summary>The descendants that are read for the same person at the same age.</summary>
    public IEnumerable<Formula> OwnDescendants() =>
        ReadsPartsElsewhere ? [this] : Parts.SelectMany(part => part.OwnDescendants()).Prepend(this);

    /// <summary>For whom and when, and from which row, as a message tells it: " for a female aged 30 in 1950 (line 4 of mx.csv)".</summary>
    public string Describe(Circumstances at)
    {
        var who =
            (VariesBy(Dependence.Sex) ? $" for {at.Sex.Name()}s" : "")
            + (VariesBy(Dependence.Age) ? $" at age {Math.Floor(at.Age)}" : "")
            + (VariesBy(Dependence.Time) ? $" in {Math.Floor(at.Time)}" : "");
        var rows = OwnDescendants().OfType<TableFormula>().Select(table => table.RowAt(at)).OfType<string>().Distinct().ToList();
        return rows.Count == 0 ? who : $"{who} ({Spelling.List(rows)})";
    }

    /// <summary>A formula of the same kind over other parts. It is abstract so that no node can hide its parts from a rewrite.</summary>
    protected abstract Formula With(Formula[] parts);

    /// <summary>A schedule that an engine supplies, such as the normal rate under a crisis.</summary>
    private sealed class EngineFormula(Schedule schedule) : LeafFormula(schedule.Dependence, default)
    {
        public override IEnumerable<Watch> Watches => schedule.Watches;

        public override double At(in Circumstances at) => schedule.At(at);

        public override double NextJump(in Circumstances at, Direction direction) => schedule.Steady(at, direction);
    }
}

internal abstract class LeafFormula(Dependence own, Slopes slopes) : Formula(own, slopes)
{
    protected sealed override Formula With(Formula[] parts) => this;
}

internal sealed class ConstantFormula(double value) : LeafFormula(Dependence.None, default)
{
    public double Value => value;

    public override double At(in Circumstances at) => value;
}

/// <summary>Stands for the rate that a crisis replaces, until the crisis meets a population.</summary>
internal sealed class NormalFormula(SourceSpan span) : LeafFormula(Dependence.None, default)
{
    public override double At(in Circumstances at) =>
        throw MeaningFaults.Misplaced.Stop(
            span,
            "the normal rate is not known until the crisis meets a population, so no single value of it can be read here",
            "name the population's own schedule instead"
        );
}

/// <summary>Stands for a guarded value that has no answer, which is a fault only for those who read it.</summary>
internal sealed class FaultyFormula(Diagnostic fault) : LeafFormula(Dependence.None, default)
{
    public override double At(in Circumstances at) => throw new FaultException(fault);
}
