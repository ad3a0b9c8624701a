using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>A rate as the crises of a run leave it.</summary>
internal static class CrisisRates
{
    public static Schedule Of(Schedule normal, VitalRate rate, IEnumerable<Crisis> crises)
    {
        var replacing = crises.Where(crisis => crisis.Replacements.ContainsKey(rate)).ToArray();
        return replacing.Length == 0 ? normal
            : Array.TrueForAll(replacing, crisis => crisis.Replacements[rate].Factor is not null)
                ? new Product([normal, .. replacing.Select(crisis => new Replaced(Schedule.Of(1), rate, [crisis]))])
            : new Replaced(normal, rate, replacing);
    }

    public static ModelException Overlap(Crisis first, Crisis second, VitalRate rate) =>
        new(
            $"{first.Name} and {second.Name} both replace {rate.Name()} for the same people at once",
            $"crises may overlap only if each multiplies the rate, as in mortality: mortality * 2"
        )
        {
            Subject = second,
            Aspect = rate.AsAspect(),
        };

    public static string Name(this VitalRate rate) => rate == VitalRate.NetMigration ? "net migration" : rate.ToString().ToLowerInvariant();

    public static Aspect AsAspect(this VitalRate rate) =>
        rate switch
        {
            VitalRate.Mortality => Aspect.Mortality,
            VitalRate.Fertility => Aspect.Fertility,
            VitalRate.Immigration => Aspect.Immigration,
            VitalRate.Emigration => Aspect.Emigration,
            _ => Aspect.NetMigration,
        };

    private static Schedule Inside(Crisis crisis, VitalRate rate, Schedule normal) =>
        crisis.Replacements[rate].Factor ?? crisis.Replacements[rate].Of(normal);

    private sealed class Replaced(Schedule normal, VitalRate rate, Crisis[] crises)
        : CompositeSchedule([normal, .. crises.Select(crisis => Inside(crisis, rate, normal)), .. crises.Select(crisis => crisis.Who)])
    {
        private readonly bool[] multiplies = Array.ConvertAll(crises, crisis => crisis.Replacements[rate].Factor is not null);

        public override Dependence Dependence => base.Dependence | Dependence.Time;

        public override double At(in Circumstances at)
        {
            var (value, last) = (1.0, -1);
            for (var i = 0; i < crises.Length; i++)
            {
                if (crises[i].Touches(at))
                {
                    value *=
                        last < 0 || (multiplies[last] && multiplies[i])
                            ? Parts[1 + i].At(at)
                            : throw Overlap(crises[last], crises[i], rate);
                    last = i;
                }
            }

            return last < 0 || multiplies[last] ? value * Parts[0].At(at) : value;
        }

        public override double Steady(in Circumstances at, Direction direction)
        {
            var steady = Parts[0].Steady(at, direction);
            for (var i = 0; i < crises.Length; i++)
            {
                var window = crises[i].Window;
                if (window.Contains(at.Time))
                {
                    steady = Math.Min(steady, Math.Min(Parts[1 + i].Steady(at, direction), crises[i].Who.Steady(at, direction)));
                }

                if (direction != Direction.Age && at.Time < window.Upper)
                {
                    steady = Math.Min(steady, (at.Time < window.Lower ? window.Lower : window.Upper) - at.Time);
                }
            }

            return steady;
        }
    }
}
