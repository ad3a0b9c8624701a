namespace Graunt.Tests.BuiltIns;

public class RateFileTests : ScriptTests
{
    private const string Town = """
        population town {
          start: 2000
          initial: combinations(age: 20..29, sex: [female, male]) |> add(age_end: age + 1, population: 400)
        """;

    [Theory]
    [InlineData("\n", "utf-8")]
    [InlineData("\r\n", "utf-16")]
    public void Monthly_values_become_rates_per_year_up_to_each_upper_age(string lineEnd, string encoding)
    {
        var text = "* rates\ndeath 1 F single\n0 6 0.02\n80\t0\t1e-3 # old\n\nbirth 1 F single 0\n15 0 0\n40 0 .01\n".ReplaceLineEndings(
            lineEnd
        );
        var code = System.Text.Encoding.GetEncoding(encoding);
        Work.Folder.Write("a.rates", [.. code.GetPreamble(), .. code.GetBytes(text)]);
        var rows = Work.Run(
                """
                schedule dying = socsim_rates("a.rates", event: death)
                schedule bearing = socsim_rates("a.rates", event: birth)
                population town { start: 2000, initial: cohort(size: 2000), mortality: dying, fertility: bearing, fathers: false }
                let history = simulate(town, until: 2090)
                output people = lives(history) |> where(sex == female)
                output rates = births(history, during: 2000..2089, ages: [0..14, 15..39, 40..])
                output infants = deaths(history, during: 2000..2089, ages: [0..<0.5, 0.5..<80]) |> where(sex == female and cause == normal)
                """
            )
            .Says("no death rates for single males", "no birth rates for married women");
        Near.Rate(-12 * Math.Log(0.98), rows["infants"][0]["deaths"], rows["infants"][0]["exposure"]);
        Near.Rate(-12 * Math.Log(0.999), rows["infants"][1]["deaths"], rows["infants"][1]["exposure"]);
        Near.Rate(0.12, rows["rates"][1]["births"], rows["rates"][1]["exposure"]);
        Assert.Equal(0, rows["rates"][0]["births"] + rows["rates"][2]["births"]);
        Assert.InRange(rows["people"].Max(row => row["exit"] - row["birth"]), 80, 80.1);
    }

    [Fact]
    public void Each_status_falls_back_on_the_one_before_and_each_group_on_the_last()
    {
        Work.Folder.Write(
            "a.rates",
            """
            * rates
            death 1 F single
            100 0 0.001
            death 1 F widowed
            100 0 0.003
            death 1 M single
            100 0 0.004
            death 2 F divorced
            100 0 0.002
            marriage 1 F single
            100 0 0.05
            marriage 1 F widowed
            100 0 0
            """
        );
        var rows = Work.Run(
            Town
                + """

                  mortality: 0.02 per year
                  unions { formation: socsim_rates("a.rates", event: marriage), separation: 0.05 per year }
                }
                output people = people(simulate(town, until: 2010), at: 2010) |> where(sex == female)
                  |> add(first: socsim_rates("a.rates", event: death), third: socsim_rates("a.rates", event: death, group: 3))
                output unions = unions(simulate(town, until: 2010))
                """
        );
        var unions = rows["unions"].ToLookup(row => row["woman"], row => row.Text("ended_by"));
        var monthly = new Dictionary<string, (double First, double Third)>
        {
            ["single"] = (0.001, 0.001),
            ["separation"] = (0.001, 0.002),
            ["death"] = (0.003, 0.003),
            [""] = (0.003, 0.003),
        };
        Assert.All(rows["people"], row =>
        {
            var (first, third) = monthly[unions[row["id"]].LastOrDefault("single")];
            Near.Relatively(-12 * Math.Log(1 - first), row["first"], 1e-9);
            Near.Relatively(-12 * Math.Log(1 - third), row["third"], 1e-9);
        });
        Assert.Equal(4, rows["people"].Select(row => unions[row["id"]].LastOrDefault("single")).Distinct().Count());
        Assert.DoesNotContain("death", unions.SelectMany(endings => endings.SkipLast(1)));
        Assert.Contains("separation", unions.SelectMany(endings => endings.SkipLast(1)));
    }

    [Theory]
    [InlineData(1, "birth 1 F married 0\n100 0 0.05\nbirth 1 F married 2\n100 0 0", 2)]
    [InlineData(2, "birth 1 F married 0\n100 0 0.05\nbirth 1 F married 3\n100 0 0\nbirth 2 F married 0\n100 0 0.04", 3)]
    [InlineData(1, "birth 1 F single 0\n100 0 0.05", 1)]
    public void Births_stop_at_the_parity_or_the_status_whose_rate_is_zero(int group, string blocks, int most)
    {
        Work.Folder.Write("a.rates", $"* rates\n{blocks}\n");
        var rows = Work.Run(
            Town
                + $$"""

                  mortality: 0 per year
                  fertility: if age >= 20 then socsim_rates("a.rates", event: birth, group: {{group}}) else 0
                  unions { formation: if age >= 20 then 0.5 per year else 0 }
                }
                output women = people(simulate(town, until: 2012), at: 2012) |> where(sex == female)
                """
        )["women"];
        Assert.Equal(most, rows.Max(row => row["parity"]));
    }

    [Fact]
    public void Divorce_adds_both_spouses_rates_over_the_duration_of_the_union()
    {
        Work.Folder.Write("a.rates", "* rates\ndivorce 1 F married\n2 0 0.01\ndivorce 1 M married\n1 0 0\n2 0 0.02\n");
        var unions = Work.Run(
                Town
                    + """

                      mortality: 0 per year
                      unions { formation: if time < 2005 then 0.5 per year else 0, separation: socsim_rates("a.rates", event: divorce) }
                    }
                    output unions = unions(simulate(town, until: 2010))
                    """
            )["unions"]
            .ConvertAll(row => row["end"] - row["start"]);
        Near.Share(1 - Math.Pow(0.99, 12), unions.Count(years => years < 1), unions.Count);
        Near.Share(1 - (Math.Pow(0.99, 24) * Math.Pow(0.98, 12)), unions.Count(years => years < 2), unions.Count);
        Assert.DoesNotContain(unions, years => years > 2.000001);
    }

    [Theory]
    [InlineData("*\ndeath 1 F single\n1 0 0,01", "line 3", "decimal point")]
    [InlineData("*\ndeath 1 F single\n1.5 0 0.01", "line 3", "whole number")]
    [InlineData("*\ndeath 1 F single\n5 0 0.01\n5 0 0.01", "line 4", "upper age")]
    [InlineData("*\ndeath 1 F single\n5 0 12", "line 3", "from 0 to 1")]
    [InlineData("*\ndeath 1 F single\n5 0 NA", "line 3", "must be a number")]
    [InlineData("*\ndeath 1 F single\n5 0.1", "line 3", "2 fields")]
    [InlineData("*\ndeath 1 F single\n5 0 0\ndeath 1 F single\n5 0 0", "line 4", "repeats that of line 2")]
    [InlineData("*\ndeath 1 F single\ndeath 1 M single\n5 0 0", "line 2", "no rows")]
    [InlineData("*\ndeath 1 f single\n5 0 0", "line 2", "F or M")]
    [InlineData("*\nfactor death 1 F single 2", "line 2", "does not start a block")]
    [InlineData("death 1 F single\n5 0 0", "line 1", "skips")]
    public void What_socsim_would_misread_is_refused_by_line(string text, string line, string cause)
    {
        Work.Folder.Write("a.rates", text);
        Work.Refuses(
            "output o = lookup(socsim_rates(\"a.rates\", event: death), age: 1, sex: female)",
            "G301",
            $"{line} of a.rates",
            cause
        );
    }

    [SharedFact]
    public void The_swedish_files_vary_only_by_age_and_sex_and_so_can_be_projected()
    {
        var fertility = File.ReadLines(Repository.Shared("socsim/SWEfert2022"))
            .Skip(3)
            .TakeWhile(line => !line.StartsWith('b'))
            .Where(line => line.Trim().Length > 0)
            .Sum(line => 12 * double.Parse(line.Split(' ')[2], System.Globalization.CultureInfo.InvariantCulture));
        var run = Work.Run(
            $$"""
            population sweden {
              start: 2022
              initial: stable(size: 10_000)
              mortality: socsim_rates("{{Repository.Shared("socsim/SWEmort2022")}}", event: death)
              fertility: socsim_rates("{{Repository.Shared("socsim/SWEfert2022")}}", event: birth)
            }
            output indicators = indicators(project(sweden, until: 2023))
            """
        );
        Near.Relatively(fertility, run["indicators"][0]["tfr"], 0.005);
    }
}
