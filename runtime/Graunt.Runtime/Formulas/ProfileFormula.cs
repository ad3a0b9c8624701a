using System.Collections.Concurrent;

namespace Graunt.Runtime.Formulas;

/// <summary>Builds a whole age profile from others and from some numbers, for one sex.</summary>
/// <returns>The profile, and the age at which it stops.</returns>
internal delegate (AgeProfile Profile, double End) ProfileBuilder(Sex sex, AgeProfile[] sources, double[] values);

/// <summary>
/// A schedule that is built for all ages at once, such as a model life table. It is built again for each sex, date or
/// state in which its sources or its numbers differ.
/// </summary>
/// <param name="own">What the builder itself varies by, besides age.</param>
/// <param name="sources">How many of the parts are schedules by age; the rest are numbers.</param>
internal sealed class ProfileFormula(
    Arguments call,
    Dependence own,
    int sources,
    ProfileBuilder build,
    bool holdsEnd,
    params Formula[] parts
) : Formula(own | Dependence.Age, Slopes.Curved(parts) with { Age = 0, Life = Slopes.Curved(parts).Time }, parts)
{
    private const int MostKept = 20_000;

    private readonly ConcurrentDictionary<Circumstances, Built> byCircumstances = [];
    private readonly ConcurrentDictionary<(Sex, string), Built> byValues = [];
    private Built? last;

    public static Formula Of(
        Arguments call,
        Dependence own,
        Formula[] sources,
        Formula[] values,
        Func<Sex, AgeProfile[], double[], AgeProfile> build
    )
    {
        ProfileBuilder whole = (sex, from, numbers) => (build(sex, from, numbers), double.PositiveInfinity);
        return new ProfileFormula(call, own, sources.Length, whole, holdsEnd: false, [.. sources, .. values]).Checked();
    }

    public override double At(in Circumstances at)
    {
        var built = For(at);
        if (at.Age >= built.End && !holdsEnd)
        {
            throw RunFaults.ScheduleLacks.Stop(
                call.Span,
                $"the life table gives no death rate from age {Quantities.Digits(built.End)} on",
                "give the open age group its mx, or hold the last rate with extend(...)"
            );
        }

        return built.Profile.RateAt(at.Age);
    }

    public override double NextJump(in Circumstances at, Direction direction)
    {
        var jump = direction == Direction.Age ? double.PositiveInfinity : base.NextJump(at, Direction.Time);
        if (direction == Direction.Time)
        {
            return jump;
        }

        var built = For(at);
        var edge = at.Age < built.End ? Math.Min(built.Profile.NextEdge(at.Age), built.End) : double.PositiveInfinity;
        return Math.Min(direction == Direction.Life ? Math.Min(jump, base.NextJump(at, direction)) : jump, edge - at.Age);
    }

    public Formula Extended() => new ProfileFormula(call, own, sources, build, holdsEnd: true, Parts);

    protected override Formula With(Formula[] parts) => new ProfileFormula(call, own, sources, build, holdsEnd, parts);

    private ProfileFormula Checked()
    {
        const string Fix = "multiply its result by what varies";
        if (!Parts[..sources].All(source => source.VariesOnlyBy(Dependence.Tabulable)))
        {
            throw call.Fault(null, $"{call.BuiltIn.Name} needs schedules that vary only by age, sex, time and own states", Fix);
        }

        return Parts[sources..].Any(value => value.VariesBy(Dependence.Age))
            ? throw call.Fault(null, $"the numbers given to {call.BuiltIn.Name} cannot vary by age", Fix)
            : this;
    }

    private AgeProfile? Whole(Circumstances at)
    {
        var built = For(at);
        return holdsEnd || double.IsInfinity(built.End) ? built.Profile : null;
    }

    private Built For(in Circumstances at)
    {
        if (VariesBy(Dependence.Individual | Dependence.Cohort))
        {
            return Build(at, default);
        }

        var key = new Circumstances(0, VariesBy(Dependence.Time) ? at.Time : 0, VariesBy(Dependence.Sex) ? at.Sex : Sex.Female)
        {
            States = VariesBy(Dependence.State) ? at.States : 0,
            Parity = VariesBy(Dependence.Parity) ? at.Parity : 0,
            InUnion = VariesBy(Dependence.Union) && at.InUnion,
            Area = VariesBy(Dependence.Area) ? at.Area : 0,
        };
        if (last is { } recent && recent.Key == key)
        {
            return recent;
        }

        if (byCircumstances.Count > MostKept)
        {
            byCircumstances.Clear();
        }

        var built = byCircumstances.GetOrAdd(key, fresh => Build(fresh, fresh));
        last = built;
        return built;
    }

    private Built Build(Circumstances at, Circumstances key)
    {
        var values = Parts[sources..].Select(part => part.At(at)).ToArray();
        Built Anew()
        {
            var (profile, end) = build(
                at.Sex,
                [.. Parts[..sources].Select(source => (source as ProfileFormula)?.Whole(at) ?? AgeProfile.Of(source, at))],
                values
            );
            return new Built(key, profile, end);
        }

        try
        {
            // Most often the numbers repeat from one date to the next, and then so does the profile.
            var isByValues =
                byValues.Count < MostKept && Parts[..sources].All(source => source.VariesOnlyBy(Dependence.Age | Dependence.Sex));
            return isByValues ? byValues.GetOrAdd((at.Sex, string.Join(' ', values)), _ => Anew()) with { Key = key } : Anew();
        }
        catch (ModelException fault)
        {
            var located = call.Locate(fault).Diagnostic;
            throw new FaultException(
                located with
                {
                    Message = located.Message + (VariesBy(Dependence.Time) ? $", for {at.Sex.Name()}s in {Math.Floor(at.Time)}" : ""),
                }
            );
        }
    }

    private sealed record Built(Circumstances Key, AgeProfile Profile, double End);
}
