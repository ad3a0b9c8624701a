namespace Graunt.Tests.BuiltIns;

public class AgreementTests : ScriptTests
{
    // SOCSIM's births over those that hf.rates implies, in five runs of 10,000 founders; docs/socsim.md gives the causes.
    private const double RealisedFertility = 0.958;

    private static string Both =>
        $"""
            import "{Repository.File("tests/benchmarks/kinship.graunt").Replace('\\', '/')}"
            let recorded = socsim_history("{Repository.Shared("socsim/result.opop")}", start: 1850, first_month: 1201)

            """;

    [SharedFact]
    public void The_benchmarks_rates_give_socsims_births_deaths_and_unions_over_socsims_years_of_life()
    {
        var run = Work.Run(
            Both
                + """
                function born(h) = births(h, during: 1850..1999, ages: 15..49 step 5)
                function dead(h) = deaths(h, during: 1850..1999, ages: 0..99 step 5) |> where(cause == normal)
                output our_births = born(history)
                output their_births = born(recorded)
                output our_deaths = dead(history)
                output their_deaths = dead(recorded)
                output our_unions = count(unions(history))
                output their_unions = count(unions(recorded))
                """
        );
        double Expected(string events) =>
            run[$"our_{events}"].Zip(run[$"their_{events}"], (ours, theirs) => ours["rate"] * theirs["exposure"]).Sum();
        double Total(string table, string column) => run[table].Sum(row => row[column]);
        Near.Rate(1, Total("their_deaths", "deaths"), Expected("deaths"));
        Near.Rate(RealisedFertility, Total("their_births", "births"), Expected("births"));
        Near.Rate(run.Value("our_unions") / Total("our_births", "exposure"), run.Value("their_unions"), Total("their_births", "exposure"));
    }

    [SharedFact]
    public void Socsims_totals_lie_within_the_benchmarks_spread_at_the_fertility_that_socsim_realises()
    {
        var run = Work.Run(
            Both
                + $$"""
                population lowered extends town { fertility: if in_union then {{RealisedFertility}} * marital_fertility else 0 }
                function totals(h) = vital(h, during: 1850..1999) |> select(births, deaths) |> add(weddings: count(unions(h)))
                let ours = totals(simulate(lowered, until: 2000))
                experiment runs { vary founders in [1000], replicates: 20, collect: ours }
                output runs
                output theirs = totals(recorded)
                """
        );
        Assert.All(["births", "deaths", "weddings"], column =>
        {
            var ours = run["runs"].ConvertAll(row => row[column]);
            var mean = ours.Average();
            Near.InStandardErrors(
                mean,
                run["theirs"][0][column],
                Math.Sqrt(ours.Sum(total => (total - mean) * (total - mean)) / (ours.Count - 1))
            );
        });
    }

    [Fact]
    public void The_benchmarks_files_hold_every_life_and_come_back_as_they_were_written()
    {
        var run = Work.RunFile("tests/benchmarks/kinship-files.graunt", "--set", "founders=1000");
        Assert.Equal(run.Value("lives"), run.Text("population.opop").Count(character => character == '\n'));
        var again = Work.Run(
            $"output b = socsim_files(socsim_history(\"{Path.GetFileName(run.Results)}/population.opop\", start: 1850, first_month: 1201))"
        );
        Assert.Equal((run.Text("population.opop"), run.Text("population.omar")), (again.Text("b.opop"), again.Text("b.omar")));
    }
}
