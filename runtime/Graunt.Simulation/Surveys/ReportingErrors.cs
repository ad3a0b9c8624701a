using Graunt.Demography.Surveys;

namespace Graunt.Simulation.Surveys;

/// <summary>What respondents get wrong. Each error has its own draw for each report, so that it disturbs no other.</summary>
internal sealed record ReportingErrors
{
    /// <summary>Younger children's ages are known too well to be rounded by years.</summary>
    private const double YoungestHeaped = 10;

    /// <summary>The chance that a death that has just happened goes unreported.</summary>
    public double Omission { get; init; }

    /// <summary>The yearly rate at which the other deaths are forgotten.</summary>
    public double Forgetting { get; init; }

    public double Heaping { get; init; }

    public double DisplacedDeaths { get; init; }

    public double DisplacedBirths { get; init; }

    /// <summary>Years by which a displaced date is too early.</summary>
    public double Displacement { get; init; }

    public double Adoption { get; init; }

    /// <summary>The age before which an orphan may take another adult for the parent.</summary>
    public double AdoptionAge { get; init; }

    /// <summary>The date of birth that goes with the age as it is reported.</summary>
    public double Heaped(double birth, double at, RandomKey key)
    {
        var age = Math.Floor(at - birth);
        return age >= YoungestHeaped && Happens(Heaping, key, "heaping") ? birth + age - (5 * Math.Round(age / 5)) : birth;
    }

    /// <summary>The report as it is given; null if the relative is not mentioned.</summary>
    /// <param name="key">Of the survey, the respondent and the relative.</param>
    public Report? Distort(Report report, double respondentsBirth, double interview, RandomKey key)
    {
        var isParent = report.Relation.Question() == Questions.Parents;
        if (report.IsDead && isParent && report.Death - respondentsBirth < AdoptionAge && Happens(Adoption, key, "adoption"))
        {
            report = report with { IsAlive = true, Death = double.NaN, Cause = null };
        }

        if (report.IsDead && Happens(1 - ((1 - Omission) * Math.Exp(-Forgetting * (interview - report.Death))), key, "omission"))
        {
            // Everyone has had parents, so one cannot be left off the list, only not known about.
            return isParent ? report with { IsAlive = null, Death = double.NaN, Cause = null } : null;
        }

        report = report with { Birth = Heaped(report.Birth, report.IsDead ? report.Death : interview, key) };
        var isDisplaced =
            (report.IsDead && Happens(DisplacedDeaths, key, "displaced death"))
            || (report.Relation == Kinsman.Child && Happens(DisplacedBirths, key, "displaced birth"));
        return isDisplaced && (report.IsDead ? report.Death : report.Birth) - Displacement <= interview
            ? report with
            {
                Birth = report.Birth - Displacement,
                Death = report.Death - Displacement,
                Entry = report.Entry - Displacement,
            }
            : report;
    }

    private static bool Happens(double chance, RandomKey key, string error) => chance > 0 && key.With(error).Stream().Chance(chance);
}
