using System.Security.Cryptography;
using Graunt.Runtime.Files;

namespace Graunt.Runtime.BuiltIns;

/// <summary>
/// Finished runs, a file each. A file appears whole or not at all and ends in a checksum, so several processes can share
/// the folder, and a damaged entry is simply computed again.
/// </summary>
internal sealed class RunStore(string folder)
{
    private const string Magic = "graunt run 1";

    public string Folder => folder;

    /// <summary>A cheap look, which does not tell a damaged entry from a whole one.</summary>
    public bool Has(string key) => File.Exists(PathOf(key));

    public void Remove(string key)
    {
        if (Has(key))
        {
            File.Delete(PathOf(key));
        }
    }

    public RunOutcome? Load(string key)
    {
        try
        {
            var bytes = File.ReadAllBytes(PathOf(key));
            var length = bytes.Length - SHA256.HashSizeInBytes;
            if (length < 0 || !SHA256.HashData(bytes.AsSpan(0, length)).AsSpan().SequenceEqual(bytes.AsSpan(length)))
            {
                return null;
            }

            using var reader = new BinaryReader(new MemoryStream(bytes, 0, length));
            return reader.ReadString() == Magic && reader.ReadString() == key
                ? new RunOutcome(ReadList(reader, ReadTable), ReadList(reader, ReadNotice), ReadList(reader, ReadNotice).FirstOrDefault())
                : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Save(string key, RunOutcome outcome)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Magic);
        writer.Write(key);
        WriteList(writer, outcome.Tables, WriteTable);
        WriteList(writer, outcome.Warnings, WriteNotice);
        WriteList<Notice>(writer, outcome.Failure is null ? [] : [outcome.Failure], WriteNotice);
        writer.Write(SHA256.HashData(bytes.ToArray()));
        using var staged = new StagedFiles(Path.GetDirectoryName(PathOf(key))!, folder);
        staged.Write(Path.GetFileName(PathOf(key)), bytes.WriteTo);
        staged.Commit();
    }

    private string PathOf(string key) => Path.Combine(folder, key[..2], key[2..]);

    private static List<T> ReadList<T>(BinaryReader reader, Func<BinaryReader, T> read) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read(reader))];

    private static void WriteList<T>(BinaryWriter writer, IReadOnlyList<T> items, Action<BinaryWriter, T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(writer, item);
        }
    }

    private static Notice ReadNotice(BinaryReader reader) => new(reader.ReadString(), reader.ReadString(), reader.ReadString());

    private static void WriteNotice(BinaryWriter writer, Notice notice) =>
        Array.ForEach([notice.Code, notice.Message, notice.Fix], writer.Write);

    private static Table ReadTable(BinaryReader reader) =>
        Table.Of(
            ReadList(reader, _ =>
                (
                    reader.ReadString(),
                    reader.ReadBoolean()
                        ? new TextColumn([.. ReadList(reader, _ => reader.ReadBoolean() ? reader.ReadString() : null)])
                        : (Column)new NumberColumn([.. ReadList(reader, _ => reader.ReadDouble())])
                )
            )
        );

    private static void WriteTable(BinaryWriter writer, Table table) => WriteList(writer, table.Names, (_, name) =>
        {
            writer.Write(name);
            writer.Write(table[name] is TextColumn);
            if (table[name] is NumberColumn numbers)
            {
                WriteList(writer, numbers.Values, (_, value) => writer.Write(value));
                return;
            }

            WriteList(writer, table.Texts(name), (_, text) =>
            {
                writer.Write(text is not null);
                if (text is not null)
                {
                    writer.Write(text);
                }
            });
        });
}
