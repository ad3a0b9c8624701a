namespace Graunt.Runtime.Evaluation;

/// <summary>Finds the parameter through which a script gives what an engine finds fault with.</summary>
internal static class Blame
{
    /// <summary>Null if the built-in has none. Built-ins that take the same thing call it the same.</summary>
    public static Parameter? ParameterOf(Aspect? aspect, BuiltIn builtIn)
    {
        var names = aspect is { } known ? Array.ConvertAll(ExamplesOf(known), example => example.Name) : [];
        return builtIn.Parameters.FirstOrDefault(parameter => names.Contains(parameter.Name));
    }

    private static Parameter[] ExamplesOf(Aspect aspect) =>
        aspect switch
        {
            Aspect.Ages => [MeasureCalls.Ages],
            Aspect.Period => [MeasureCalls.During],
            Aspect.Periods => [LexisCall.Periods],
            Aspect.Date => [MeasureCalls.At],
            Aspect.Step => [ProjectCall.Step],
            Aspect.End => [RunCalls.Until],
            Aspect.Subgroup => [MeasureCalls.Who],
            Aspect.Groups => [TableCalls.By],
            Aspect.Data => [TableCalls.Input],
            Aspect.Founders => [PopulationBlock.Initial],
            Aspect.Mortality => [PopulationBlock.Mortality],
            Aspect.Fertility => [PopulationBlock.Fertility],
            Aspect.Immigration => [PopulationBlock.Immigration],
            Aspect.Emigration => [PopulationBlock.Emigration],
            Aspect.NetMigration => [PopulationBlock.NetMigration],
            Aspect.LifeExpectancy => [LifeTableCalls.E0],
            Aspect.MeanAge => [GammaFertilityCall.MeanAge],
            Aspect.Crises => [RunCalls.With],
            Aspect.Toll => [CrisisBlock.Kills],
            Aspect.Risk => [CrisisBlock.Risk],
            Aspect.Clustering => [CrisisBlock.Clustering],
            Aspect.ComparedRun => [DecomposeCall.Scenario],
            Aspect.InterviewDate => [SurveyBlock.On],
            Aspect.Response => [SurveyBlock.Response],
            Aspect.SampleSize => [SurveyCalls.People],
            Aspect.ClusterCount => [ClustersCall.Count],
            Aspect.ReportsOnChildren => [KinMortalityMethod.Children],
            Aspect.ReportsOnParents => [KinMortalityMethod.Parents],
            Aspect.Window => [SiblingMortalityMethod.Window],
            Aspect.Lag => [VitalMethods.Lag],
            Aspect.Baseline => [ExcessMortalityMethod.Baseline],
            Aspect.Standard => [StandardizeCall.Standard, DeathTollCall.Pyramid],
            Aspect.UnitWidth => [LexisCall.Width],
            Aspect.Terms => [RegressionCall.Terms],
            Aspect.Method => [AgeStructureMethod.Method],
            Aspect.Reference => [SkeletonCalls.Reference],
            Aspect.Draws => [AgeStructureMethod.Draws],
            _ => throw new ArgumentOutOfRangeException(nameof(aspect)),
        };
}
