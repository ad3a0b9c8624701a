namespace Graunt.Runtime.Formulas;

/// <summary>The years left at one age, which sum up a schedule over all ages and so no longer vary by age.</summary>
internal sealed class LifeExpectancyFormula : Formula
{
    private readonly Arguments call;
    private readonly double age;
    private readonly double? date;

    public LifeExpectancyFormula(Arguments call, Formula mortality)
        : base(Dependence.None, call.Has(LifeTableCall.At) ? default : SlopesOf(mortality), mortality)
    {
        (this.call, age, date) = (call, call[LifeExpectancyCall.Age], call[LifeTableCall.At]);
        Dependence = mortality.Dependence & ~Dependence.Age & ~(date is null ? Dependence.None : Dependence.Time);
        if (!mortality.VariesOnlyBy(Dependence.Tabulable))
        {
            throw call.Fault(
                LifeTableCalls.Mortality,
                "life_expectancy needs a schedule that varies only by age, sex, time and own states",
                "measure it in a history, with life_table"
            );
        }
    }

    public override Dependence Dependence { get; }

    public override bool ReadsPartsElsewhere => true;

    public override double At(in Circumstances at) =>
        AgeProfile.Of(Parts[0], at with { Time = date + Interval.Tolerance ?? at.Time }).LifeExpectancy(age);

    public override double NextJump(in Circumstances at, Direction direction) =>
        direction == Direction.Age || date is not null ? double.PositiveInfinity : Parts[0].NextJump(at, Direction.Time);

    protected override Formula With(Formula[] parts) => new LifeExpectancyFormula(call, parts[0]);

    private static Slopes SlopesOf(Formula mortality) => mortality.Slopes.Time == 0 ? default : new Slopes(0, double.NaN, double.NaN);
}
