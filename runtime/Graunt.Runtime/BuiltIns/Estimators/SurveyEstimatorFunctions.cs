using Graunt.Estimation.Surveys;
using Graunt.Simulation;
using Graunt.Simulation.Surveys;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Turns each declaration of a survey estimator into its method.</summary>
internal static class SurveyEstimatorFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(KinMortalityMethod.BuiltIn, OfKin);
        all.Add(SiblingMortalityMethod.BuiltIn, OfSiblings);
        all.Add(FertilityRatesMethod.BuiltIn, OfFertility);
        all.Add(ChildMortalityMethod.BuiltIn, OfChildren);
        all.Add(HouseholdMortalityMethod.BuiltIn, OfHouseholds);
        all.Add(ExcessMortalityMethod.BuiltIn, OfExcess);
        all.Add(ClusteringMethods.Index, call =>
            OfClustering(
                call,
                call.Chosen(ClusteringMethods.Average) == ClusteringMethods.Averaging.Families ? GapAverage.Families : GapAverage.Cells
            )
        );
        all.Add(ClusteringMethods.Distribution, call => OfClustering(call, average: null));
        all.Add(ChildrenEverBornMethod.BuiltIn, OfParity);
        all.Add(OrphanhoodMethod.BuiltIn, OfOrphans);
    }

    private static SurveyEstimator OfKin(Arguments call)
    {
        var reporters = call.Chosen(KinMortalityMethod.Reporters) switch
        {
            KinMortalityMethod.Counting.Parents => ChildReporters.Parents,
            KinMortalityMethod.Counting.Mothers => ChildReporters.Mothers,
            _ => ChildReporters.Weighted,
        };
        var periods = Periods(call, call[KinMortalityMethod.During], KinMortalityMethod.During, KinMortalityMethod.By);
        var method = new KinMortality(
            call[KinMortalityMethod.Children],
            call[KinMortalityMethod.Parents],
            periods,
            Layout(call, periods.Count),
            reporters
        );
        return new(call, method) { Kind = KinMortalityMethod.Source, Count = SurveyMethods.Deaths };
    }

    private static SurveyEstimator OfSiblings(Arguments call)
    {
        var weights = call.Chosen(SiblingMortalityMethod.Weights) switch
        {
            SiblingMortalityMethod.Weighting.Dhs => SiblingWeights.Dhs,
            SiblingMortalityMethod.Weighting.Visibility => SiblingWeights.Visibility,
            SiblingMortalityMethod.Weighting.GakidouKing => SiblingWeights.GakidouKing,
            _ => SiblingWeights.GakidouKingExtrapolated,
        };
        var window = Lapses.OnCalendar(call, SiblingMortalityMethod.Window, SiblingMortalityMethod.UsualYears);
        var timing = TimingOf(call, window, SiblingMortalityMethod.By, call.Chosen(SiblingMortalityMethod.Convention));
        var asProbability = call.Chosen(SiblingMortalityMethod.Measure) == SiblingMortalityMethod.Summary.Probability;
        var ages = asProbability ? AgesToAddUp(call, "a probability") : call[VitalMethods.AdultAges];
        return new(call, new SiblingMortality(ages, timing, Layout(call, timing.Count), weights, asProbability))
        {
            Count = SurveyMethods.Deaths,
        };
    }

    private static SurveyEstimator OfFertility(Arguments call)
    {
        var window = Lapses.OnCalendar(call, FertilityRatesMethod.Window, FertilityRatesMethod.UsualYears);
        var timing = TimingOf(call, window, FertilityRatesMethod.By, call.Chosen(VitalMethods.Convention));
        var asTotal = call.Chosen(FertilityRatesMethod.Measure) == FertilityRatesMethod.Summary.Total;
        var ages = asTotal ? AgesToAddUp(call, "a total") : call[VitalMethods.AdultAges];
        return new(call, new Fertility(ages, timing, Layout(call, timing.Count), asTotal)) { Count = SurveyMethods.Births };
    }

    private static SurveyEstimator OfChildren(Arguments call)
    {
        var window = Lapses.OnCalendar(call, ChildMortalityMethod.Window, ChildMortalityMethod.UsualYears);
        var timing = TimingOf(call, window, ChildMortalityMethod.By, call.Chosen(ChildMortalityMethod.Convention));
        return new(call, new ChildMortality(timing, Layout(call, timing.Count)))
        {
            Kind = ChildMortalityMethod.Measure,
            Count = SurveyMethods.Deaths,
        };
    }

    private static SurveyEstimator OfHouseholds(Arguments call)
    {
        var window = Lapses.OnCalendar(call, HouseholdMortalityMethod.Window, HouseholdMortalityMethod.UsualYears);
        var timing = TimingOf(call, window, HouseholdMortalityMethod.By, VitalMethods.Dating.Exact);
        return new(call, new HouseholdMortality(call[HouseholdMortalityMethod.Ages], timing, Layout(call, timing.Count)))
        {
            Count = SurveyMethods.Deaths,
        };
    }

    private static SurveyEstimator OfExcess(Arguments call)
    {
        var period = call[ExcessMortalityMethod.During];
        if (period.IsOpen)
        {
            throw call.Fault(ExcessMortalityMethod.During, "this period has no end", "give it one");
        }

        return new(
            call,
            new ExcessMortality(
                period,
                call[ExcessMortalityMethod.Baseline],
                call[SurveyMethods.OneCause],
                call[ExcessMortalityMethod.Population]
            )
        );
    }

    private static SurveyEstimator OfClustering(Arguments call, GapAverage? average)
    {
        var method = new FamilyClustering(
            call[ClusteringMethods.During],
            call[SurveyMethods.OneCause],
            call[ClusteringMethods.Largest] ?? int.MaxValue,
            average,
            Kin
        );
        return new(call, method) { Kind = ClusteringMethods.Group, Count = ClusteringMethods.Families };
    }

    private static SurveyEstimator OfParity(Arguments call)
    {
        var standard = call.Has(ChildrenEverBornMethod.Standard) ? StandardFunctions.Read(call, ChildrenEverBornMethod.Standard) : null;
        return new(call, new ChildrenEverBorn(call[ChildrenEverBornMethod.Ages], HasKey(call, Headings.Ages.Lower), standard, Kin))
        {
            Count = ChildrenEverBornMethod.Women,
        };
    }

    private static SurveyEstimator OfOrphans(Arguments call) =>
        new(call, new Orphanhood(call[OrphanhoodMethod.Ages], HasKey(call, Headings.Sex), Kin))
        {
            Kind = OrphanhoodMethod.Orphans,
            Count = OrphanhoodMethod.People,
        };

    private static Timing TimingOf(Arguments call, Lapse window, Optional<Many<ByKey>> by, VitalMethods.Dating dating)
    {
        var convention = dating switch
        {
            VitalMethods.Dating.Dhs => DateConvention.Dhs,
            VitalMethods.Dating.Exact => DateConvention.Exact,
            _ => DateConvention.SiblingSurvival,
        };
        var periods = call[VitalMethods.During] is { } given ? Periods(call, given, VitalMethods.During, by) : null;
        return new Timing(periods, window, Lapses.OnCalendar(call, VitalMethods.Lag, usual: 0), convention).Checked();
    }

    // By period, one range stands for its single years.
    private static Classes<Period> Periods(Arguments call, Classes<Period> given, Parameter during, Optional<Many<ByKey>> by)
    {
        var isByYear = call.Chosen(by).Exists(ByKeys.IsPeriod) && call.IsOneRange(during) && !given[0].IsOpen;
        var year = call.TypeOf(during).IsOnDay ? Lapses.OnCalendar(1, DataType.Duration) : 1;
        return isByYear ? new([.. Ranges.Stepped(given[0].Plain, year, call.SpanOf(during)).Select(each => each.As<Period>())]) : given;
    }

    private static Classes<AgeGroup> AgesToAddUp(Arguments call, string summary)
    {
        var ages = call[VitalMethods.AdultAges];
        var areWhole = Math.Abs(ages.Sum(one => one.Width) - (ages[^1].Upper - ages[0].Lower)) < Interval.Tolerance;
        return areWhole
            ? ages
            : throw call.Fault(
                VitalMethods.AdultAges,
                $"{summary} needs age classes with no gap and no open end",
                "write them as in 15..49 step 5"
            );
    }

    private static Genealogy Kin(IRun run) => new((History)run);

    private static bool HasKey(Arguments call, ColumnType key) => call.Call.Type.FindColumn(key.Name) is not null;

    private static RateLayout Layout(Arguments call, int periods)
    {
        var cause = call.BuiltIn.Takes(SurveyMethods.OneCause) ? call[SurveyMethods.OneCause] : null;
        return new(
            periods,
            BySex: HasKey(call, Headings.Sex),
            ByPeriod: HasKey(call, Headings.Period.Lower),
            ByCause: HasKey(call, Headings.Cause),
            cause
        );
    }
}
