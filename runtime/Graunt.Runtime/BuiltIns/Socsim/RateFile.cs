namespace Graunt.Runtime.BuiltIns;

/// <summary>The blocks of a rate file, and those that stand in for missing ones, as in SOCSIM 1.9.14.</summary>
/// <param name="PassedOver">The blocks that have no equivalent, each with its line.</param>
internal sealed record RateFile(IReadOnlyDictionary<BlockHead, RateBlock> Blocks, IReadOnlyList<string> PassedOver)
{
    /// <summary>The last stands for all above it.</summary>
    public const int Parities = 10;

    public RateBlock For(BlockHead head) => Source(head) is { } source ? Blocks[source] : RateBlock.Zero;

    /// <summary>The block that applies; null where the rate is zero for want of one.</summary>
    public BlockHead? Source(BlockHead head) =>
        head switch
        {
            _ when Blocks.ContainsKey(head) => head,
            { Parity: > 0 } when head.Group == 1 || IsRepeatedParity(head) => Source(head with { Parity = head.Parity - 1 }),
            { Group: > 1 } => Source(head with { Group = head.Group - 1 }),
            { Status: MaritalStatus.Single } or { Status: MaritalStatus.Married, Event: not VitalEvent.Death } => null,
            _ => Source(head with { Status = head.Status - 1 }),
        };

    // In allowing for the birth interval, SOCSIM copies a group's block once, into the first gap above parity 1.
    private bool IsRepeatedParity(BlockHead head) =>
        head.Parity
        == Enumerable
            .Range(2, Parities - 2)
            .FirstOrDefault(parity =>
                !Blocks.ContainsKey(head with { Parity = parity }) && Blocks.ContainsKey(head with { Parity = parity - 1 })
            );
}
