namespace Graunt.Demography.Schedules;

/// <summary>What can happen to a person that alters a rate.</summary>
[Flags]
internal enum Change
{
    None = 0,

    /// <summary>One of the study's own events, which may set a state.</summary>
    Event = 1,
    Childbirth = 2,
    Union = 4,
    Exit = 8,

    /// <summary>To another area.</summary>
    Move = 16,
}

internal enum KinLink
{
    Mother,
    Father,
    Partner,
    Child,
}

/// <summary>A rate must be read again when this happens to the relative at the end of a path; an empty path is the person.</summary>
internal sealed record Watch(IReadOnlyList<KinLink> Path, Change Change);
