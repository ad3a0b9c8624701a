using Graunt.Demography.Populations;

namespace Graunt.Runtime.BuiltIns;

/// <summary>
/// Warns of a population's values that are possible, but far likelier to be in another unit than the script says.
/// What is odd for people is usual for other species, so most of these need a fertility that looks human.
/// </summary>
internal sealed class PopulationSlips(Arguments call, Population population)
{
    private const double Adult = 25;
    private static readonly double[] Ages = [0.5, 2, Adult];

    private readonly Lazy<Circumstances> woman = new(() => TraitValues.Typical(population, population.Start, Sex.Female));

    public void Warn()
    {
        var (fertility, mortality) = (At(population.Fertility, Adult), At(population.Mortality, Adult));
        var isHuman = fertility > 0 && At(population.Fertility, 2) == 0 && At(population.Fertility, 7) == 0;
        var ratio = At(population.SexRatio, Adult);

        // Rates that rise in old age are for those who can reach it, and a short-lived animal's curve is far higher by then.
        var old = At(population.Mortality, 75);
        var agesLikePeople = old > 2 * mortality && old < 1000 && mortality < At(population.Mortality, 0.5);
        Doubt(
            ratio > 25,
            PopulationBlock.SexRatio,
            $"this is {Quantities.Digits(ratio)} boys for each girl",
            $"for boys per 100 girls, write {Quantities.Digits(ratio / 100)}"
        );
        Doubt(
            isHuman && ratio is > 0.47 and < 0.53,
            PopulationBlock.SexRatio,
            "this is about one boy for two girls",
            $"for a share of boys, write {Quantities.Digits(ratio)} / (1 - {Quantities.Digits(ratio)})"
        );
        Doubt(
            mortality >= 0.5 && (isHuman || agesLikePeople),
            PopulationBlock.Mortality,
            $"this is {Quantities.Digits(mortality)} deaths for each year that a woman of 25 lives",
            "for deaths per 1000, write per 1000 per year"
        );

        var livesLong =
            mortality < 0.03
            && population.Unions is not null
            && population.Events.All(own => own.Fate == Fate.Stays)
            && population.Migration.Count == 0;
        Doubt(
            fertility > 1 && (isHuman || livesLong),
            PopulationBlock.Fertility,
            $"this is {Quantities.Digits(fertility)} deliveries a year for each woman of 25",
            "for births per 1000, write per 1000 per year; for children per woman, use gamma_fertility(total: ...)"
        );
        OfMigration(VitalRate.Immigration, PopulationBlock.Immigration, sign: 1);
        OfMigration(VitalRate.Emigration, PopulationBlock.Emigration, sign: -1);
        OfMigration(VitalRate.NetMigration, PopulationBlock.NetMigration, sign: 1);
    }

    // Selling the young within weeks, or restocking in one season, is a high rate that is meant.
    private void OfMigration(VitalRate rate, Parameter parameter, int sign)
    {
        if (population.Migration.GetValueOrDefault(rate) is not { IsFlow: false } stream)
        {
            return;
        }

        var yearly = Array.ConvertAll(Ages, age =>
            sign * Enumerable.Range(0, 12).Average(month => At(stream.Level, age, (month + 0.5) / 12))
        );
        var arriving = yearly.Max() >= 3;
        var size = Quantities.Digits(Math.Abs(yearly.Max()));
        Doubt(
            arriving || yearly.Max() <= -6,
            parameter,
            $"this is a rate: {size} {(arriving ? "arrive" : "leave")} each year for every one who is there",
            $"for a number, write {size} people per year, or {size} animals per year"
        );
    }

    private void Doubt(bool isOdd, Parameter parameter, string message, string fix)
    {
        if (isOdd)
        {
            call.Frame.Notices.Add(MeaningFaults.LikelySlip.At(call.SpanOf(parameter), message, fix));
        }
    }

    // A schedule that has no value here is the engine's to refuse, if the run ever needs one.
    private double At(Schedule? schedule, double age, double later = Interval.Tolerance)
    {
        try
        {
            return schedule?.At(woman.Value with { Age = age, Time = population.Start + later, InUnion = true }) ?? 0;
        }
        catch (Exception fault) when (fault is FaultException or ModelException)
        {
            return double.NaN;
        }
    }
}
