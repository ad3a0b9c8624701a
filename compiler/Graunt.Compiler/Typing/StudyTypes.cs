using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>The categories that a study declares: its causes, its events and its states.</summary>
internal sealed class StudyTypes(Declarations declarations)
{
    public Declarations Declarations { get; } = declarations;

    public DataType Cause { get; } =
        Models.Cause with
        {
            Levels =
            [
                Models.NormalCause,
                Models.NoCause,
                Models.Emigration,
                .. declarations.Events.Keys,
                .. declarations.Crises.Select(crisis => crisis.Text),
            ],
        };

    public DataType EventName { get; } = Models.EventName with { Levels = [.. declarations.Events.Keys, .. PersonCalls.OwnEvents] };

    public static DataType Of(StateSyntax state) => DataType.Category(Declarations.LevelsOf(state));

    /// <summary>The type that a symbol has wherever it stands; null if that depends on the place.</summary>
    public DataType? Of(Symbol symbol) =>
        symbol switch
        {
            AttributeSymbol attribute => WithLevels(attribute.Attribute.Result),
            StateSymbol state => Of(state.State).Schedule,
            TraitSymbol => DataType.Number.Schedule,
            LevelSymbol level => Of(level.State),
            SexSymbol => DataType.Sex,
            EventSymbol => EventName,
            NormalRateSymbol normal => normal.Rate.Type,
            ParameterSymbol label => label.Parameter.Type,
            _ => null,
        };

    /// <summary>Fills in the causes and events of this study, which a built-in's declaration cannot know.</summary>
    public DataType WithLevels(DataType type) =>
        type switch
        {
            { Kind: Kind.Text, Model: "cause" } => Cause.As(type.Shape),
            { Kind: Kind.Text, Model: "event" } => EventName.As(type.Shape),
            { Kind: Kind.Text, Model: "grouping" } => type with { Levels = [Headings.Sex.Name, .. Declarations.States.Keys] },
            { Columns.Count: 0, Members.Count: 0 } => type,
            _ => type with { Columns = [.. type.Columns.Select(WithLevels)], Members = [.. type.Members.Select(WithLevels)] },
        };

    private ColumnType WithLevels(ColumnType column) =>
        column with
        {
            Type =
                column.Type.Model == Models.State.Model && Declarations.States.TryGetValue(column.Name, out var state)
                    ? Of(state)
                    : WithLevels(column.Type),
        };
}
