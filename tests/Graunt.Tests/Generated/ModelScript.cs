namespace Graunt.Tests.Generated;

/// <summary>Writes a model as the population <c>p</c> and its crises.</summary>
/// <param name="size">The number that founders' shares and flows are multiplied by.</param>
internal sealed class ModelScript(Model model, int size)
{
    public string Until => $"{model.Start.Text} + {model.Years} years";

    /// <summary>The list for <c>with:</c>.</summary>
    public string CrisisNames =>
        $"[{string.Join(", ", Crises().Select(crisis => crisis.Name).Concat(Has(Rewording.IdleCrisis) ? ["idle"] : []))}]";

    public string Text => string.Join('\n', Lines().OfType<string>()) + "\n";

    /// <summary>The cause under which a reworded model counts what the plain one counts under another.</summary>
    public static string PlainCause(string cause) => cause == "ordinary" ? "normal" : cause.Replace("_later", "");

    private bool Has(Rewording rewording) => model.Rewording.HasFlag(rewording);

    private IEnumerable<string> Lines()
    {
        // As an event, mortality would no longer shape the founders' ages, nor be what crises multiply.
        var isEvent = Has(Rewording.MortalityAsEvent) && model.Crises.All(crisis => crisis.MortalityFactor == 1);
        var mortality = Reworded(model.Mortality);
        var afterStart = $"year >= {model.Start.Year + 1e-6}";
        yield return $"study \"generated\" {{ seed: {model.Seed + size} }}";
        yield return Has(Rewording.ThroughFunction) ? "function same(x) = x" : null;
        yield return "population p {";
        yield return $"  start: {model.Start.Text}";
        yield return $"  initial: {Founders()}";
        yield return isEvent ? $"  mortality: if {afterStart} then 0 else {mortality}" : $"  mortality: {mortality}";
        yield return isEvent ? $"  event ordinary {{ when: {afterStart}, rate: {mortality}, dies: true }}" : null;
        yield return Fertility();
        yield return $"  birth_interval: {model.BirthIntervalMonths} months, litter_size: {model.Litter}, stillbirths: {model.Stillbirths * 100}%";
        yield return $"  fathers: {(model.HasFathers && model.Mobility == 0 ? "true" : "false")}, areas: 2, mobility: {model.Mobility * 100}%";
        yield return model.Immigration is null ? null : $"  immigration: {Of(model.Immigration)}";
        yield return model.Emigration is null ? null : $"  emigration: {Of(model.Emigration)}";
        yield return "  state health: well, ill";
        yield return model.IsProjectable ? null : "  trait frailty { draw: uniform(0.2, 1.8) }";
        foreach (var own in model.Events)
        {
            yield return $"  event {own.Name} {{ {string.Join(", ", Properties(own).OfType<string>())} }}";
        }

        yield return Has(Rewording.UnreadState)
            ? "  state mood: calm, cross\n  event upset { rate: 0.7 per year, set: mood = cross }"
            : null;
        yield return "}";
        foreach (var crisis in Crises())
        {
            yield return $"crisis {crisis.Name} {{ {string.Join(", ", Properties(crisis).OfType<string>())} }}";
        }

        var idleWindow = $"{(model.Start + 100).Text}..<{(model.Start + 200).Text}";
        var canMultiply = model.Crises.All(crisis => crisis is { AddedMortality: 0, OwnFertility: null });
        var idleness = canMultiply ? "mortality: mortality * 1, fertility: fertility * 1" : "kills: 0%";
        yield return Has(Rewording.IdleCrisis) ? $"crisis idle {{ during: {idleWindow}, {idleness} }}" : null;
    }

    private string Reworded(Rate rate)
    {
        var text = Has(Rewording.FactorOfOne) ? $"{rate.Text} * (if age < 24.7 then 1 else 2 - 1 * age / age)" : rate.Text;
        return Has(Rewording.ThroughFunction) ? $"same({text})" : text;
    }

    private string Founders()
    {
        var rows = model.Founders.Select(row =>
            $"    {row.From}..{row.To - 1} | {row.Share * size / 2} | {row.Share * size / 2} | {(row.AreIll ? "ill" : "well")}\n"
        );
        return model.Founders.Length == 0
            ? $"cohort(size: {size})"
            : $"table {{\n    age | female | male | health\n{string.Concat(rows)}  }}";
    }

    private string Fertility()
    {
        if (model.FertilityTarget is not { } target)
        {
            return model.Fertility is null ? null : $"  fertility: {Reworded(model.Fertility)}";
        }

        var ages = target.Kind == TargetKind.MeanRate ? $" * ({model.Fertility.Factors[0].Text})" : "";
        return $"  fertility {{ rate: {Reworded(model.Fertility)}, target: {Of(target)}{ages} }}";
    }

    private string Of(Target target) =>
        target.Kind switch
        {
            TargetKind.MeanRate => $"{target.Level} per year",
            TargetKind.Flow => Flow(target.Level),
            _ => $"{target.Level}",
        };

    private string Of(Migration migration) =>
        migration.Rate?.Text
        ?? (migration.Ages is var (from, to) ? $"if age in {from}..<{to} then {Flow(migration.Flow)} else 0" : Flow(migration.Flow));

    private string Flow(double perFounder) => $"{Math.Round(perFounder * size, 6)} people per year";

    private IEnumerable<string> Properties(Event own)
    {
        var dates = own.Days.Length == 0 ? "birth" : $"[{string.Join(", ", own.Days.Select(day => day.Text))}]";
        yield return own.When == Phrases.Everyone ? null : $"when: {own.When.Text}";
        yield return own.Rate is null ? null : $"rate: {Reworded(own.Rate)}";
        yield return own.Target is null ? null : $"target: {Of(own.Target)}";
        yield return own.Wait is null ? null : $"after: {own.Wait} years * 1";
        yield return own.Chance is null ? null : $"at: {dates}, chance: {own.Chance * 100}%";
        yield return own.Effect switch
        {
            Effect.Infects => "set: health = ill",
            Effect.Cures => "set: health = well",
            Effect.Kills => "dies: true",
            Effect.Removes => "leaves: true",
            _ => null,
        };
    }

    // A toll is not cut, since those eligible would change.
    private IEnumerable<Crisis> Crises() =>
        model.Crises.SelectMany<Crisis, Crisis>(crisis =>
        {
            var cut = crisis.Opens + ((crisis.Closes.Number - crisis.Opens.Number) / 3);
            var isCut = Has(Rewording.WindowsCutInTwo) && crisis.Kills == 0 && cut != crisis.Opens;
            return isCut ? [crisis with { Closes = cut }, crisis with { Name = $"{crisis.Name}_later", Opens = cut }] : [crisis];
        });

    private IEnumerable<string> Properties(Crisis crisis)
    {
        var toll = crisis.KillsCount ? $"{crisis.Kills * size} people" : $"{crisis.Kills * 100}%";
        yield return $"during: {crisis.Opens.Text}..<{crisis.Closes.Text}";
        yield return crisis.Who == Phrases.Everyone ? null : $"who: {crisis.Who.Text}";
        yield return crisis.Kills > 0 ? $"kills: {toll}" : null;
        yield return crisis.Kills > 0 && crisis.Risk is not null ? $"risk: {crisis.Risk.Text}" : null;
        yield return crisis.AddedMortality > 0 ? $"mortality: mortality + {crisis.AddedMortality} per year" : null;
        yield return crisis.MortalityFactor != 1 ? $"mortality: mortality * {crisis.MortalityFactor}" : null;
        yield return crisis.OwnFertility is not null ? $"fertility: {crisis.OwnFertility.Text}" : null;
        yield return crisis.FertilityFactor != 1 ? $"fertility: fertility * {crisis.FertilityFactor}" : null;
        yield return crisis.MigrationFactor != 1 && model.Immigration is not null
            ? $"immigration: immigration * {crisis.MigrationFactor}"
            : null;
        yield return crisis.MigrationFactor != 1 && model.Emigration is not null
            ? $"emigration: emigration * {crisis.MigrationFactor}"
            : null;
        yield return crisis.Flight > 0 ? $"emigration: {Flow(crisis.Flight)}" : null;

        // A crisis must do something.
        yield return crisis.Kills == 0 ? "kills: 0%" : null;
    }
}
