namespace Graunt.Plan.BuiltIns;

// A sort says, in C#, what an argument, a result or a column is. The runtime pairs each with one type of its own,
// so an implementation that reads or gives another does not build.

/// <summary>Any value, which the implementation tells apart by its case.</summary>
internal interface AValue;

/// <summary>What the implementation computes itself, such as an expression over the rows of a table.</summary>
internal interface AnExpression;

internal interface NamedExpressions;

internal interface Many<T>;

internal interface AQuantity;

internal interface AWholeNumber;

/// <summary>A condition that is the same for everyone.</summary>
internal interface AFlag;

internal interface AText;

internal interface ASex;

internal interface ARange;

internal interface AnAgeGroup;

internal interface APeriod;

internal interface ATable;

/// <summary>A rate or a factor that an engine reads. It may be neither missing nor out of bounds.</summary>
internal interface ASchedule;

/// <summary>Any expression about a person, as it is written.</summary>
internal interface AFormula;

/// <summary>Whom something is about. A missing condition does not hold.</summary>
internal interface ACondition;

internal interface ADistribution;

internal interface APopulation;

internal interface AStartingPopulation;

internal interface AProcess;

internal interface AnEvent;

internal interface ATrait;

internal interface ATimetable;

internal interface ATarget;

internal interface AHeldFertility;

internal interface AUnionRule;

internal interface ARelative;

internal interface ACrisis;

internal interface AClustering;

internal interface AHistory;

internal interface AProjection;

/// <summary>A history or a projection.</summary>
internal interface ARun;

internal interface ASurvey;

internal interface ASampleDesign;

internal interface AQuestion;

internal interface AnErrorModel;

internal interface ASetOfAnswers;

internal interface AnEstimator;

internal interface AFollowUp;

internal interface ACemetery;

internal interface APosterior;

internal interface ARegression;

internal interface ACalibration;

internal interface ASetOfFiles;
