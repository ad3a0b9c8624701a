using Graunt.Demography.Projections;
using Graunt.Demography.Randomness;
using Graunt.Simulation;
using Graunt.Simulation.People;
using Graunt.Simulation.Surveys;

namespace Graunt.Runtime.Evaluation;

// Pairs the sort of each model with the type that an implementation gets for it.
internal sealed partial class Arguments
{
    public Distribution this[Parameter<ADistribution> parameter] => Case<Value.OfDistribution>(parameter).Content;
    public Distribution? this[Optional<ADistribution> parameter] => Has(parameter) ? Case<Value.OfDistribution>(parameter).Content : null;
    public List<Distribution> this[Parameter<Many<ADistribution>> parameter] =>
        [.. Cases<Value.OfDistribution>(parameter).Select(item => item.Content)];
    public Population this[Parameter<APopulation> parameter] => Case<Value.OfPopulation>(parameter).Content;
    public StartingPopulation this[Parameter<AStartingPopulation> parameter] => Case<Value.OfFounders>(parameter).Content;
    public List<ProcessContents> this[Optional<Many<AProcess>> parameter] =>
        [.. Cases<Value.OfProcess>(parameter).Select(item => item.Content)];
    public List<LifeEvent> this[Optional<Many<AnEvent>> parameter] => [.. Cases<Value.OfEvent>(parameter).Select(item => item.Content)];
    public List<Trait> this[Optional<Many<ATrait>> parameter] => [.. Cases<Value.OfTrait>(parameter).Select(item => item.Content)];
    public Target? this[Optional<ATarget> parameter] => Has(parameter) ? Case<Value.OfTarget>(parameter).Content : null;
    public UnionRules this[Parameter<AUnionRule> parameter] => Case<Value.OfUnionRules>(parameter).Content;
    public Relation[] this[Parameter<ARelative> parameter] => Case<Value.OfRelatives>(parameter).Content;
    public List<Crisis> this[Parameter<Many<ACrisis>> parameter] => [.. Cases<Value.OfCrisis>(parameter).Select(item => item.Content)];
    public List<Clustering> this[Optional<Many<AClustering>> parameter] =>
        [.. Cases<Value.OfClustering>(parameter).Select(item => item.Content)];
    public History this[Parameter<AHistory> parameter] => Case<Value.OfHistory>(parameter).Content;
    public History? this[Optional<AHistory> parameter] => Has(parameter) ? Case<Value.OfHistory>(parameter).Content : null;
    public Projection this[Parameter<AProjection> parameter] => Case<Value.OfProjection>(parameter).Content;
    public Survey this[Parameter<ASurvey> parameter] => Case<Value.OfSurvey>(parameter).Content;
    public SampleDesign this[Parameter<ASampleDesign> parameter] => Case<Value.OfSampleDesign>(parameter).Content;
    public Question? this[Optional<AQuestion> parameter] => Has(parameter) ? Case<Value.OfQuestion>(parameter).Content : null;
    public ReportingErrors? this[Optional<AnErrorModel> parameter] =>
        Has(parameter) ? Case<Value.OfReportingErrors>(parameter).Content : null;
    public Answers this[Parameter<ASetOfAnswers> parameter] => Case<Value.OfAnswers>(parameter).Content;
    public IEstimator this[Parameter<AnEstimator> parameter] => Case<Value.OfEstimator>(parameter).Content;
    public PosteriorTables this[Parameter<APosterior> parameter] => Case<Value.OfPosterior>(parameter).Content;
    public RegressionModel this[Parameter<ARegression> parameter] => Case<Value.OfRegression>(parameter).Content;
    public Calibration this[Parameter<ACalibration> parameter] => Case<Value.OfCalibration>(parameter).Content;
    public IRun this[Parameter<ARun> parameter] =>
        ValueOf(parameter) is Value.OfHistory history ? history.Content : Case<Value.OfProjection>(parameter).Content;
}
