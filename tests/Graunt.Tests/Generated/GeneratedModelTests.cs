using System.Collections.Concurrent;
using Xunit.Abstractions;

namespace Graunt.Tests.Generated;

/// <summary>docs/validation.md gives the method, and the variables that make the run longer.</summary>
public class GeneratedModelTests(ITestOutputHelper output)
{
    [Fact]
    public void Both_engines_are_right_on_generated_models()
    {
        var (first, count) = (Setting("GRAUNT_FIRST_MODEL", 1), Setting("GRAUNT_MODELS", 80));
        var evidence = new Evidence();
        var failures = new ConcurrentQueue<string>();
        var toShrink = Setting("GRAUNT_SHRUNKEN_MODELS", 3);
        var threads = new ParallelOptions { MaxDegreeOfParallelism = Setting("GRAUNT_MODEL_THREADS", 1) };
        Parallel.For(first, first + count, threads, seed =>
        {
            var model = ModelGenerator.Draw(seed);
            if (new ModelTrial(model, evidence).Run() is not { } failure)
            {
                return;
            }

            var isShrunk = Interlocked.Decrement(ref toShrink) >= 0;
            if (isShrunk)
            {
                (model, failure) = Shrinker.Shrink(model, failure, simpler =>
                    new ModelTrial(simpler, new Evidence()).Run(looksTwice: false)
                );
            }

            var script = isShrunk ? $"{new ModelScript(model, ModelTrial.EngineSize).Text}# the subgroup: {model.Subgroup.Text}\n" : "";
            var report = $"Model {seed} fails \"{failure.Check}\": {failure.Details}\n{script}";
            failures.Enqueue(report);
            output.WriteLine(report);
        });

        output.WriteLine(evidence.ToString());
        Assert.True(failures.IsEmpty, $"{failures.Count} of {count} models fail. {failures.FirstOrDefault()}");
        Assert.InRange(evidence.Excused, 0, 0.2 * count);

        // The reference lets each event wait for the end of its day, which moves counts by a few tenths of a percent.
        Assert.All(evidence.Pooled, row =>
            Assert.True(Math.Abs(row.Bias) < 0.005 + (ModelTrial.StandardErrors * row.StandardError), $"{row}")
        );
    }

    [Fact]
    public void A_failure_is_shrunk_to_the_parts_that_cause_it()
    {
        static Failure Trial(Model model) =>
            model.Emigration is not null && model.Crises.Any(crisis => crisis.Kills > 0) ? new("tolls", "") : null;
        var failing = Enumerable
            .Range(1, 1000)
            .Select(ModelGenerator.Draw)
            .First(model => Trial(model) is not null && model is { Events.Length: > 2, Crises.Length: 2 });

        var shrunk = Shrinker.Shrink(failing, Trial(failing), Trial).Model;

        Assert.NotNull(Trial(shrunk));
        Assert.Single(shrunk.Crises);
        Assert.Equal(0, Assert.Single(shrunk.Events).Rate.Level);
        Assert.Null(shrunk.Fertility);
    }

    private static int Setting(string name, int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : usual;
}
