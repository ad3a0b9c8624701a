namespace Graunt.Demography.Surveys;

/// <summary>The one survey form, which simulated and real surveys share.</summary>
/// <param name="Reports">In the order of their respondents.</param>
/// <param name="Asked">What the questionnaire covers.</param>
internal sealed record SurveyData(IReadOnlyList<Respondent> Respondents, IReadOnlyList<Report> Reports, Questions Asked)
{
    /// <summary>The time before the interview that the question on household deaths covers; null if it has no limit.</summary>
    public Lapse? Recall { get; init; }

    /// <summary>Null where dates are decimal years, and not calendar days.</summary>
    public DayCount? Days { get; init; }

    /// <summary>The women whom the file leaves out by design, as a message names them; null if it covers all.</summary>
    public string? UnlistedWomen { get; init; }

    public void Require(Questions question, object subject, Aspect? aspect = null)
    {
        if (!Asked.HasFlag(question))
        {
            throw new ModelException(
                $"the survey did not ask about {(question == Questions.Household ? "the " : "")}{question.Name()}",
                $"add ask {question.Name()} to a simulated survey; real data need those reports"
            )
            {
                Subject = subject,
                Aspect = aspect,
            };
        }
    }

    /// <summary>Each respondent who was asked a question, with the answers.</summary>
    public IEnumerable<(Respondent Respondent, List<Report> Reports)> Answers(Questions question)
    {
        var next = 0;
        for (var i = 0; i < Respondents.Count; i++)
        {
            var answers = new List<Report>();
            for (; next < Reports.Count && Reports[next].Respondent == i; next++)
            {
                if (Reports[next].Relation.Question() == question)
                {
                    answers.Add(Reports[next]);
                }
            }

            if (Respondents[i].Asked.HasFlag(question))
            {
                yield return (Respondents[i], answers);
            }
        }
    }
}

/// <param name="Sex">Null if unknown.</param>
/// <param name="Birth">NaN if unknown.</param>
/// <param name="Weight">The people that the respondent stands for.</param>
/// <param name="Cluster">From 0, and distinct across strata.</param>
internal readonly record struct Respondent(
    Sex? Sex,
    double Birth,
    double Interview,
    double Weight,
    int Cluster,
    int Stratum,
    Questions Asked
);

/// <summary>What one respondent says of one relative. An unknown sex or status is null, and an unknown date NaN.</summary>
/// <param name="Respondent">An index into the respondents.</param>
internal readonly record struct Report(int Respondent, Kinsman Relation, Sex? Sex, double Birth, bool? IsAlive)
{
    public double Death { get; init; } = double.NaN;

    public string? Cause { get; init; }

    /// <summary>From when the relative is observed; NaN if from birth.</summary>
    public double Entry { get; init; } = double.NaN;

    /// <summary>When the relative left the population; NaN if never.</summary>
    public double Departure { get; init; } = double.NaN;

    /// <summary>The living people who could give this report, the respondent included; 0 if unknown.</summary>
    public int Reporters { get; init; }

    /// <summary>Whether a sibling could have been asked the same question.</summary>
    public bool? IsEligible { get; init; }

    public bool IsDead => IsAlive == false;

    /// <summary>When observation ends, at the latest at the interview.</summary>
    public double Exit(double interview) =>
        Math.Min(interview, Math.Min(IsDead ? Death : interview, double.IsNaN(Departure) ? interview : Departure));
}
