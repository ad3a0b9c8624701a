namespace Graunt.Tests.Generated;

/// <summary>A run's counts by period, such as "deaths by famine in the subgroup".</summary>
internal sealed class Tally
{
    public const string InSubgroup = " in the subgroup";

    private readonly Dictionary<(string What, int From), double> counts = [];

    public IEnumerable<string> Measures => counts.Keys.Select(key => key.What).Distinct();

    /// <summary>What a script writes about a run, for <see cref="Of"/> to read.</summary>
    public static string Outputs(Model model, string run, string periods) =>
        $"""
            let {run}_periods = {periods}
            schedule subgroup = {model.Subgroup.Text}
            output {run}_vital = vital({run}, during: {run}_periods)
            output {run}_deaths = deaths({run}, during: {run}_periods, ages: 0..)
            output {run}_events = event_counts({run}, during: {run}_periods, ages: 0..)
            output {run}_end = pyramid({run}, ages: 0..)
            output {run}_vital_of = vital({run}, during: {run}_periods, who: subgroup)
            output {run}_deaths_of = deaths({run}, during: {run}_periods, ages: 0.., who: subgroup)
            output {run}_events_of = event_counts({run}, during: {run}_periods, ages: 0.., who: subgroup)
            output {run}_end_of = pyramid({run}, ages: 0.., who: subgroup)

            """;

    public static Tally Of(Outcome outcome, string run, Model model)
    {
        var tally = new Tally();
        static int DayOf(CsvRow row) => (int)Math.Round((row["year"] - 2001) * 365);
        foreach (var (file, group) in new[] { ("", ""), ("_of", InSubgroup) })
        {
            foreach (var row in outcome[$"{run}_vital{file}"])
            {
                foreach (var column in new[] { "births", "immigrants", "emigrants", "exposure" })
                {
                    tally.Add(column + group, DayOf(row), row[column]);
                }
            }

            foreach (var row in outcome[$"{run}_deaths{file}"])
            {
                tally.Add($"deaths by {ModelScript.PlainCause(row.Text("cause"))}{group}", DayOf(row), row["deaths"]);
            }

            foreach (var row in outcome[$"{run}_events{file}"].Where(row => row.Text("event") is not ("ordinary" or "upset")))
            {
                tally.Add(row.Text("event") + group, DayOf(row), row["events"]);
            }

            tally.Add($"survivors{group}", model.End.Number - 1, outcome[$"{run}_end{file}"].Sum(row => row["population"]));
        }

        return tally;
    }

    public void Add(string what, int day, double amount) => counts[(what, day)] = counts.GetValueOrDefault((what, day)) + amount;

    public double Sum(string what, Day from, Day to) =>
        counts
            .Where(entry => entry.Key.What == what && entry.Key.From >= from.Number && entry.Key.From < to.Number)
            .Sum(entry => entry.Value);
}
