using Graunt.Demography.Projections;
using Graunt.Demography.Randomness;
using Graunt.Runtime.Results;
using Graunt.Simulation;
using Graunt.Simulation.People;
using Graunt.Simulation.Surveys;

namespace Graunt.Runtime.Evaluation;

/// <summary>Pairs each built-in's declaration with the code that runs it, which must give the declared sort.</summary>
internal sealed class Implementations
{
    private static readonly Implementations All = Topics.Implement(new Implementations());

    private readonly Dictionary<BuiltIn, Func<Arguments, Value>> table = [];

    public static IEnumerable<BuiltIn> Implemented => All.table.Keys;

    public static Func<Arguments, Value> Of(BuiltIn builtIn) => All.table[builtIn];

    public void Add(BuiltIn<AValue> builtIn, Func<Arguments, Value> run) => table.Add(builtIn, run);

    public void Add(BuiltIn<AQuantity> builtIn, Func<Arguments, double> run) => table.Add(builtIn, call => run(call));

    public void Add(BuiltIn<ATable> builtIn, Func<Arguments, Table> run) => table.Add(builtIn, call => run(call));

    public void Add(BuiltIn<AFormula> builtIn, Func<Arguments, Formula> run) => table.Add(builtIn, call => run(call));

    public void Add(BuiltIn<ARange> builtIn, Func<Arguments, SteppedRange> run) => table.Add(builtIn, call => new Value.OfRange(run(call)));

    public void Add(BuiltIn<ADistribution> builtIn, Func<Arguments, Distribution> run) =>
        table.Add(builtIn, call => new Value.OfDistribution(run(call)));

    public void Add(BuiltIn<APopulation> builtIn, Func<Arguments, Population> run) =>
        table.Add(builtIn, call => new Value.OfPopulation(run(call)));

    public void Add(BuiltIn<AStartingPopulation> builtIn, Func<Arguments, StartingPopulation> run) =>
        table.Add(builtIn, call => new Value.OfFounders(run(call)));

    public void Add(BuiltIn<AProcess> builtIn, Func<Arguments, ProcessContents> run) =>
        table.Add(builtIn, call => new Value.OfProcess(run(call)));

    public void Add(BuiltIn<AnEvent> builtIn, Func<Arguments, LifeEvent> run) => table.Add(builtIn, call => new Value.OfEvent(run(call)));

    public void Add(BuiltIn<ATrait> builtIn, Func<Arguments, Trait> run) => table.Add(builtIn, call => new Value.OfTrait(run(call)));

    public void Add(BuiltIn<ATimetable> builtIn, Func<Arguments, Timetable> run) =>
        table.Add(builtIn, call => new Value.OfTimetable(run(call)));

    public void Add(BuiltIn<ATarget> builtIn, Func<Arguments, Target> run) => table.Add(builtIn, call => new Value.OfTarget(run(call)));

    public void Add(BuiltIn<AHeldFertility> builtIn, Func<Arguments, HeldFertility> run) =>
        table.Add(builtIn, call => new Value.OfHeldFertility(run(call)));

    public void Add(BuiltIn<AUnionRule> builtIn, Func<Arguments, UnionRules> run) =>
        table.Add(builtIn, call => new Value.OfUnionRules(run(call)));

    public void Add(BuiltIn<ARelative> builtIn, Func<Arguments, Relation[]> run) =>
        table.Add(builtIn, call => new Value.OfRelatives(run(call)));

    public void Add(BuiltIn<ACrisis> builtIn, Func<Arguments, Crisis> run) => table.Add(builtIn, call => new Value.OfCrisis(run(call)));

    public void Add(BuiltIn<AClustering> builtIn, Func<Arguments, Clustering> run) =>
        table.Add(builtIn, call => new Value.OfClustering(run(call)));

    public void Add(BuiltIn<AHistory> builtIn, Func<Arguments, History> run) => table.Add(builtIn, call => new Value.OfHistory(run(call)));

    public void Add(BuiltIn<AProjection> builtIn, Func<Arguments, Projection> run) =>
        table.Add(builtIn, call => new Value.OfProjection(run(call)));

    public void Add(BuiltIn<ASurvey> builtIn, Func<Arguments, Survey> run) => table.Add(builtIn, call => new Value.OfSurvey(run(call)));

    public void Add(BuiltIn<ASampleDesign> builtIn, Func<Arguments, SampleDesign> run) =>
        table.Add(builtIn, call => new Value.OfSampleDesign(run(call)));

    public void Add(BuiltIn<AQuestion> builtIn, Func<Arguments, Question> run) =>
        table.Add(builtIn, call => new Value.OfQuestion(run(call)));

    public void Add(BuiltIn<AnErrorModel> builtIn, Func<Arguments, ReportingErrors> run) =>
        table.Add(builtIn, call => new Value.OfReportingErrors(run(call)));

    public void Add(BuiltIn<ASetOfAnswers> builtIn, Func<Arguments, Answers> run) =>
        table.Add(builtIn, call => new Value.OfAnswers(run(call)));

    public void Add(BuiltIn<AnEstimator> builtIn, Func<Arguments, IEstimator> run) =>
        table.Add(builtIn, call => new Value.OfEstimator(run(call)));

    public void Add(BuiltIn<AFollowUp> builtIn, Func<Arguments, FollowUpData> run) =>
        table.Add(builtIn, call => new Value.OfFollowUp(run(call)));

    public void Add(BuiltIn<ACemetery> builtIn, Func<Arguments, Cemetery> run) =>
        table.Add(builtIn, call => new Value.OfCemetery(run(call)));

    public void Add(BuiltIn<APosterior> builtIn, Func<Arguments, PosteriorTables> run) =>
        table.Add(builtIn, call => new Value.OfPosterior(run(call)));

    public void Add(BuiltIn<ARegression> builtIn, Func<Arguments, RegressionModel> run) =>
        table.Add(builtIn, call => new Value.OfRegression(run(call)));

    public void Add(BuiltIn<ACalibration> builtIn, Func<Arguments, Calibration> run) =>
        table.Add(builtIn, call => new Value.OfCalibration(run(call)));

    public void Add(BuiltIn<ASetOfFiles> builtIn, Func<Arguments, IFileSet> run) =>
        table.Add(builtIn, call => new Value.OfFiles(run(call)));
}
