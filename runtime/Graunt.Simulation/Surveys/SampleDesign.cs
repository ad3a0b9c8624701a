using System.Runtime.InteropServices;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Surveys;

internal abstract record SampleDesign
{
    /// <param name="frame">The eligible people, which the design may reorder.</param>
    public abstract List<Sampled> Draw(List<int> frame, Func<int, int> areaOf, RandomKey key);

    /// <summary>A design for each stratum, in proportion to the given shares.</summary>
    public abstract SampleDesign[] Split(double[] shares, int eligible);

    /// <summary>Whole numbers of at least one that add up to the total, each next one going where it is most lacking.</summary>
    protected int[] Apportion(int total, double[] shares, Aspect aspect)
    {
        if (total < shares.Length)
        {
            throw new ModelException(
                $"there are {shares.Length:N0} strata, but only {total:N0} {(aspect == Aspect.SampleSize ? "people" : "clusters")}",
                "make fewer strata, or take a larger sample"
            )
            {
                Subject = this,
                Aspect = aspect,
            };
        }

        var (counts, sum) = (Array.ConvertAll(shares, _ => 1), shares.Sum());
        var lacking = new PriorityQueue<int, (double, int)>(shares.Select((share, i) => (i, (1 - (total * share / sum), i))));
        for (var given = shares.Length; given < total; given++)
        {
            var next = lacking.Dequeue();
            lacking.Enqueue(next, (++counts[next] - (total * shares[next] / sum), next));
        }

        return counts;
    }

    protected void Require(int people, int eligible)
    {
        if (people > eligible)
        {
            throw new ModelException(
                $"the sample is of {people:N0} people, but only {eligible:N0} are eligible on that date",
                "take a smaller sample, or simulate a larger population"
            )
            {
                Subject = this,
                Aspect = Aspect.SampleSize,
            };
        }
    }
}

/// <summary>Each respondent is a cluster of one.</summary>
/// <param name="People">Null for a census.</param>
internal sealed record SimpleSample(int? People) : SampleDesign
{
    public override List<Sampled> Draw(List<int> frame, Func<int, int> areaOf, RandomKey key)
    {
        var size = People ?? frame.Count;
        Require(size, frame.Count);
        key.Stream().Sample(CollectionsMarshal.AsSpan(frame), People ?? 0);
        return [.. frame[..size].Order().Select((person, i) => new Sampled(person, (double)frame.Count / size, i))];
    }

    public override SampleDesign[] Split(double[] shares, int eligible)
    {
        Require(People ?? 0, eligible);
        return People is { } people
            ? [.. Apportion(people, shares, Aspect.SampleSize).Select(size => new SimpleSample(size))]
            : [.. shares.Select(_ => this)];
    }
}

/// <summary>
/// Areas in random order, hit systematically in proportion to their size, as in the DHS. An area that is larger than
/// the sampling interval may be hit several times, and then gives as many clusters.
/// </summary>
/// <param name="HasEqualChances">Instead, a simple random sample of areas.</param>
internal sealed record ClusterSample(int Count, int People, bool HasEqualChances) : SampleDesign
{
    public override SampleDesign[] Split(double[] shares, int eligible)
    {
        Require(People, eligible);
        var counts = Apportion(Math.Min(Count, eligible), shares, Aspect.ClusterCount);
        return
        [
            .. counts.Zip(Apportion(People, [.. counts.Select(count => (double)count)], Aspect.SampleSize), (count, people) =>
                this with
                {
                    Count = count,
                    People = people,
                }
            ),
        ];
    }

    public override List<Sampled> Draw(List<int> frame, Func<int, int> areaOf, RandomKey key)
    {
        Require(People, frame.Count);
        var areas = frame.GroupBy(areaOf).OrderBy(area => area.Key).Select(area => area.ToArray()).ToArray();
        if (Count > areas.Length || Count > People)
        {
            throw new ModelException(
                Count > People
                    ? $"{Count:N0} clusters need more than {People:N0} people"
                    : $"the sample has {Count:N0} clusters, but only {areas.Length:N0} areas are inhabited on that date",
                Count > People
                    ? "take fewer clusters"
                    : "take fewer clusters, or give the population more areas, and more founders or some mobility"
            )
            {
                Subject = this,
                Aspect = Aspect.ClusterCount,
            };
        }

        var random = key.Stream();
        random.Sample(areas.AsSpan(), areas.Length);
        var hit = HasEqualChances
            ? [.. areas.Take(Count).Select(area => (area, 1))]
            : Hits(areas, (double)frame.Count / Count, random.Uniform());
        var takes = Takes(hit);
        var (sample, cluster) = (new List<Sampled>(People), 0);
        foreach (var ((people, hits), take) in hit.Zip(takes))
        {
            // An area's expected hits are its size over the interval, and each person's chance is then its take over its size.
            var weight = HasEqualChances ? (double)areas.Length / Count * people.Length / take : (double)frame.Count / Count * hits / take;
            random.Sample(people.AsSpan(), take);
            sample.AddRange(people.Take(take).Select((person, i) => new Sampled(person, weight, cluster + (i % hits))));
            cluster += hits;
        }

        return sample;
    }

    private static List<(int[] People, int Hits)> Hits(int[][] areas, double interval, double start)
    {
        var (hit, passed) = (new List<(int[] People, int Hits)>(), 0.0);
        foreach (var area in areas)
        {
            var hits = (int)(Math.Floor(((passed + area.Length) / interval) + start) - Math.Floor((passed / interval) + start));
            passed += area.Length;
            if (hits > 0)
            {
                hit.Add((area, hits));
            }
        }

        return hit;
    }

    // Equal takes; what a small area cannot give is shared among the others.
    private int[] Takes(List<(int[] People, int Hits)> hit)
    {
        var takes = new int[hit.Count];
        var (people, clusters) = (People, hit.Sum(area => area.Hits));
        foreach (var i in Enumerable.Range(0, hit.Count).OrderBy(i => (double)hit[i].People.Length / hit[i].Hits))
        {
            takes[i] = (int)Math.Min(hit[i].People.Length, (long)people * hit[i].Hits / clusters);
            (people, clusters) = (people - takes[i], clusters - hit[i].Hits);
        }

        return people == 0
            ? takes
            : throw new ModelException(
                $"the sample is of {People:N0} people, but its {Count:N0} clusters hold only {People - people:N0}",
                "take more clusters or fewer people, or give the population fewer areas"
            )
            {
                Subject = this,
                Aspect = Aspect.SampleSize,
            };
    }
}
