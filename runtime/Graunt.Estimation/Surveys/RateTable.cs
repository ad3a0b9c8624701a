using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;

namespace Graunt.Estimation.Surveys;

/// <summary>One row of a table of death rates, by index. A period or a sex that is null stands for all together.</summary>
internal readonly record struct RateCell(int Age, Sex? Sex, int? Period, int Cause);

/// <summary>How a table of death rates is cut up.</summary>
/// <param name="Periods">How many there are; they are pooled unless <see cref="ByPeriod"/>.</param>
internal sealed record RateLayout(int Periods, bool BySex, bool ByPeriod, bool ByCause, string? Cause)
{
    private const string UnknownCause = "unknown";

    public int SexCount => BySex ? 2 : 1;

    public int PeriodCount => ByPeriod ? Periods : 1;

    public List<string?> Causes(SurveyData data, Questions sources) =>
        Causes(data.Reports.Where(report => report.IsDead && sources.HasFlag(report.Relation.Question())).Select(CauseOf));

    public List<string?> Causes(IRun run) => Causes(run.Scenario.Causes.Where(cause => cause.IsDeath).Select(cause => cause.Name));

    public static string CauseOf(Report report) => report.Cause ?? UnknownCause;

    public IEnumerable<RateCell> Cells(int ages, int causes) =>
        from age in Enumerable.Range(0, ages)
        from sex in Sexes.Both.Take(SexCount)
        from period in Enumerable.Range(0, PeriodCount)
        from cause in Enumerable.Range(0, causes)
        select new RateCell(age, BySex ? sex : null, ByPeriod ? period : null, cause);

    private List<string?> Causes(IEnumerable<string> met) =>
        ByCause && Cause is null ? [.. met.Distinct().Order(StringComparer.Ordinal)] : [Cause];
}

/// <summary>Events and years of life by age, sex, period and cause.</summary>
internal sealed class RateTable
{
    private const int MostCells = 1_000_000;

    private readonly RateLayout layout;
    private readonly List<string?> causes;
    private readonly ClusterTotal[] exposure;
    private readonly ClusterTotal[] events;

    public RateTable(RateLayout layout, int ages, List<string?> causes)
    {
        var cells = (long)ages * layout.SexCount * layout.PeriodCount;
        if (cells * Math.Max(1, causes.Count) > MostCells)
        {
            throw new ModelException($"the estimator has more than {MostCells:N0} rows, which is the limit", "use wider ages or periods")
            {
                Fault = ModelFault.TooLarge,
            };
        }

        (this.layout, this.causes, exposure, events) = (
            layout,
            causes,
            ClusterTotal.Many((int)cells),
            ClusterTotal.Many((int)cells * causes.Count)
        );
    }

    public ClusterTotal Exposure(RateCell cell) => exposure[IndexOf(cell.Age, cell.Sex, cell.Period ?? 0)];

    public ClusterTotal Events(RateCell cell) => events[(IndexOf(cell.Age, cell.Sex, cell.Period ?? 0) * causes.Count) + cell.Cause];

    public Statistic Rate(RateCell cell) => Statistic.Ratio(Events(cell), Exposure(cell));

    public EstimateRow Row(EstimateKeys keys, RateCell cell) =>
        new(keys, Rate(cell)) { Count = Events(cell).Unweighted, Exposure = Exposure(cell).Unweighted };

    /// <summary>A row that sums up a cell and its like at all ages.</summary>
    public EstimateRow OverAges(EstimateKeys keys, Statistic summary, RateCell cell, int ages)
    {
        var cells = Enumerable.Range(0, ages).Select(age => cell with { Age = age }).ToList();
        return new(keys, summary)
        {
            Count = cells.Sum(each => Events(each).Unweighted),
            Exposure = cells.Sum(each => Exposure(each).Unweighted),
        };
    }

    /// <summary>Adds a stretch of one life. All its dates are in one unit, of which a year has <paramref name="unitsPerYear"/>.</summary>
    public void Expose(
        double birth,
        Period observed,
        Classes<Period> periods,
        Classes<AgeGroup> ages,
        Sex? sex,
        int cluster,
        double weight,
        double unitsPerYear = 1
    )
    {
        var sink = new Sink(this, sex, cluster, weight, unitsPerYear);
        Lexis.Split(birth, observed.Lower, observed.Upper, periods, ages, ref sink);
    }

    /// <summary>Adds an event, unless it is outside the classes (-1) or of another cause.</summary>
    public void Count(int period, int age, in Report report, int cluster, double weight)
    {
        var cause = causes is [null] ? 0 : causes.IndexOf(RateLayout.CauseOf(report));
        if (period >= 0 && age >= 0 && cause >= 0)
        {
            events[(IndexOf(age, report.Sex, period) * causes.Count) + cause].Add(cluster, 1, weight);
        }
    }

    /// <summary>Adds a relative's years of life and death, with the dates as they stand.</summary>
    public void Add(
        in Report report,
        in Respondent respondent,
        double weight,
        Classes<Period> periods,
        Classes<AgeGroup> ages,
        DayCount? days
    )
    {
        var entry = double.IsNaN(report.Entry) ? report.Birth : Math.Max(report.Birth, report.Entry);
        var exit = report.Exit(respondent.Interview);
        // Between calendar days, time is counted in days back from the interview.
        var interview = respondent.Interview;
        double Clock(double date) => days is null || double.IsInfinity(date) ? date : days.Elapsed(interview, date);
        var clocked = days is null ? periods : new([.. periods.Select(period => new Period(Clock(period.Lower), Clock(period.Upper)))]);
        Expose(Clock(report.Birth), new Period(Clock(entry), Clock(exit)), clocked, ages, report.Sex, respondent.Cluster, weight);
        if (report.IsDead && !(report.Departure < report.Death))
        {
            // A death on the day of the interview came before it.
            var period = periods.IndexOf(exit == interview && periods.IndexOf(exit) < 0 ? exit - Interval.Tolerance : exit);
            Count(period, ages.IndexOf(days?.Age(report.Birth, exit) ?? exit - report.Birth), report, respondent.Cluster, weight);
        }
    }

    private int IndexOf(int age, Sex? sex, int period) =>
        (((age * layout.SexCount) + (layout.BySex ? (int)sex!.Value : 0)) * layout.PeriodCount) + (layout.ByPeriod ? period : 0);

    private readonly struct Sink(RateTable table, Sex? sex, int cluster, double weight, double unitsPerYear) : IExposureSink
    {
        public void Add(int period, int age, double years) =>
            table.exposure[table.IndexOf(age, sex, period)].Add(cluster, years / unitsPerYear, weight);
    }
}
