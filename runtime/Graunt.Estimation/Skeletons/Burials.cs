using Graunt.Demography.Populations;
using Graunt.Demography.Randomness;
using Graunt.Demography.Schedules;

namespace Graunt.Estimation.Skeletons;

/// <summary>The deaths that a cemetery receives. Null stands for either sex, and for any cause.</summary>
internal sealed record Burials(Period During, Sex? Sex = null, string? Cause = null)
{
    public double[] Deaths(IRun run, Classes<AgeGroup> ages)
    {
        var (flows, deaths) = (run.Flows(new Classes<Period>([During]), ages), new double[ages.Count]);
        foreach (
            var (index, cause) in run
                .Scenario.Causes.Index()
                .Where(cause => cause.Item.IsDeath && (Cause ?? cause.Item.Name) == cause.Item.Name)
        )
        {
            foreach (var sex in Sexes.Both.Where(sex => (Sex ?? sex) == sex))
            {
                for (var age = 0; age < ages.Count; age++)
                {
                    deaths[age] += flows.Exits[index][0, (int)sex, age];
                }
            }
        }

        return deaths;
    }

    /// <summary>A simple random sample, without replacement, of whole numbers of deaths.</summary>
    public static double[] Excavate(double[] deaths, int skeletons, ref RandomStream random)
    {
        var (left, total, found) = (deaths.ToArray(), deaths.Sum(), new double[deaths.Length]);
        for (var skeleton = 0; skeleton < skeletons; skeleton++)
        {
            var age = Shares.Pick(left, total - skeleton, ref random);
            left[age]--;
            found[age]++;
        }

        return found;
    }

    /// <summary>The deaths in each class per birth, in a stationary population.</summary>
    public static double[] Expected(AgeProfile mortality, Classes<AgeGroup> ages) =>
        [.. ages.Select(age => mortality.Survival(0, age.Lower) - (age.IsOpen ? 0 : mortality.Survival(0, age.Upper)))];
}
