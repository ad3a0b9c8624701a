using System.Text;
using System.Text.Unicode;

namespace Graunt.Tables.Reading;

/// <summary>Tells the encoding of a text from its bytes.</summary>
internal static class TextDecoding
{
    static TextDecoding()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Windows1252 = Encoding.GetEncoding(1252);
    }

    public static Encoding Windows1252 { get; }

    /// <summary>UTF-8 or UTF-16, with or without a mark, or else Windows-1252. Line ends are untouched.</summary>
    public static string Decode(byte[] bytes)
    {
        using var stream = new MemoryStream(bytes, writable: false);
        var (encoding, mark) = Detect(stream, null, CancellationToken.None);
        return encoding.GetString(bytes, mark, bytes.Length - mark);
    }

    /// <summary>The encoding and the length of its byte-order mark. A mark outranks the stated encoding.</summary>
    public static (Encoding Encoding, int Mark) Detect(Stream stream, Encoding? stated, CancellationToken cancellation)
    {
        var block = new byte[1 << 16];
        var start = block.AsSpan(0, stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false));
        stream.Position = 0;
        return start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ when stated is not (null or UnicodeEncoding) => (stated, 0),
            _ => (UnmarkedUtf16(start) ?? stated ?? (IsUtf8(stream, block, cancellation) ? Encoding.UTF8 : Windows1252), 0),
        };
    }

    public static Encoding? Named(string name)
    {
        try
        {
            return name.Trim().ToLowerInvariant() switch
            {
                "utf8" => Encoding.UTF8,
                "utf16" => Encoding.Unicode,
                "ansi" or "cp1252" or "latin1" or "latin-1" => Windows1252,
                "mac" or "macroman" or "mac-roman" => Encoding.GetEncoding("macintosh"),
                var other => Encoding.GetEncoding(other),
            };
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Digits, separators and Latin letters all have a zero high byte.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        var (even, odd) = (0, 0);
        for (var i = 0; i + 1 < start.Length; i += 2)
        {
            even += start[i] == 0 && start[i + 1] != 0 ? 1 : 0;
            odd += start[i] != 0 && start[i + 1] == 0 ? 1 : 0;
        }

        return odd * 10 > start.Length && odd > even * 4 ? Encoding.Unicode
            : even * 10 > start.Length && even > odd * 4 ? Encoding.BigEndianUnicode
            : null;
    }

    /// <summary>Reads to the end, since the first accent may be on the last line.</summary>
    private static bool IsUtf8(Stream stream, byte[] block, CancellationToken cancellation)
    {
        var characters = new char[block.Length];
        var carried = 0;
        int Refill() => stream.Read(block, carried, block.Length - carried);
        for (var read = Refill(); read > 0; read = Refill())
        {
            cancellation.ThrowIfCancellationRequested();
            var bytes = block.AsSpan(0, carried + read);
            var status = Utf8.ToUtf16(bytes, characters, out var decoded, out _, replaceInvalidSequences: false, isFinalBlock: false);
            if (status == System.Buffers.OperationStatus.InvalidData)
            {
                return false;
            }

            bytes[decoded..].CopyTo(block);
            carried = bytes.Length - decoded;
        }

        return carried == 0;
    }
}
