namespace Graunt.Runtime.BuiltIns;

/// <summary>The implementations of the catalogue's topics.</summary>
internal static class Topics
{
    public static Implementations Implement(Implementations all)
    {
        RangeFunctions.AddTo(all);
        ConversionFunctions.AddTo(all);
        TableFunctions.AddTo(all);
        SummaryFunctions.AddTo(all);
        ScheduleFunctions.AddTo(all);
        LifeTableFunctions.AddTo(all);
        MortalityFunctions.AddTo(all);
        DistributionFunctions.AddTo(all);
        PopulationFunctions.AddTo(all);
        EventFunctions.AddTo(all);
        PersonFunctions.AddTo(all);
        CrisisFunctions.AddTo(all);
        EngineFunctions.AddTo(all);
        HistoryFunctions.AddTo(all);
        MeasureFunctions.AddTo(all);
        ComparisonFunctions.AddTo(all);
        SurveyFunctions.AddTo(all);
        EstimatorFunctions.AddTo(all);
        SurveyEstimatorFunctions.AddTo(all);
        StandardFunctions.AddTo(all);
        SkeletonFunctions.AddTo(all);
        FollowUpFunctions.AddTo(all);
        RegressionFunctions.AddTo(all);
        Experiment.AddTo(all);
        Calibration.AddTo(all);
        SocsimFunctions.AddTo(all);
        return all;
    }
}
