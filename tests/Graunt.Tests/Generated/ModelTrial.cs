namespace Graunt.Tests.Generated;

/// <param name="Check">What was compared with what.</param>
internal sealed record Failure(string Check, string Details);

/// <summary>Holds one model to the identities that every model obeys, and both engines to the reference.</summary>
internal sealed class ModelTrial(Model model, Evidence evidence)
{
    public const int Size = 2000;
    public const int EngineSize = 5 * Size;

    // A gap this large is looked at again, with fresh draws and more people, and is a fault if it is still there.
    public const double StandardErrors = 4;
    public const int SecondLook = 8;

    private const double ProjectionError = 0.005;

    private Outcome warned;

    public Failure Run(bool looksTwice = true)
    {
        using var work = new Workspace();
        try
        {
            var failure = ExactIdentities(work) ?? Means(work, scale: 1, evidence);
            var needsSecondLook = looksTwice && failure?.Check.Contains("against", StringComparison.Ordinal) == true;
            return needsSecondLook ? Means(work, SecondLook, new Evidence()) : failure;
        }
        catch (Exception fault) when (fault is RefusalException or NobodyLeftException)
        {
            evidence.Excuse("refused", fault.Message);
            return fault is RefusalException { IsOfModel: false } ? new Failure("the script runs", fault.Message) : null;
        }
        catch (Xunit.Sdk.XunitException internalError)
        {
            return new Failure("the script runs", internalError.Message);
        }
    }

    private static string Periods(IEnumerable<Day> bounds) =>
        $"[{string.Join(", ", bounds.Zip(bounds.Skip(1), (from, to) => $"{from.Text}..<{to.Text}"))}]";

    private static Failure Unbalanced(Outcome outcome, string run)
    {
        var rows = outcome[$"{run}_vital"];
        var next = rows.Skip(1).Select(row => row["population"]).Append(outcome[$"{run}_end"].Sum(row => row["population"]));
        var gaps = rows.Zip(next, (row, after) => row["population"] + row["births"] - row["deaths"] + row["net_migrants"] - after);
        return gaps.All(gap => Math.Abs(gap) < 0.01)
            ? null
            : new Failure($"each row of vital balances, {run}", $"gaps of {string.Join(", ", gaps)}");
    }

    private Failure ExactIdentities(Workspace work)
    {
        var script = new ModelScript(model, Size / 2);
        var opening = model.Crises.Select(crisis => crisis.Opens.Number).Append(model.Start.Number + 100).Min();
        var before = $"{model.Start.Text}..<{new Day(Math.Max(opening, model.Start.Number + 1)).Text}";
        var outcome = Try(
            work,
            script.Text
                + $$"""
                param strikes = true
                let run = simulate(p, with: {{(
                    script.CrisisNames == "[]" ? "[]" : $"if strikes then {script.CrisisNames} else []"
                )}}, until: {{script.Until}})
                function past(history) = vital(history, during: {{before}}) |> select(births, deaths, net_migrants, exposure)
                let whole = vital(run) |> summarize(is_struck: strikes, births: sum(births), deaths: sum(deaths), exposure: sum(exposure))
                experiment forked { vary strikes in [true, false], replicates: 1, collect: whole }
                output whole
                output struck = past(run)
                output spared = past(under(run, strikes: false))
                output deliveries = deliveries(run)
                output forked
                """
        );
        var forked = outcome["forked"][0];
        if (outcome["whole"][0] is var plain && plain.Columns.Any(column => plain.Text(column) != forked.Text(column)))
        {
            return new Failure("a forked run equals a plain one", outcome.Text("forked.csv") + outcome.Text("whole.csv"));
        }

        if (opening > model.Start.Number && outcome.Text("struck.csv") != outcome.Text("spared.csv"))
        {
            return new Failure("nothing happens before a window opens", outcome.Text("struck.csv") + outcome.Text("spared.csv"));
        }

        var intervals = outcome["deliveries"]
            .GroupBy(row => row["mother"])
            .SelectMany(own => own.Zip(own.Skip(1), (first, next) => next["year"] - first["year"]));
        var shortest = 12 * intervals.DefaultIfEmpty(1).Min();
        return shortest > model.BirthIntervalMonths - 1e-3 ? null : new Failure("the birth interval is kept", $"one is {shortest} months");
    }

    private Failure Means(Workspace work, int scale, Evidence seen)
    {
        var script = new ModelScript(model, scale * EngineSize);
        var run = $"let simulated = simulate(p, with: {script.CrisisNames}, until: {script.Until})\n";
        var outcome = Try(work, script.Text + run + Tally.Outputs(model, "simulated", Periods(model.Bounds)));
        if (Unbalanced(outcome, "simulated") is { } unbalanced)
        {
            return unbalanced;
        }

        if (IsExcused("simulate", seen))
        {
            return null;
        }

        var simulated = new Sample(Tally.Of(outcome, "simulated", model), scale * EngineSize, IsRandom: true);
        var reference = new Sample(new ReferenceSimulator(model, scale * Size).Run(), scale * Size, IsRandom: true);
        return Compare("simulate against the reference", simulated, reference, model.Bounds, seen)
            ?? (model.IsProjectable ? Projections(work, simulated, reference, seen) : null);
    }

    private Failure Projections(Workspace work, Sample simulated, Sample reference, Evidence seen)
    {
        var step = model.Years == 5 ? 5 : 1;
        Day[] bounds = [.. model.Bounds.Where(day => (day.Number - model.Start.Number) % (365 * step) == 0)];
        (Outcome Outcome, Sample Sample) Project(Model worded, string settings)
        {
            var script = new ModelScript(worded, EngineSize);
            var run = $"let projected = project(p, with: {script.CrisisNames}, until: {script.Until}, {settings})\n";
            var outcome = Try(work, script.Text + run + Tally.Outputs(model, "projected", Periods(bounds)));
            return (outcome, new Sample(Tally.Of(outcome, "projected", model), EngineSize, IsRandom: false));
        }

        var (outcome, projected) = Project(model, $"step: {step} years");
        var failure = Unbalanced(outcome, "projected");
        if (failure is not null || IsExcused("project", seen))
        {
            return failure;
        }

        var finer = Project(model with { Rewording = Rewording.None }, $"step: {step * 6} months, open_age: 120").Sample;
        return Compare("project against the reference", projected, reference, bounds, seen)
            ?? Compare("project against simulate", projected, simulated, bounds, seen)
            ?? Compare("project, with a finer step and plainer words", projected, finer, bounds, seen);
    }

    private Failure Compare(string check, Sample first, Sample second, Day[] bounds, Evidence seen)
    {
        var periods = bounds.Zip(bounds.Skip(1)).Append((bounds[0], bounds[^1])).Distinct().ToList();
        var gaps =
            from what in first.Tally.Measures.Union(second.Tally.Measures)
            from period in periods
            select new Gap(what, period.Item1, period.Item2, first, second, Clumping(what));
        var all = gaps.ToList();
        seen.Add(check, all.Where(gap => gap.From == bounds[0] && gap.To == bounds[^1]));
        var allowed = first.IsRandom ? 0 : ProjectionError;
        var worst = all.MaxBy(gap => gap.StandardErrorsBeyond(allowed));
        return worst.StandardErrorsBeyond(allowed) > StandardErrors ? new Failure(check, worst.ToString()) : null;
    }

    // How many times a Poisson count's variance a measure may have: litters come together, and a life has many years and visits.
    // Where the young breed within the run, each chance birth also brings its descendants.
    private double Clumping(string what) =>
        (model.Fertility?.Level >= 0.5 ? model.Years : 1)
        * model.Litter
        * (what.StartsWith("exposure", StringComparison.Ordinal) ? model.Years : 1.3);

    private bool IsExcused(string engine, Evidence seen)
    {
        if (warned is not null)
        {
            seen.Excuse($"{engine} warned", warned.Error);
        }

        return warned is not null;
    }

    private Outcome Try(Workspace work, string script)
    {
        var outcome = work.Try(script, "--threads", "1");
        warned = outcome.Error.Contains("warning[G410]", StringComparison.Ordinal) ? outcome : null;
        return outcome.Status == 0 ? outcome : throw new RefusalException(outcome.Error);
    }

    private sealed class RefusalException(string message) : Exception(message)
    {
        /// <summary>An engine found that the model cannot be met, which a drawn one sometimes cannot.</summary>
        public bool IsOfModel => Message.Contains("error[G405]", StringComparison.Ordinal);
    }
}
