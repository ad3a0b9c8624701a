using Graunt.Plan.Expressions;

namespace Graunt.Plan.Types;

internal sealed record DataType(Kind Kind)
{
    public static readonly DataType Unknown = new(Kind.Unknown);
    public static readonly DataType Missing = new(Kind.Missing);
    public static readonly DataType Number = new(Kind.Number);
    public static readonly DataType Count = new(Kind.Count);
    public static readonly DataType Probability = new(Kind.Probability);
    public static readonly DataType Rate = new(Kind.Rate) { TimePower = -1 };
    public static readonly DataType Flow = new(Kind.Flow) { TimePower = -1 };
    public static readonly DataType Duration = new(Kind.Duration) { TimePower = 1 };
    public static readonly DataType Age = new(Kind.Age) { TimePower = 1 };
    public static readonly DataType Date = new(Kind.Date);
    public static readonly DataType Day = new(Kind.Day);
    public static readonly DataType ExactAge = Age.With(Nuance.Moment);
    public static readonly DataType Moment = Date.With(Nuance.Moment);
    public static readonly DataType Condition = new(Kind.Condition);
    public static readonly DataType Text = new(Kind.Text);
    public static readonly DataType Sex = new(Kind.Sex) { Levels = ["female", "male"], IsClosed = true };
    public static readonly DataType AnyTable = new(Kind.Table);
    public static readonly DataType Ages = RangeOf(Kind.Age);
    public static readonly DataType Dates = RangeOf(Kind.Date);

    public Shape Shape { get; init; }

    public Nuance Nuance { get; init; }

    /// <summary>-1 for a rate, 1 for a duration.</summary>
    public int TimePower { get; init; }

    /// <summary>The values that a text may take, where they are known.</summary>
    public IReadOnlyList<string>? Levels { get; init; }

    /// <summary>No value but the levels can ever occur, whatever the data.</summary>
    public bool IsClosed { get; init; }

    /// <summary>What a range runs over, what a distribution draws, or what a list of schedules holds.</summary>
    public Kind Over { get; init; }

    /// <summary>The columns of a table, or of the estimates that an estimator yields.</summary>
    public IReadOnlyList<ColumnType> Columns { get; init; } = [];

    public string? Model { get; init; }

    /// <summary>The tables that a model offers after a dot, as in <c>answers.respondents</c>.</summary>
    public IReadOnlyList<ColumnType> Members { get; init; } = [];

    /// <summary>What an estimator accepts as data. A table type that lists columns stands for any table that has them.</summary>
    public IReadOnlyList<DataType> Takes { get; init; } = [];

    /// <summary>For a table of people, the source that its rows come from; see <see cref="ColumnOrigin.Source"/>.</summary>
    public int? People { get; init; }

    /// <summary>A range that a step cuts into classes.</summary>
    public bool IsCut { get; init; }

    /// <summary>A range that counts no whole units, and so has no values to list.</summary>
    public bool IsExact { get; init; }

    /// <summary>A list that is written with one item.</summary>
    public bool IsSingle { get; init; }

    /// <summary>Ranges that may make more than one class.</summary>
    public bool HasClasses => IsCut || (Shape == Shape.List && !IsSingle);

    public bool IsQuantity => Kind is >= Kind.Number and <= Kind.Compound;

    public bool IsText => Kind is Kind.Text or Kind.Sex;

    public bool IsDate => Kind is Kind.Date or Kind.Day;

    /// <summary>Calendar days, or a range of them.</summary>
    public bool IsOnDay => Kind == Kind.Day || Over == Kind.Day || Has(Nuance.OnDay);

    /// <summary>It fits in a table's cell.</summary>
    public bool IsCell => IsQuantity || IsText || Kind is Kind.Condition or Kind.Missing;

    public DataType One => As(Shape.One);

    public DataType List => As(Shape.List);

    public DataType Schedule => As(Shape.Schedule);

    public static DataType RangeOf(Kind over) => new(Kind.Range) { Over = over };

    public static DataType Category(params IReadOnlyList<string> levels) => new(Kind.Text) { Levels = levels, IsClosed = true };

    /// <summary>The categories that an enumeration's members spell.</summary>
    public static DataType Category<T>()
        where T : struct, Enum => Category(Choices.Words(typeof(T)));

    public static DataType Named(string model) => new(Kind.Model) { Model = model };

    public static DataType Table(params IEnumerable<ColumnType> columns) => new(Kind.Table) { Columns = [.. columns] };

    public static DataType OfTimePower(int power) =>
        power switch
        {
            -1 => Rate,
            0 => Number,
            1 => Duration,
            _ => new DataType(Kind.Compound) { TimePower = power },
        };

    public static DataType Of(Kind kind) =>
        kind switch
        {
            Kind.Rate => Rate,
            Kind.Flow => Flow,
            Kind.Duration => Duration,
            Kind.Age => Age,
            Kind.Sex => Sex,
            _ => new DataType(kind),
        };

    public DataType As(Shape shape) => shape == Shape ? this : this with { Shape = shape, IsSingle = false };

    public bool Has(Nuance any) => (Nuance & any) != 0;

    public DataType With(Nuance more) => (Nuance | more) == Nuance ? this : this with { Nuance = Nuance | more };

    public bool Is(DataType model) => Kind == Kind.Model && Model == model.Model;

    /// <summary>The column of that name; failing that, the only one that differs from it in letter case or spacing alone.</summary>
    public ColumnType? FindColumn(string name)
    {
        if (Columns.FirstOrDefault(column => column.Name == name) is { } exact)
        {
            return exact;
        }

        // In a life table, lx and Lx are different things.
        var folded = Fold(name);
        return
            Columns.Where(column => Fold(column.Name) == folded).ToList() is [var only]
            && (name, only.Name) is not (("lx", "Lx") or ("Lx", "lx"))
            ? only
            : null;

        static string Fold(string text) => text.Replace(' ', '_').ToLowerInvariant();
    }
}
