namespace Graunt.Tests.Generated;

/// <param name="IsRandom">False for a projection.</param>
internal sealed record Sample(Tally Tally, int Size, bool IsRandom);

/// <summary>One count in two runs of a model, each per founder.</summary>
/// <param name="Clumping">The count's variance over its mean, at most.</param>
internal sealed record Gap(string What, Day From, Day To, Sample First, Sample Second, double Clumping)
{
    // Two projections may differ by this share of the founders, however small the count.
    private const double Negligible = 1e-6;

    public double FirstCount { get; } = First.Tally.Sum(What, From, To) / First.Size;

    public double SecondCount { get; } = Second.Tally.Sum(What, From, To) / Second.Size;

    public double Mean => ((FirstCount * First.Size) + (SecondCount * Second.Size)) / (First.Size + Second.Size);

    /// <summary>A few people are added to each count, so that rare events are not taken for normal ones.</summary>
    public double StandardError =>
        Math.Sqrt(
            new[] { First, Second }.Where(sample => sample.IsRandom).Sum(sample => Clumping * (Mean + (2.0 / sample.Size)) / sample.Size)
        ) + Negligible;

    public double StandardErrorsBeyond(double allowedShare) => (Math.Abs(FirstCount - SecondCount) - (allowedShare * Mean)) / StandardError;

    public override string ToString() =>
        $"{What} from {From.Text} to {To.Text}: {1000 * FirstCount:0.###} against {1000 * SecondCount:0.###} per 1000 founders (se {1000 * StandardError:0.###})";
}
