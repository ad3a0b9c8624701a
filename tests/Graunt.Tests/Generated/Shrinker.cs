namespace Graunt.Tests.Generated;

/// <summary>Takes parts out of a failing model for as long as it still fails.</summary>
internal static class Shrinker
{
    public static (Model Model, Failure Failure) Shrink(Model model, Failure failure, Func<Model, Failure> trial)
    {
        // Each part is tried once: after a success, the next part has moved into the place of the one that went.
        for (var place = 0; Simpler(model).ElementAtOrDefault(place) is { } simpler; )
        {
            var still = trial(simpler);
            if (still?.Check == failure.Check)
            {
                (model, failure) = (simpler, still);
            }
            else
            {
                place++;
            }
        }

        return (model, failure);
    }

    private static IEnumerable<Model> Simpler(Model model)
    {
        Model[] candidates =
        [
            model with
            {
                Rewording = Rewording.None,
            },
            .. Without(model.Crises).Select(crises => model with { Crises = crises }),
            model with
            {
                Immigration = null,
            },
            model with
            {
                Emigration = null,
            },
            model with
            {
                Fertility = null,
                FertilityTarget = null,
                Mobility = 0,
            },
            .. Without(model.Events)
                .Where(events => events.Any(own => own.Name == "infection"))
                .Select(events => model with { Events = events }),
            model with
            {
                FertilityTarget = null,
            },
            model with
            {
                Mobility = 0,
            },
            model with
            {
                BirthIntervalMonths = 0,
            },
            model with
            {
                Litter = 1,
                Stillbirths = 0,
                HasFathers = false,
            },
            model with
            {
                Subgroup = Phrases.Men,
            },
            .. Without(model.Founders).Where(rows => rows.Length > 0).Select(rows => model with { Founders = rows }),
            .. Simpler(model.Mortality).Select(rate => model with { Mortality = rate }),
            .. Simpler(model.Fertility)
                .Where(rate => rate.Factors.FirstOrDefault() == model.Fertility.Factors[0])
                .Select(rate => model with { Fertility = rate }),
            .. Changed(model.Events, Simpler).Select(events => model with { Events = events }),
            .. Changed(model.Crises, Simpler).Select(crises => model with { Crises = crises }),
        ];
        static string Words(Model any) => new ModelScript(any, 1).Text + any.Subgroup.Text;
        return candidates.Where(candidate => Words(candidate) != Words(model));
    }

    private static IEnumerable<Rate> Simpler(Rate rate) => Without(rate?.Factors ?? []).Select(factors => rate with { Factors = factors });

    // Other parts name the infection, so it stays, at a rate of zero.
    private static IEnumerable<Event> Simpler(Event own) =>
        [
            .. own.Name == "infection" ? [own with { Rate = new Rate(0), Target = null }] : Array.Empty<Event>(),
            own with
            {
                Target = null,
            },
            .. Simpler(own.Rate).Select(rate => own with { Rate = rate }),
        ];

    private static IEnumerable<Crisis> Simpler(Crisis crisis) =>
        [
            crisis with
            {
                Kills = 0,
                KillsCount = false,
            },
            crisis with
            {
                Risk = null,
            },
            crisis with
            {
                MortalityFactor = 1,
                AddedMortality = 0,
            },
            crisis with
            {
                FertilityFactor = 1,
                OwnFertility = null,
            },
            crisis with
            {
                MigrationFactor = 1,
                Flight = 0,
            },
            crisis with
            {
                Who = Phrases.Everyone,
            },
        ];

    private static IEnumerable<T[]> Without<T>(T[] items) => items.Select((_, place) => (T[])[.. items[..place], .. items[(place + 1)..]]);

    private static IEnumerable<T[]> Changed<T>(T[] items, Func<T, IEnumerable<T>> change) =>
        items.SelectMany((item, place) => change(item).Select(changed => (T[])[.. items[..place], changed, .. items[(place + 1)..]]));
}
