namespace Graunt.Tests.BuiltIns;

public class ConversionTests : ScriptTests
{
    [Theory]
    [InlineData("number(\"1990\") == 1990")]
    [InlineData("number(\" 0,5 \") == 0.5")]
    [InlineData("number(\"07\") == 7")]
    [InlineData("number(\"1,234\", decimal: \".\") == 1234")]
    [InlineData("number(\"12.5%\") == 0.125")]
    [InlineData("date(\"1993-10-21\") == 1993-10-21")]
    [InlineData("date(\"21 October 1993\") == 1993-10-21")]
    [InlineData("date(\"01/07/2004\", layout: dmy) == 2004-07-01")]
    [InlineData("date(\"01/07/2004\", layout: mdy) == 2004-01-07")]
    [InlineData("date([\"1.7.29\", \"1.7.30\"], layout: dmy, century: 1930) == [2029-07-01, 1930-07-01]")]
    [InlineData("date(\"21-Oct-93\", century: 1900) == 1993-10-21")]
    [InlineData("date(1072004, layout: dmy) == 2004-07-01")]
    [InlineData("date(\"2004-07\") == 2004-07-01")]
    [InlineData("date(200407, layout: ym) == 2004-07-01")]
    [InlineData("date(32874, layout: spreadsheet) == 1990-01-01")]
    [InlineData("date(366, layout: stata) == 1961-01-01")]
    [InlineData("date(2020, 2, 29) == 2020-02-29")]
    [InlineData("date(year: 2020, month: 3) == 2020-03-01")]
    [InlineData("[week(2021-01-03), week_year(2021-01-03)] == [53, 2020]")]
    [InlineData("class_start([\"<1\", \"1-4\", \"5+\"]) == [0, 1, 5]")]
    [InlineData("class_end([\"1950-1955\", \"1955-1960\"]) == [1955, 1960]")]
    [InlineData("round(3.14159, digits: 2) == 3.14")]
    [InlineData("round(1250, digits: -2) == 1300")]
    [InlineData("cos(pi) == -1")]
    public void Holds(string claim) => Work.Run($"expect {claim}");

    [Theory]
    [InlineData("number(\"n/a\")", "not a number")]
    [InlineData("number(\"1,234\")", "decimal:")]
    [InlineData("date(\"01/07/2004\")", "layout: dmy")]
    [InlineData("date(\"1/7/04\", layout: dmy)", "century:")]
    [InlineData("date(2021, 2, 29)", "no day 29")]
    [InlineData("date(\"2004-07\", layout: dmy)", "not a date")]
    [InlineData("class_start([\"0-4\", \"Total\"])", "item 2")]
    public void Nothing_is_guessed(string value, string text) => Work.Refuses($"output o = {value}", "G404", text);

    [Fact]
    public void Column_names_are_years_after_longer_and_are_still_text()
    {
        Work.Folder.Write("wide.csv", "country,1990,2000\nA,1.5,2\nB,2.5,3\n");
        Work.Run(
            """
let long = read("wide.csv") |> longer(keep: [country], names: year, values: tfr)
schedule s: number = tfr by year from long |> where(country == "A")
expect sum(long.tfr, where: long.year >= 2000) == 5
expect count(where(long, year in 1985..1994 and year == "1990")) == 2
expect max(long.year - 1900) == 100
expect sum(join(long, combinations(year: [1990, 2000]) |> add(w: year / 1000)).w) == 7.98
expect wider(long, names: year, values: tfr).`2000` == [2, 3]
expect lookup(s, year: 2003) == 2
"""
        );
    }

    [Fact]
    public void An_empty_column_fits_any_kind()
    {
        Work.Folder.Write("h.csv", "hh,a,b,day\n1,,y,2020-01-01\n2,,,2020-01-02\n3,,nd,2020-01-03\n");
        Work.Run(
            """
let file = read("h.csv", missing: ["nd"])
expect count(stack(select(file, died: a), select(file, died: b)).died == "y") == 1
expect count(file.a == "y") == 0
expect count(where(file, a == "y" or a == male or a > 2020-01-01 or a)) == 0
expect count(where(file, is_missing(a * 2 years) and is_missing(day - a))) == 3
expect count(longer(file, columns: [a, b]).value) == 1
"""
        );
    }
}
