using Graunt.Demography.Surveys;

namespace Graunt.Estimation.Surveys;

/// <summary>Where the bounds of windows and of ages fall, when dates are known to the month.</summary>
internal enum DateConvention
{
    /// <summary>Whole months: that of a death is lived in full, and that of the interview is left out.</summary>
    Dhs,

    /// <summary>Dates as they stand. An event on a bound of age or of the window belongs to what ends there, as in demogsurv.</summary>
    Exact,

    /// <summary>As exact on whole months, but the dead are exposed for a month after they die.</summary>
    SiblingSurvival,
}

/// <summary>The time that an estimator covers: calendar periods, or a window that ends some years before each interview.</summary>
internal sealed record Timing(Classes<Period>? Periods, Lapse Window, Lapse Lag, DateConvention Convention)
{
    private const double Instant = 1e-7;

    public int Count => Periods?.Count ?? 1;

    private bool IsInWholeMonths => Convention != DateConvention.Exact;

    public static double Months(double years) => Math.Round(years * 12, 6);

    public static Classes<AgeGroup> Months(Classes<AgeGroup> ages) =>
        new([.. ages.Select(age => new AgeGroup(Months(age.Lower), Months(age.Upper)))]);

    /// <summary>A date in months since 1900; by a convention of whole months, the start of its month.</summary>
    public double Month(double date) => IsInWholeMonths ? CenturyMonths.CodeOf(date) - 1 : Months(date - 1900);

    /// <summary>The periods in years, for a survey on the given date.</summary>
    public Classes<Period> Dates(Func<double> interview) =>
        IsInWholeMonths
            ? new([
                .. InMonths(Periods is null ? Month(interview()) : 0)
                    .Select(months => new Period(1900 + (months.Lower / 12), 1900 + (months.Upper / 12))),
            ])
            : Periods ?? new([Before(interview())]);

    public Classes<Period> InMonths(double interviewMonth) =>
        Periods is null
            ? new([MonthsBefore(interviewMonth)])
            : new([.. Periods.Select(period => new Period(Bound(period.Lower), Bound(period.Upper)))]);

    /// <summary>When exposure ends, in months.</summary>
    public double Exit(in Report report, double interviewMonth) =>
        Math.Min(
            Math.Min(interviewMonth, double.IsNaN(report.Departure) ? interviewMonth : Month(report.Departure)),
            report.IsDead ? Month(report.Death) + (IsInWholeMonths ? 1 : 0) : interviewMonth
        );

    /// <summary>The period and the age class of an event; -1 for either if it is outside them, or after the interview.</summary>
    public (int Period, int Age) Place(
        double date,
        double birthMonth,
        double interviewMonth,
        Classes<Period> periods,
        Classes<AgeGroup> ages
    )
    {
        var month = Month(date);
        var moment = Convention == DateConvention.Dhs ? month + 0.5 : month - Instant;
        var period = periods.IndexOf(Periods is null || Convention == DateConvention.Dhs ? moment : month);
        return (moment < interviewMonth ? period : -1, ages.IndexOf(month == birthMonth ? 0 : moment - birthMonth));
    }

    /// <summary>Adds a relative's years of life and death to a table whose ages are in months.</summary>
    public void Add(RateTable table, in Report report, in Respondent respondent, double weight, Classes<AgeGroup> ages)
    {
        var (birth, interview) = (Month(report.Birth), Month(respondent.Interview));
        var periods = InMonths(interview);
        var entry = double.IsNaN(report.Entry) ? birth : Math.Max(birth, Month(report.Entry));
        table.Expose(
            birth,
            new Period(entry, Exit(report, interview)),
            periods,
            ages,
            report.Sex,
            respondent.Cluster,
            weight,
            unitsPerYear: 12
        );
        if (report.IsDead && !(report.Departure < report.Death))
        {
            var (period, age) = Place(report.Death, birth, interview, periods, ages);
            table.Count(period, age, report, respondent.Cluster, weight);
        }
    }

    public Timing Checked()
    {
        RequireWholeMonths(Window.Years, Aspect.Window, "the window");
        RequireWholeMonths(Lag.Years, Aspect.Lag, "the lag");
        return this;
    }

    private Period Before(double interview)
    {
        var end = Lag.After(interview, -1);
        return new Period(Window.After(end, -1), end);
    }

    private Period MonthsBefore(double interviewMonth)
    {
        if (IsInWholeMonths)
        {
            return new Period(interviewMonth - Months(Lag.Years + Window.Years), interviewMonth - Months(Lag.Years));
        }

        var dates = Before(1900 + (interviewMonth / 12));
        return new Period(Month(dates.Lower), Month(dates.Upper));
    }

    private void RequireWholeMonths(double years, Aspect aspect, string what)
    {
        if (IsInWholeMonths && Months(years) % 1 != 0)
        {
            throw new ModelException(
                $"this convention counts whole months, but {what} is {years * 12:0.###} months",
                "give it in months or years"
            )
            {
                Aspect = aspect,
            };
        }
    }

    private double Bound(double date) => IsInWholeMonths ? Math.Round((date - 1900) * 12) : Months(date - 1900);
}
