using Graunt.Demography.Projections;
using Graunt.Demography.Randomness;
using Graunt.Runtime.Results;
using Graunt.Simulation;
using Graunt.Simulation.People;
using Graunt.Simulation.Surveys;

namespace Graunt.Runtime.Evaluation;

/// <summary>What an expression comes to. These cases are all that there are, and the plan's types say which one to expect.</summary>
internal abstract record Value
{
    private Value() { }

    /// <summary>The engine's own object, which its faults may name.</summary>
    public virtual object? Subject => null;

    public static implicit operator Value(Scalar cell) => new OfScalar(cell);

    public static implicit operator Value(double number) => new OfScalar(number);

    public static implicit operator Value(Column cells) => new OfColumn(cells);

    public static implicit operator Value(Table table) => new OfTable(table);

    public static implicit operator Value(Formula formula) => new OfFormula(formula);

    public sealed record OfScalar(Scalar Content) : Value;

    /// <summary>A list of scalars, or one for each row.</summary>
    public sealed record OfColumn(Column Content) : Value;

    /// <summary>A list of anything else.</summary>
    public sealed record OfList(IReadOnlyList<Value> Content) : Value;

    public sealed record OfTable(Table Content) : Value;

    public sealed record OfRange(SteppedRange Content) : Value;

    /// <summary>A schedule, which an engine reads for each person.</summary>
    public sealed record OfFormula(Formula Content) : Value;

    /// <summary>An experiment that collects several tables.</summary>
    public sealed record OfExperiment(Experiment Content) : Value;

    public sealed record OfDistribution(Distribution Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfPopulation(Population Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfFounders(StartingPopulation Content) : Value
    {
        public override object? Subject => Content.Ready;
    }

    public sealed record OfProcess(ProcessContents Content) : Value;

    public sealed record OfEvent(LifeEvent Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfTrait(Trait Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfTimetable(Timetable Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfTarget(Target Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfHeldFertility(HeldFertility Content) : Value;

    public sealed record OfUnionRules(UnionRules Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfRelatives(Relation[] Content) : Value;

    public sealed record OfCrisis(Crisis Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfClustering(Clustering Content) : Value;

    public sealed record OfHistory(History Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfProjection(Projection Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfSurvey(Survey Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfSampleDesign(SampleDesign Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfQuestion(Question Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfReportingErrors(ReportingErrors Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfAnswers(Answers Content) : Value;

    public sealed record OfEstimator(IEstimator Content) : Value
    {
        public override object Subject => Content;
    }

    public sealed record OfFollowUp(FollowUpData Content) : Value;

    public sealed record OfCemetery(Cemetery Content) : Value;

    public sealed record OfPosterior(PosteriorTables Content) : Value;

    public sealed record OfRegression(RegressionModel Content) : Value;

    public sealed record OfCalibration(Calibration Content) : Value;

    public sealed record OfFiles(IFileSet Content) : Value;
}
