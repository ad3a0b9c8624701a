using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Graunt.Runtime.BuiltIns;

/// <summary>
/// Writes rows of whole numbers between spaces, through one buffer. The caller holds the place in it, which so stays in a register.
/// Up to eight digits take two look-ups, and no branch on their length.
/// </summary>
internal sealed class RowWriter(Stream stream)
{
    private const int BlockBytes = 1 << 17;
    private const int LongestRow = 256;
    private const ulong Zeros = 0x3030303030303030;

    private readonly byte[] buffer = new byte[BlockBytes + LongestRow];

    // The four digits of each number below 10,000, one to a byte, the first in the lowest.
    private readonly uint[] digits =
    [
        .. Enumerable.Range(0, 10_000).Select(n => (uint)((n / 1000) | ((n / 100 % 10) << 8) | ((n / 10 % 10) << 16) | ((n % 10) << 24))),
    ];

    /// <summary>For a number from 0 to 9. Like the others, it gives the place after what it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Digit(int at, int digit)
    {
        (buffer[at], buffer[at + 1]) = ((byte)('0' + digit), (byte)' ');
        return at + 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Number(int at, int number)
    {
        if ((uint)number >= 100_000_000)
        {
            return LongNumber(at, number);
        }

        var high = (uint)number / 10_000;
        var eight = digits[high] | ((ulong)digits[(uint)number - (high * 10_000)] << 32);
        var leadingZeros = BitOperations.TrailingZeroCount(eight | (1UL << 56)) >> 3;
        BinaryPrimitives.WriteUInt64LittleEndian(buffer.AsSpan(at, 8), (eight | Zeros) >> (8 * leadingZeros));
        at += 8 - leadingZeros;
        buffer[at] = (byte)' ';
        return at + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndRow(int at)
    {
        buffer[at - 1] = (byte)'\n';
        return at < BlockBytes ? at : Flush(at);
    }

    public int Flush(int at)
    {
        stream.Write(buffer, 0, at);
        return 0;
    }

    private int LongNumber(int at, int number)
    {
        number.TryFormat(buffer.AsSpan(at), out var written, provider: CultureInfo.InvariantCulture);
        buffer[at + written] = (byte)' ';
        return at + written + 1;
    }
}
