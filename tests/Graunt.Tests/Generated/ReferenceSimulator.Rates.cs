namespace Graunt.Tests.Generated;

/// <summary>The day's rates, under targets and crises.</summary>
internal sealed partial class ReferenceSimulator
{
    /// <summary>What happens during a day holds from its end.</summary>
    private double Dusk => (today + 1).Year;

    private double Mortality(Person person, Crisis[] crises)
    {
        var rate = model.Mortality.Of(person, Noon);
        foreach (var crisis in crises)
        {
            rate = crisis.Touches(person, Noon) ? (rate * crisis.MortalityFactor) + crisis.AddedMortality : rate;
        }

        return rate;
    }

    // Crises share the deaths above normal, in proportion to what each would add alone.
    private string CauseOfDeath(Person person)
    {
        var normal = Mortality(person, []);
        if (Chance(normal / Mortality(person, model.Crises)))
        {
            return "normal";
        }

        return model.Crises[Choose([.. model.Crises.Select(crisis => Math.Max(0, Mortality(person, [crisis]) - normal))])].Name;
    }

    private double Fertility(Person woman, double scale)
    {
        var rate = scale * (model.Fertility?.Of(woman, Noon) ?? 0);
        foreach (var crisis in model.Crises)
        {
            rate = crisis.Touches(woman, Noon) ? crisis.OwnFertility?.Of(woman, Noon) ?? (rate * crisis.FertilityFactor) : rate;
        }

        return rate;
    }

    private double ScaleToTarget(Event own)
    {
        if (own.Target is null)
        {
            return 1;
        }

        var atRisk = people.FindAll(person => own.When.Of(person, Noon));
        var wanted = own.Target.Level * (own.Target.Kind == TargetKind.Flow ? size : atRisk.Count);
        return wanted / atRisk.Sum(person => own.Rate.Of(person, Noon));
    }

    // As if there were no crisis. A flow and a total count children born alive; a mean rate counts deliveries, as fertility does.
    private Func<Person, double> ScaleToFertilityTarget()
    {
        if (model.FertilityTarget is not { } target)
        {
            return _ => 1;
        }

        var women = people.FindAll(person => !person.IsMale);
        var children = model.Litter * (1 - model.Stillbirths);
        double Rate(Person woman) => model.Fertility.Of(woman, Noon);
        if (target.Kind == TargetKind.MeanRate)
        {
            // It is met in each age group: of five years for people, and of one for animals that breed young.
            var width = model.Fertility.Factors[0].Of(new Person { Birth = Noon - 5 }, Noon) > 0 ? 1 : 5;
            int Group(Person woman) => (int)woman.Age(Noon) / width;
            var scales = women
                .GroupBy(Group)
                .ToDictionary(
                    group => group.Key,
                    group => target.Level * group.Sum(woman => model.Fertility.Factors[0].Of(woman, Noon)) / Math.Max(1e-9, group.Sum(Rate))
                );
            return woman => scales[Group(woman)];
        }

        var expected =
            target.Kind == TargetKind.Flow
                ? women.Sum(Rate) / size
                : women.GroupBy(woman => (int)woman.Age(Noon)).Sum(group => group.Average(Rate));
        return _ => expected > 0 ? target.Level / (children * expected) : 0;
    }

    private double MigrationRate(Migration migration, Person person) =>
        migration?.Rate is null ? 0 : migration.Rate.Of(person, Noon) * MigrationFactor(migration, person);

    private double MigrationFactor(Migration migration, Person person)
    {
        var factor = 1.0;
        foreach (var crisis in model.Crises)
        {
            var isReplaced = crisis.Flight > 0 && ReferenceEquals(migration, model.Emigration);
            factor *=
                !crisis.Touches(person, Noon) ? 1
                : isReplaced ? 0
                : crisis.MigrationFactor;
        }

        return factor;
    }
}
