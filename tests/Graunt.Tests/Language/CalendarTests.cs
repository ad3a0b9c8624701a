namespace Graunt.Tests.Language;

/// <summary>Expected values are those of .NET's calendar, or counted by hand.</summary>
public class CalendarTests : ScriptTests
{
    [Fact]
    public void Days_birthdays_and_additions_follow_the_calendar_in_any_year()
    {
        var random = new Random(1662);
        var pairs = Enumerable
            .Range(0, 3000)
            .Select(i =>
            {
                var birth = new DateOnly(1850, 1, 1).AddDays(random.Next(70_000));
                var later =
                    i % 2 == 0 ? birth.AddDays(random.Next(40_000)) : birth.AddYears(random.Next(1, 110)).AddDays(random.Next(-1, 2));
                return (Birth: birth, Later: later, Count: random.Next(-600, 600));
            })
            .ToList();
        Work.Folder.Write(
            "d.csv",
            string.Join('\n', pairs.Select(pair => $"{pair.Birth:O},{pair.Later:O},{pair.Count}").Prepend("birth,later,n"))
        );
        var rows = Work.Run(
            """
output o = read("d.csv") |> add(span: later - birth) |> sort(row_number()) |> select(
  days: span / 1 day, weeks: floor(span / 1 week), back: (birth - later) / 1 day, age: floor(span), whole: span == ceiling(span),
  same: birth + span == later, reached: span >= n * 1 day,
  by_days: calendar_day(birth + n * 1 day), by_months: calendar_day(birth + n * 1 month), earlier: calendar_day(birth - 3 years),
  y: year(later), m: month(later), d: day(later), w: week(later), wy: week_year(later), built: date(year(later), month(later), day(later)),
)
"""
        )["o"];

        foreach (var ((birth, later, count), row) in pairs.Zip(rows))
        {
            var (days, years) = (later.DayNumber - birth.DayNumber, later.Year - birth.Year);
            double[] numbers =
            [
                days,
                days / 7,
                -days,
                later < birth.AddYears(years) ? years - 1 : years,
                later.Year,
                later.Month,
                later.Day,
                System.Globalization.ISOWeek.GetWeekOfYear(later),
                System.Globalization.ISOWeek.GetYear(later),
            ];
            Assert.Equal(numbers, "days weeks back age y m d w wy".Split(' ').Select(column => row[column] + 0));
            DateOnly[] dates = [birth.AddDays(count), birth.AddMonths(count), birth.AddYears(-3), later];
            Assert.Equal(dates.Select(date => $"{date:O}"), "by_days by_months earlier built".Split(' ').Select(row.Text));
            Assert.Equal(("true", days >= count ? "true" : "false"), (row.Text("same"), row.Text("reached")));
        }
    }

    [Theory]
    [InlineData("not 2020-05-29 - 2020-05-01 < 28 days")]
    [InlineData("2021-06-12 - 2021-05-01 <= 42 days")]
    [InlineData("2021-05-29 - 2021-05-01 == 4 weeks")]
    [InlineData("2021-01-01 - 2020-01-01 <= 1 year")]
    [InlineData("2000-01-01 - 1900-01-01 == 36_524 days")]
    [InlineData("2021-05-01 - 2020-05-01 >= 1 year")]
    [InlineData("2020-05-28 - 2020-05-01 in 0..27 days")]
    [InlineData("not 2020-05-29 - 2020-05-01 in 0..27 days")]
    [InlineData("2020-01-01 + 487 days == 2021-05-02")]
    [InlineData("2020-01-31 + 1 month == 2020-02-29")]
    [InlineData("1993 + 6 months == 1993.5")]
    [InlineData("sum([2021-05-01, 2022-05-01] - 2020-05-01) / 1 day == 1095")]
    [InlineData("combinations(d: 2020-01-31..2020-04-30 step 1 month).d == [2020-01-31, 2020-02-29, 2020-03-31, 2020-04-30]")]
    [InlineData("day(combinations(d: 2020-12-21..2021-01-10 step 1 week).d) == [21, 28, 4]")]
    [InlineData("month(combinations(d: 2021..2021 step 3 months).d) == [1, 4, 7, 10]")]
    public void Holds(string claim) => Work.Run($"expect {claim}");

    [Fact]
    public void A_day_plus_a_duration_is_still_written_as_a_decimal_year() =>
        Assert.Equal(2020 + (31 / 366.0), Work.Run("output o = 2020-01-01 + 1 month").Value("o"), 1e-12);

    [Fact]
    public void A_range_of_days_does_not_pass_for_its_first() =>
        Work.Refuses("output o = combinations(d: 2020-01-01..2020-01-31)", "G212", "step 1 day");

    [Fact]
    public void Lexis_units_are_the_calendars_weeks_months_and_birthdays()
    {
        var run = Work.Run(
            """
let records = table {
  birth      | entry      | exit       | died
  1980-03-01 | 2020-12-21 | 2021-03-02 | true
}
output weeks = lexis(records, width: 1 week, by: [year]) |> add(start: calendar_day(period))
output months = lexis(records, width: 1 month, by: [year])
output ages = lexis(records, by: [age])
"""
        );
        IEnumerable<double> Days(string table) => run[table].Select(row => Math.Round(row["exposure"] * 365.25, 6));
        Assert.Equal([.. Enumerable.Repeat(7.0, 10), 1], Days("weeks"));
        Assert.Equal("2021-03-01", run["weeks"][^1].Text("start"));
        // In wider units, a day is its share of its own year.
        Assert.Equal([11 / 366.0, 31 / 365.0, 28 / 365.0, 1 / 365.0], run["months"].Select(row => row["exposure"]), (a, b) =>
            Math.Abs(a - b) < 1e-10
        );
        Assert.Equal(1 / 365.0, run["ages"].Single(row => row["age"] == 41)["exposure"], 1e-10);
    }

    [Theory]
    [InlineData(2020)]
    [InlineData(2021)]
    public void A_recall_of_90_days_holds_its_first_day_and_the_day_of_the_interview(int year)
    {
        var run = Work.Run(
            $$"""
let homes = table {
  respondent | interview
  1          | {{year}}-06-30
}
let members = table {
  birth      | death
  1980-01-01 | missing
  1980-01-01 | {{year}}-03-31
  1980-01-01 | {{year}}-04-01
  1980-01-01 | {{year}}-06-30
}
estimator recent: household_mortality { window: 90 days }
output o = estimate(recent, survey_answers(homes, members |> add(respondent: 1, relation: "member"), recall: 90 days))
"""
        );
        Assert.Equal(2, run["o"][0]["deaths"]);
        Assert.Equal(180, run["o"][0]["exposure"] * 365.25, 1e-9);
    }

    [Theory]
    [InlineData("2000-07-01", "until: 2010-07-01", "2010-07-01", 10 + (181 / 365.0) - (182 / 366.0))]
    [InlineData("2000", "until: 2001, step: 1 month", "2000-07-01", 182 / 366.0)]
    [InlineData("2000-01-01", "until: 2000-01-01 + 6 months, step: 1 month", "2000-03-01", 60 / 366.0)]
    public void The_calendars_days_lie_on_a_projections_steps(string start, string end, string at, double years)
    {
        var run = Work.Run(
            $$"""
population p { start: {{start}}, initial: stable(size: 1000, growth: 0 per year), mortality: 0.01 per year }
let run = project(p, {{end}})
output o = value(structure(run, at: {{at}}), population)
output each_year = vital(run)
"""
        );
        Near.Relatively(1000 * Math.Exp(-0.01 * years), run.Value("o"), 1e-6);
        Assert.Equal(Math.Ceiling(years), run["each_year"].Count);
    }
}
