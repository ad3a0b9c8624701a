namespace Graunt.Runtime.BuiltIns;

internal enum VitalEvent
{
    Birth,
    Death,
    Marriage,
    Divorce,
}

/// <summary>Numbered as in an .opop file. A missing block of rates falls back on the status before.</summary>
internal enum MaritalStatus
{
    Unstated,
    Single,
    Divorced,
    Widowed,
    Married,
    Cohabiting,
}

/// <summary>Numbered as in an .omar file.</summary>
internal enum UnionEnding
{
    Unstated = 0,
    Divorce = 2,
    Death = 3,
    CohabitantsPart = 4,
    CohabitantsMarry = 5,
    CohabitantDies = 6,
    Ongoing = 16,
}
