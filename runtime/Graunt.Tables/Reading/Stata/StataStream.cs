using System.Text;
using System.Text.Unicode;

namespace Graunt.Tables.Reading.Stata;

/// <summary>Reads the parts of a .dta file in order, checking each declared length against what the file holds.</summary>
internal sealed class StataStream(SourceFile file, Encoding? stated) : IDisposable
{
    private readonly FileStream stream = file.OpenRead();
    private readonly long length = file.Stamp().Length;

    public bool IsBigEndian { get; set; }

    public long Position => stream.Position;

    public long Remaining => length - stream.Position;

    public static long Unsigned(ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        var value = 0L;
        for (var i = 0; i < bytes.Length; i++)
        {
            value = (value << 8) | bytes[isBigEndian ? i : bytes.Length - 1 - i];
        }

        return value;
    }

    /// <summary>Text ends at a zero byte. Formats before 118 do not say their encoding, and later ones may hold unconverted text.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, Encoding? stated)
    {
        var end = bytes.IndexOf((byte)0);
        bytes = end >= 0 ? bytes[..end] : bytes;
        return (stated ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : TextDecoding.Windows1252)).GetString(bytes);
    }

    public ReadException Damaged(string cause) => file.Damaged("Stata", cause);

    public byte[] Bytes(long count)
    {
        Require(count);
        ReadLimits.Check(count, ReadLimits.UnpackedBytes, file.Name, "bytes in one string or table of labels");
        var bytes = new byte[count];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public long Unsigned(int width) => Unsigned(Bytes(width), IsBigEndian);

    public string Text(long width) => Decode(Bytes(width), stated);

    public string[] Texts(int count, int width) => [.. Enumerable.Range(0, count).Select(_ => Text(width))];

    public void Skip(long count)
    {
        Require(count);
        stream.Position += count;
    }

    /// <summary>Steps over the tag if it comes next.</summary>
    public bool Accept(string tag)
    {
        if (Remaining < tag.Length)
        {
            return false;
        }

        var isNext = Ascii.Equals(Bytes(tag.Length), tag);
        stream.Position -= isNext ? 0 : tag.Length;
        return isNext;
    }

    public void Expect(string tag)
    {
        Require(tag.Length);
        if (!Accept(tag))
        {
            throw Damaged($"it is garbled at byte {Position}");
        }
    }

    public void Dispose() => stream.Dispose();

    private void Require(long count)
    {
        if (count < 0 || count > Remaining)
        {
            throw Damaged("it is shorter than it declares");
        }
    }
}
