namespace Graunt.Tests.Generated;

/// <summary>Draws a small valid model. About half keep to what a projection can take.</summary>
internal sealed class ModelGenerator
{
    private readonly Random random;
    private readonly bool hasIndividuals;
    private readonly Day start;
    private readonly int years;

    private ModelGenerator(int seed)
    {
        // Neighbouring seeds give System.Random nearly the same first draws.
        random = new Random(BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(seed))));
        hasIndividuals = Often(0.5);
        start = new Day(Any(0, 0, 73, 181));
        years = !hasIndividuals && Often(0.1) ? 5 : 2;
    }

    public static Model Draw(int seed) => new ModelGenerator(seed).Model(seed);

    private Model Model(int seed)
    {
        var isCohort = hasIndividuals && Often(0.1);
        var mortality = new Rate(Any(0.02, 0.1, 0.3), Factors(mayBeSeasonal: true));
        var model = new Model(seed, start, years, isCohort ? [] : Founders(), mortality)
        {
            Events = [.. Events()],
            Immigration = Often(0.3) ? Migration(isCohort) : null,
            Emigration = Often(0.3) ? Migration(isCohort) : null,
            Subgroup = Condition(),
            Rewording = (Rewording)(random.Next(64) & random.Next(64)),
        };
        model = Often(0.75) ? WithBirths(model, breedsYoung: isCohort || Often(0.25)) : model;
        return model with { Crises = [.. Crises(model)] };
    }

    private FounderRow[] Founders()
    {
        FounderRow[] others = [new(0, 5, 0.2), new(60, null, 0.25), new(20, 25, 0.1, AreIll: true)];
        return [new(20, 30, 0.5), .. others.Where(_ => Often(0.6))];
    }

    private Model WithBirths(Model model, bool breedsYoung)
    {
        var hasTarget = hasIndividuals && Often(0.3);
        var ages = Phrases.If(breedsYoung ? Phrases.Aged(0.5, 40) : Phrases.Aged(15, Any(28, 50)), 1, 0);
        Phrase<double>[] others = hasIndividuals
            ? [.. Phrases.ByOwnBirths, Phrases.Frailty, Phrases.If(Phrases.Ill, 0.3, 1), Phrases.If(Phrases.SecondArea, 0.3, 1)]
            : [Phrases.If(Phrases.Ill, 0.3, 1), Phrases.If(Any(Phrases.Plain[^2..]), 0.5, 1)];
        var factors = Often(0.7) ? [ages, Any(hasTarget ? others : [.. others, .. Phrases.ByTime])] : new[] { ages };
        var level = breedsYoung ? Any(0.5, 0.9) : Any(0.15, 0.3);

        // A mean rate is set for the ages of childbearing, and a total for the twenty or so ages that hold women.
        Target[] targets = [new(TargetKind.MeanRate, 0.2), new(TargetKind.Flow, 0.03), new(TargetKind.TotalFertility, 1.5)];
        // A flow needs mothers from the start, and a total needs women at each of its ages.
        var kinds = breedsYoung || model.Immigration is not null ? 2 : 3;
        kinds = model.Founders.Length == 0 ? 1 : kinds;
        return model with
        {
            Fertility = new Rate(level, factors),
            FertilityTarget = hasTarget ? Any(targets[..kinds]) : null,
            BirthIntervalMonths = breedsYoung ? Any(0, 3) : Any(0, 9, 9, 9),
            Litter = Any(1, 1, 1.6),
            Stillbirths = Any(0, 0, 0.2),
            HasFathers = !breedsYoung && Often(0.3),
            Mobility = hasIndividuals ? Any(0, 0.5, 1) : 0,
        };
    }

    private IEnumerable<Event> Events()
    {
        yield return RateEvent("infection", Phrases.Well, Effect.Infects, Any(0.1, 0.5, 2));
        var others = new List<Event>
        {
            RateEvent("recovery", Phrases.Ill, Effect.Cures, Any(0.5, 3)),
            RateEvent("loss", Condition(), Any(Effect.Kills, Effect.Removes), Any(0.1, 0.4)),
            RateEvent("visit", Condition(), Effect.None, 0.5),
            new("congenital", Any(Phrases.Everyone, Phrases.Men), Any(Effect.Infects, Effect.Kills)) { Chance = 0.3 },
            new("round", Condition(), Any(Effect.Cures, Effect.Infects, Effect.Kills, Effect.Removes))
            {
                Chance = Any(0.2, 0.4),
                Days = Any<Day[]>([start, start + 365], [start + 365], [SomeDay()], [start + 146]),
            },
        };
        if (hasIndividuals)
        {
            others.Add(new("wait", Any(Phrases.Ill, Phrases.Well), Any(Effect.Cures, Effect.Infects, Effect.None)) { Wait = Any(0.4, 1) });
        }

        foreach (var own in others.Where(_ => Often(0.35)).OrderBy(_ => random.Next()))
        {
            yield return own;
        }
    }

    private Event RateEvent(string name, Phrase<bool> when, Effect effect, double level)
    {
        // A target needs people at risk from the start, and a rate with no season of its own.
        var hasTarget = hasIndividuals && (when == Phrases.Well || when == Phrases.Men) && Often(0.4);
        // An infection that hastened the next would come round within hours, which steps of a day cannot follow.
        var factors = Factors(mayBeSeasonal: !hasTarget).Where(factor => effect != Effect.Infects || factor != Phrases.Acute);
        return new Event(name, when, effect)
        {
            Rate = new Rate(level, [.. factors]),
            Target = hasTarget ? Any(new Target(TargetKind.MeanRate, 0.3), new Target(TargetKind.Flow, 0.07)) : null,
        };
    }

    private Migration Migration(bool isCohort) =>
        random.Next(isCohort ? 2 : 3) switch
        {
            0 => new(new Rate(Any(0.05, 0.3), Any([Phrases.If(Any(Phrases.Plain), 1, 0.2), .. Phrases.ByTime]))),
            1 => new(null, Flow: 0.03),
            _ => new(null, Flow: 0.02, Ages: (25, 30)),
        };

    // Crises overlap only where each multiplies, so only the first may replace a rate, and then the second leaves that rate alone.
    private IEnumerable<Crisis> Crises(Model model)
    {
        var count = Any(0, 1, 1, 2);
        Crisis first = null;
        foreach (var name in new[] { "famine", "war" }.Take(count))
        {
            var opens = first is not null && Often(0.5) ? first.Opens + 5 : SomeDay();
            var closes = new Day(Math.Min(opens.Number + Any(10, 45, 146, 365), start.Number + 730));
            var crisis = WithToll(new Crisis(name, opens, closes, Any(Phrases.Everyone, Condition(), Condition())));
            var mayReplace = first is null;
            var hasBirths = model.Fertility is not null;
            var isPlain = crisis.Who == Phrases.Everyone || Phrases.Plain.Contains(crisis.Who);
            var isLarge = crisis.Who == Phrases.Everyone || crisis.Who == Phrases.Men;
            crisis = random.Next(3) switch
            {
                0 when first?.AddedMortality is null or 0 => crisis with { MortalityFactor = Any(0.3, 3, 4) },
                1 when mayReplace => crisis with { AddedMortality = 0.5 },
                _ => crisis,
            };
            crisis = random.Next(3) switch
            {
                0 when hasBirths && first?.OwnFertility is null => crisis with { FertilityFactor = Any(0, 0.3, 1.3) },
                1 when hasBirths && mayReplace => crisis with { OwnFertility = new Rate(0.1, Phrases.If(Phrases.Aged(15, 50), 1, 0)) },
                _ => crisis,
            };
            crisis = random.Next(3) switch
            {
                0 when isPlain && mayReplace => crisis with { MigrationFactor = Any(0, 3) },
                1 when isLarge && mayReplace => crisis with { Flight = 0.02 * 365 / (closes.Number - opens.Number) },
                _ => crisis,
            };
            first ??= crisis;
            yield return crisis;
        }
    }

    private Crisis WithToll(Crisis crisis)
    {
        if (Often(0.5))
        {
            return crisis;
        }

        var isCount = crisis.Who == Phrases.Everyone && Often(0.5);
        var risk = Any(null, Phrases.If(Condition(), 4, 1), Phrases.ByAge[0]);
        return crisis with { Kills = isCount ? 0.03 : Any(0.1, 0.25), KillsCount = isCount, Risk = risk };
    }

    private Phrase<double>[] Factors(bool mayBeSeasonal)
    {
        var factors = new List<Phrase<double>> { Any(Phrases.ByAge), Phrases.If(Condition(), Any(0.2, 2), 1) };
        if (mayBeSeasonal)
        {
            factors.Add(Any(Phrases.ByTime));
        }

        if (hasIndividuals)
        {
            factors.Add(factors[0] == Phrases.ByAge[1] ? Phrases.Frailty : Any(Phrases.Frailty, Phrases.Acute));
        }

        return [.. factors.Where(_ => Often(0.3))];
    }

    private Phrase<bool> Condition()
    {
        Phrase<bool>[] others = hasIndividuals ? [Phrases.Ill, Phrases.SecondArea, Phrases.Childless] : [Phrases.Ill];
        var condition = Often(0.6) ? Any(Phrases.Plain) : Any(others);
        return Often(0.1) ? Phrases.Both(condition, Phrases.Well) : condition;
    }

    private Day SomeDay() => start + (Often(0.4) ? Any(0, 73, 365, 438) : random.Next(1, 600));

    private bool Often(double share) => random.NextDouble() < share;

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
