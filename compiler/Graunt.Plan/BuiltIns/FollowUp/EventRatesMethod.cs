using static Graunt.Plan.BuiltIns.FollowUpColumns;
using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static class EventRatesMethod
{
    public enum Index
    {
        Hazard,
        ApproximateHazard,
        Crude,
        CrudeFromHazards,
        CorrectedFromHazard,
        CorrectedActuarial,
        CorrectedBySteps,
        Prolificacy,
        Stillbirths,
        BirthInterval,
        Fecundity,
        Productivity,
    }

    public enum Bounding
    {
        Automatic,
        Exact,
        Normal,
    }

    public static readonly Parameter<Many<Index>> Measures = new(
        "measure",
        Category<Index>().List,
        "one, or several of one unit; a probability is over one width"
    )
    {
        Default = "hazard",
    };
    public static readonly Optional<Many<AText>> Event = new(
        "event",
        LexisCall.Event.Type,
        $"{LexisCall.Event.Help}; by default death, or parturition for its indices"
    );
    public static readonly Optional<LexisCall.Cut> Unit = new(
        "unit",
        LexisCall.Unit.Type,
        "by default squares, or horizontal if a measure needs numbers at risk"
    );
    public static readonly Parameter<AWholeNumber> Steps = new("steps", Number, "for corrected_by_steps: how many a unit is cut into")
    {
        Default = "12",
        Bounds = Bounds.Whole(1, 100_000),
    };
    public static readonly Optional<AQuantity> AtAge = new("at_age", Age, "for productivity: the age at which the young are counted")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly Parameter<Bounding> Intervals = new("intervals", Category<Bounding>(), "automatic is exact below 100 events")
    {
        Default = "automatic",
    };

    public static readonly Heading<AText> Measure = new("measure", Measures.Type.One, "after the keys");

    public static readonly BuiltIn<AnEstimator> BuiltIn = new(
        "event_rates",
        "Hazards, crude and corrected probabilities, and indices of reproduction. It takes records, a follow_up, or counts with columns as lexis gives them.",
        Models.Estimator with
        {
            Columns = Estimates(Rate),
        },
        Measures,
        Event,
        LexisCall.Width,
        Unit,
        LexisCall.By,
        LexisCall.Ages,
        LexisCall.Periods,
        LexisCall.Origin,
        Steps,
        AtAge,
        Intervals,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
        Resolve = Check,
    };

    public static bool NeedsNumbersAtRisk(Index measure) => measure is >= Index.ApproximateHazard and <= Index.CorrectedBySteps;

    public static bool IsOfParturition(Index measure) => measure >= Index.Prolificacy;

    private static DataType TypeOf(Index measure) =>
        measure switch
        {
            Index.Hazard or Index.ApproximateHazard or Index.Fecundity or Index.Productivity => Rate,
            Index.Prolificacy => Number,
            Index.BirthInterval => Duration,
            _ => Probability,
        };

    private static ColumnType[] Estimates(DataType type) =>
        [Measure, .. Headings.Estimated(type, "of the interval"), AtRisk, EventCount, Exposure, Over];

    private static DataType Check(CallSite call)
    {
        var measures = call.Chosen(Measures);
        var span = call.SpanOf(Measures);
        if (measures.Distinct().Count() < measures.Count || measures.Select(TypeOf).Distinct().Count() != 1)
        {
            throw MeaningFaults.UnitMismatch.Stop(
                span,
                "measure needs one or more different measures, all of one unit",
                "declare an estimator for each unit"
            );
        }

        if (call.Chosen(Unit) == LexisCall.Cut.Squares && measures.FindAll(NeedsNumbersAtRisk) is [var impossible, ..])
        {
            throw MeaningFaults.Misplaced.Stop(
                span,
                $"squares cannot give {impossible.Word()}: a square holds halves of two cohorts, so there is no number at risk at its start",
                "write unit: horizontal or vertical, or estimate the hazard"
            );
        }

        if (call.Has(AtAge) != measures.Contains(Index.Productivity))
        {
            throw MeaningFaults.MissingArgument.Stop(
                call.Has(AtAge) ? call.SpanOf(AtAge) : span,
                "productivity and at_age go together",
                "write measure: productivity, at_age: 6 months"
            );
        }

        var keys = LexisCall.Keys(call, call.Words(LexisCall.By), name =>
            name == Headings.Sex.Name ? Headings.Sex : new ColumnType(name, Text)
        );
        return Models.Estimator with
        {
            Columns = TableShape.Beside(keys, Estimates(TypeOf(measures[0])), call, LexisCall.By),
            Takes = [FollowUpColumns.Records, Counts, FollowUpCalls.Followed],
        };
    }
}
