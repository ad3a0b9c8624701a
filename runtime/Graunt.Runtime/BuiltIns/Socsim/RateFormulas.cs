using Graunt.Simulation.People;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Births, deaths or marriages by age. It varies only by what the file's blocks differ in, so a plain file can be projected.</summary>
internal sealed class StatusRateFormula : LeafFormula
{
    private readonly Dictionary<(Sex Sex, MaritalStatus Status, int Parity), RateBlock> blocks;

    private StatusRateFormula(Dictionary<(Sex Sex, MaritalStatus Status, int Parity), RateBlock> blocks, Dependence dependence)
        : base(dependence, default) => this.blocks = blocks;

    public override IEnumerable<Watch> Watches =>
        [
            .. VariesBy(Dependence.Union) ? [new Watch([], Change.Union)] : Array.Empty<Watch>(),
            .. VariesBy(Dependence.Parity) ? [new Watch([], Change.Childbirth)] : Array.Empty<Watch>(),
        ];

    public static StatusRateFormula Of(RateFile file, VitalEvent kind, int group)
    {
        var isBirth = kind == VitalEvent.Birth;
        var kinds =
            from sex in Sexes.Both
            from status in new[] { MaritalStatus.Single, MaritalStatus.Divorced, MaritalStatus.Widowed, MaritalStatus.Married }
            from parity in Enumerable.Range(0, RateFile.Parities)
            select (Sex: sex, Status: status, Parity: parity);
        var blocks = kinds.ToDictionary(
            who => who,
            who => file.For(new BlockHead(kind, group, isBirth ? Sex.Female : who.Sex, who.Status, isBirth ? who.Parity : 0))
        );
        Dependence Unless(Dependence needed, Func<(Sex Sex, MaritalStatus Status, int Parity), (Sex, MaritalStatus, int)> alike) =>
            blocks.All(block => block.Value.IsSameAs(blocks[alike(block.Key)])) ? Dependence.None : needed;
        var dependence =
            Dependence.Age
            | Unless(Dependence.Sex, who => who with { Sex = Sex.Female })
            | Unless(Dependence.Parity, who => who with { Parity = 0 })
            | Unless(Dependence.Union, who => who with { Status = MaritalStatus.Single })
            | Unless(Dependence.Individual, who => who.Status == MaritalStatus.Married ? who : who with { Status = MaritalStatus.Single });
        return new StatusRateFormula(blocks, dependence);
    }

    public override double At(in Circumstances at) => BlockFor(at).RateAt(at.Age);

    public override double NextJump(in Circumstances at, Direction direction) =>
        direction == Direction.Time ? double.PositiveInfinity : BlockFor(at).YearsToNextStep(at.Age);

    private static MaritalStatus StatusAfter(Lives lives, in Union union, int person) =>
        lives[union.Woman == person ? union.Man : union.Woman].Exit <= union.End ? MaritalStatus.Widowed : MaritalStatus.Divorced;

    private RateBlock BlockFor(in Circumstances at)
    {
        var status = at.InUnion ? MaritalStatus.Married : MaritalStatus.Single;
        if (!at.InUnion && VariesBy(Dependence.Individual) && at.Lives is Lives lives)
        {
            var union = lives.UnionAsOf(at.Person, at.Time);
            status = union >= 0 ? StatusAfter(lives, lives.Unions[union], at.Person) : status;
        }
        return blocks[(at.Sex, status, Math.Min(at.Parity, RateFile.Parities - 1))];
    }
}

/// <summary>Divorce by the union's duration. In SOCSIM either spouse may draw it, so the couple's rate is the sum of theirs.</summary>
internal sealed class DivorceFormula(RateBlock wife, RateBlock husband) : LeafFormula(Dependence.Individual, default)
{
    public override IEnumerable<Watch> Watches => [new([], Change.Union)];

    public override double At(in Circumstances at) => Duration(at) is { } years ? wife.RateAt(years) + husband.RateAt(years) : 0;

    public override double NextJump(in Circumstances at, Direction direction) =>
        direction == Direction.Life && Duration(at) is { } years
            ? Math.Min(wife.YearsToNextStep(years), husband.YearsToNextStep(years))
            : double.PositiveInfinity;

    private static double? Duration(in Circumstances at)
    {
        if (at.Lives is not Lives lives)
        {
            return null;
        }

        var union = lives.UnionAsOf(at.Person, at.Time);
        return union >= 0 && lives.Unions[union].End > at.Time ? at.Time - lives.Unions[union].Start : null;
    }
}
