using Graunt.Simulation.People;

namespace Graunt.Simulation.Surveys;

/// <summary>Shares a sample among strata, and draws in each on its own.</summary>
/// <param name="Strata">People with the same value are in one stratum; null for a single one.</param>
/// <param name="IsEqual">Each stratum gets as much as any other, rather than its share of the eligible.</param>
internal sealed record Stratification(SampleDesign Sample, Schedule? Strata, bool IsEqual)
{
    public List<Sampled> Draw(List<int> frame, Lives lives, double date, RandomKey key)
    {
        if (Strata is null)
        {
            return Sample.Draw(frame, person => lives.AreaAt(person, date), key);
        }

        var strata = frame.GroupBy(person => lives.Read(Strata, person, date)).ToList();
        if (strata.Find(stratum => double.IsNaN(stratum.Key)) is { } outside)
        {
            throw new ModelException(
                $"{outside.Count():N0} eligible people are in no stratum, because its value is missing for them",
                "give them one with is_missing, or leave them out of who"
            )
            {
                Subject = Sample,
            };
        }

        var designs = Sample.Split([.. strata.Select(stratum => IsEqual ? 1.0 : stratum.Count())], frame.Count);
        var (sample, clusters) = (new List<Sampled>(), 0);
        foreach (var (index, stratum) in strata.Index())
        {
            try
            {
                var drawn = designs[index].Draw([.. stratum], person => lives.AreaAt(person, date), key.With("stratum").With(index));
                sample.AddRange(drawn.Select(one => one with { Cluster = clusters + one.Cluster, Stratum = index }));
                clusters += drawn.Max(one => one.Cluster) + 1;
            }
            catch (ModelException fault)
            {
                throw new ModelException($"in stratum {index + 1} of {strata.Count:N0}, {fault.Message}", fault.Fix)
                {
                    Subject = Sample,
                    Aspect = fault.Aspect,
                };
            }
        }

        return sample;
    }
}
