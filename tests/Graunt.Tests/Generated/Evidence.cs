namespace Graunt.Tests.Generated;

/// <summary>What many trials show together. Summed over models, a bias stands out that no one model could reveal.</summary>
internal sealed class Evidence
{
    private readonly Lock gate = new();
    private readonly SortedDictionary<string, List<Gap>> gaps = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, int> excuses = new(StringComparer.Ordinal);

    /// <summary>Models that were refused or warned of, and so not compared in full.</summary>
    public int Excused => excuses.Values.Sum();

    /// <summary>For each check and measure: the relative gap of the sums, its standard error, and the median error that one model could show.</summary>
    public IEnumerable<(string What, int Models, double Bias, double StandardError, double Detectable)> Pooled =>
        gaps.Select(entry =>
            (
                entry.Key,
                entry.Value.Count,
                entry.Value.Sum(gap => gap.FirstCount - gap.SecondCount) / entry.Value.Sum(gap => gap.Mean),
                Math.Sqrt(entry.Value.Sum(gap => gap.StandardError * gap.StandardError)) / entry.Value.Sum(gap => gap.Mean),
                entry.Value.Select(gap => ModelTrial.StandardErrors * gap.StandardError / gap.Mean).Order().ElementAt(entry.Value.Count / 2)
            )
        );

    public void Add(string check, IEnumerable<Gap> seen)
    {
        lock (gate)
        {
            foreach (var gap in seen.Where(gap => gap.Mean > 0 && !gap.What.EndsWith(Tally.InSubgroup, StringComparison.Ordinal)))
            {
                gaps.TryAdd($"{check}: {gap.What}", []);

                // Without its samples, so that thousands of tallies are not kept.
                gaps[$"{check}: {gap.What}"]
                    .Add(gap with { First = gap.First with { Tally = null }, Second = gap.Second with { Tally = null } });
            }
        }
    }

    public void Excuse(string how, string diagnostics)
    {
        var message = diagnostics.Split('\n').FirstOrDefault(line => line.Contains("[G4", StringComparison.Ordinal)) ?? "by the reference";
        var kind = $"{how}: {System.Text.RegularExpressions.Regex.Replace(message, @"-?\d[\d.,E+-]*", "#")}";
        lock (gate)
        {
            excuses[kind] = excuses.GetValueOrDefault(kind) + 1;
        }
    }

    public override string ToString() =>
        string.Join(
            '\n',
            excuses
                .Select(entry => $"{entry.Value} {entry.Key}")
                .Concat(
                    Pooled.Select(row =>
                        $"{row.What}: {row.Bias:P3} ± {row.StandardError:P3} over {row.Models} models; one model shows {row.Detectable:P1}"
                    )
                )
        );
}
