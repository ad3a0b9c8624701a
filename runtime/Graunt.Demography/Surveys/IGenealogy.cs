namespace Graunt.Demography.Surveys;

/// <summary>What a run of individuals knows of everyone's kin, from which the truths of some estimators are counted.</summary>
internal interface IGenealogy
{
    /// <summary>The women present at a date, with the children that each has borne.</summary>
    IEnumerable<(double Age, int Children)> Parities(double date);

    /// <summary>The people present at a date. A parent who was never in the population is null.</summary>
    IEnumerable<(double Age, Sex Sex, bool? IsMotherDead, bool? IsFatherDead)> Orphans(double date);

    /// <summary>For each mother and each father, living or not: the children present as a period opens, and those of them who die in it.</summary>
    IEnumerable<(int Size, int Deaths)> Sibships(Period period, string? cause);

    /// <summary>The same for the parents of each person who is present as the period opens.</summary>
    IEnumerable<(int Size, int Deaths)> Couples(Period period, string? cause);
}
