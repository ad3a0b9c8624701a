using Graunt.Plan.BuiltIns;
using Graunt.Runtime.Evaluation;
using Snapshooter.Xunit;

namespace Graunt.Tests.Language;

public class BuiltInTests : ScriptTests
{
    [Fact]
    public void Each_declared_built_in_is_implemented_and_no_other()
    {
        // The others leave no call to run: the compiler or their owner reads them.
        var declared = Catalogue.All.Where(builtIn => builtIn.GetType().IsGenericType);
        Assert.Empty(declared.Except(Implementations.Implemented).Select(builtIn => builtIn.Name));
        Assert.Empty(Implementations.Implemented.Except(Catalogue.All).Select(builtIn => builtIn.Name));
    }

    [Fact]
    public void Each_built_in_has_a_sentence_of_help_and_distinct_parameters() => Assert.All(Catalogue.All, builtIn =>
        {
            Assert.EndsWith(".", builtIn.Help);
            Assert.Distinct(builtIn.Parameters.Select(parameter => parameter.Name));
        });

    [Fact]
    public void The_plan_spells_out_every_default() =>
        Snapshot.Match(Work.Graunt("plan", Repository.File("tests/benchmarks/kinship.graunt")).Succeeded().Out);
}
