namespace Graunt.Runtime.BuiltIns;

internal static class SkeletonFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(AgeStructureMethod.BuiltIn, call => new AgeStructureEstimator(call));
        all.Add(PosteriorCall.BuiltIn, call =>
            ((AgeStructureEstimator)call[PosteriorCall.Method]).Sample(new EstimatorUse(call, PosteriorCall.Data))
        );
        all.Add(MergeAgesCall.BuiltIn, Merge);
        all.Add(CemeteryCall.BuiltIn, Cemetery.Dig);
        all.Add(SkeletonCalls.ResampleReference, Resample);
    }

    private static PosteriorTables Merge(Arguments call)
    {
        var tables = call[MergeAgesCall.Posterior];
        var (wider, groups) = tables.Classes.Group(call[MergeAgesCall.Ages], call, MergeAgesCall.Ages);
        return tables with { Posterior = tables.Posterior.Merge(groups), Classes = wider };
    }

    private static Table Resample(Arguments call)
    {
        var reference = ReferenceTable.Read(call).Filled(call);
        var random = call.Frame.Key.With("reference").Stream();
        var counts = reference.Reference.Resample(ref random).Counts;
        var table = call[SkeletonCalls.Reference];
        foreach (var (age, label) in reference.Classes.Labels.Index())
        {
            table = table.With(label, new NumberColumn(Array.ConvertAll(counts, stage => stage[age])));
        }

        return table;
    }
}
