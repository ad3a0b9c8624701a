using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Parquet;
using Parquet.Meta;

namespace Graunt.Tables.Reading.Columnar;

/// <summary>Parquet.Net takes the end of its input for an endless run of 0xFF, and never returns. This stream stops it.</summary>
internal sealed class ParquetStream(SourceFile file)
    : FileStream(file.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
{
    private const string ThriftReader = "Parquet.Meta.Proto.ThriftCompactProtocolReader, Parquet";

    /// <summary>The footer's length and the closing PAR1.</summary>
    private const int TailBytes = 8;

    private long end;

    public override int ReadByte()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var next = Position < end ? base.ReadByte() : -1;
        return next >= 0 ? next : throw new EndOfStreamException();
    }

    /// <summary>The library parses a private copy of the footer, so its parser is first tried here, where it can be stopped.</summary>
    public ParquetReader OpenReader()
    {
        Span<byte> tail = stackalloc byte[TailBytes];
        Position = end = Length - TailBytes;
        ReadExactly(tail);
        Position = end - BinaryPrimitives.ReadUInt32LittleEndian(tail);
        _ = ReadFooter(null, NewThriftReader(this));
        Position = 0;
        return ParquetReader.CreateAsync(this).GetAwaiter().GetResult();
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(ThriftReader)]
    private static extern object NewThriftReader(Stream input);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern FileMetaData ReadFooter(FileMetaData? owner, [UnsafeAccessorType(ThriftReader)] object reader);
}
