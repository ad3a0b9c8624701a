using System.Collections.Concurrent;
using System.Security.Cryptography;
using Graunt.Tables.Reading;

namespace Graunt.Runtime.Files;

/// <summary>The files that a study reads. Each is scanned once, for the compiler and the runtime alike.</summary>
/// <param name="currentFolder">From which messages name files.</param>
internal sealed class InputFiles(string currentFolder)
{
    private readonly ConcurrentDictionary<string, Lazy<TableFile>> opened = [];
    private readonly ConcurrentDictionary<string, string> hashes = [];
    private readonly ConcurrentDictionary<string, (long, DateTime)> touched = [];

    /// <summary>The full path of every file that has been read, scripts and parameter files too.</summary>
    public IEnumerable<string> Paths => touched.Keys.Order(StringComparer.Ordinal);

    /// <summary>Whether any of them has been saved or removed since it was read.</summary>
    public bool HaveChanged =>
        touched.Any(read =>
        {
            var file = new FileInfo(read.Key);
            return !file.Exists || (file.Length, file.LastWriteTimeUtc) != read.Value;
        });

    public static string Hash(Stream content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static DataType TypeOf(FileColumn column) =>
        column.IsEmpty
            ? DataType.Number.With(Nuance.Empty)
            : column.Kind switch
            {
                CellKind.Percentage => DataType.Probability,
                CellKind.Day => DataType.Day,
                CellKind.Boolean => DataType.Condition,
                CellKind.Text => DataType.Text with { Levels = column.Levels },
                _ => DataType.Number,
            };

    /// <summary>A file as a message names it: from the current folder if it lies inside.</summary>
    public string Shown(string fullPath)
    {
        var relative = Path.GetRelativePath(currentFolder, fullPath);
        return !relative.StartsWith("..", StringComparison.Ordinal) ? relative : fullPath;
    }

    public string Locate(string path) =>
        FileRequest.Locate(path, new SourceSpan(new SourceText("command line", path, currentFolder), 0, path.Length));

    /// <summary>A script, a parameter file or another text, in whatever encoding it was saved.</summary>
    public string ReadText(string fullPath, long mostBytes, SourceSpan? span = null) => Guarded(fullPath, span, () =>
        {
            using var stream = File.OpenRead(fullPath);
            var bytes = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (int read; bytes.Length <= mostBytes && (read = stream.Read(buffer)) > 0; )
            {
                bytes.Write(buffer, 0, read);
            }

            return bytes.Length <= mostBytes
                ? TextDecoding.Decode(bytes.ToArray())
                : throw SyntaxFaults.TooLarge.Stop(
                    span,
                    $"{Shown(fullPath)} is larger than {mostBytes / 1e6:0.#} MB, which is the limit",
                    "put data in a table's file, and load that with read"
                );
        });

    /// <summary>Streams a text of any length, in whatever encoding it was saved.</summary>
    public T Read<T>(string fullPath, SourceSpan? span, Func<TextReader, T> read, CancellationToken cancellation) =>
        Guarded(fullPath, span, () =>
        {
            using var stream = File.OpenRead(fullPath);
            var (encoding, mark) = TextDecoding.Detect(stream, stated: null, cancellation);
            stream.Position = mark;
            using var text = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
            return read(text);
        });

    /// <summary>Refuses a file that is not there, and from now on keeps results from replacing it.</summary>
    public string Require(string fullPath) => Guarded(fullPath, span: null, () => fullPath);

    /// <summary>The file of the same name with another extension, as an input; null if there is none.</summary>
    public string? Beside(string fullPath, string? extension)
    {
        var path = Path.ChangeExtension(fullPath, extension);
        return extension is not null && (touched.ContainsKey(path) || File.Exists(path)) ? Require(path) : null;
    }

    public SourceText ReadScript(string fullPath) =>
        new(Shown(fullPath), ReadText(fullPath, Limits.ScriptBytes), Path.GetDirectoryName(fullPath)!) { FullPath = fullPath };

    public TableFile Open(FileRequest request, CancellationToken cancellation, SourceSpan? span = null) =>
        Guarded(request.FullPath, span, () =>
            opened
                .GetOrAdd(request.Key, _ =>
                    new(() => TableFile.Open(request.FullPath, Shown(request.FullPath), OptionsOf(request), cancellation))
                )
                .Value
        );

    /// <summary>The named columns in the file's own order, with days as decimal years.</summary>
    public Table Load(FileRequest request, IReadOnlyList<string> used, SourceSpan? span, int maxRows, CancellationToken cancellation)
    {
        var file = Open(request, cancellation, span);
        var columns = file.Columns.Where(column => used.Contains(column.Name)).ToList();
        return columns
            .Where(column => column.IsEmpty || column.Kind == CellKind.Day)
            .Aggregate(
                Guarded(request.FullPath, span, () => file.Load(columns.ConvertAll(column => column.Name), cancellation, maxRows)),
                (table, column) =>
                    table.With(
                        column.Name,
                        column.IsEmpty
                            ? Columns.Of(Enumerable.Repeat(Scalar.Missing, table.RowCount), DataType.Number)
                            : new NumberColumn(
                                Array.ConvertAll(table.Numbers(column.Name), day =>
                                    double.IsNaN(day) ? day : Calendar.YearOf(DateOnly.FromDayNumber((int)day))
                                )
                            )
                    )
            );
    }

    public string HashOf(string fullPath, SourceSpan? span = null) => Guarded(fullPath, span, () => hashes.GetOrAdd(fullPath, path =>
            {
                using var stream = File.OpenRead(path);
                return Hash(stream);
            }));

    private static ReadOptions OptionsOf(FileRequest request)
    {
        string? One(string name) => request.Options.GetValueOrDefault(name) is [var only] ? only : null;
        return new ReadOptions
        {
            Decimal = One("decimal"),
            Dates = One("dates"),
            Sheet = One("sheet"),
            Header = One("header") is { } line ? int.Parse(line, System.Globalization.CultureInfo.InvariantCulture) : null,
            Encoding = One("encoding"),
            Separator = One("separator"),
            Labels = One("labels"),
            Text = request.Options.GetValueOrDefault("text", []),
            Missing = request.Options.GetValueOrDefault("missing", []),
        };
    }

    private T Guarded<T>(string fullPath, SourceSpan? span, Func<T> read)
    {
        try
        {
            var file = new FileInfo(fullPath);
            if (!file.Exists)
            {
                throw Absent(fullPath, span);
            }

            // A run record must describe what the run read.
            return touched.GetOrAdd(fullPath, (file.Length, file.LastWriteTimeUtc)) == (file.Length, file.LastWriteTimeUtc)
                ? read()
                : throw FileFaults.Unreadable.Stop(span, $"{Shown(fullPath)} changed while the study was running", "run it again");
        }
        catch (ReadException fault)
        {
            throw FileFaults.Unreadable.Stop(span, fault.Fault.Message, fault.Fault.Fix);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw FileFaults.Unreadable.Stop(
                span,
                $"{Shown(fullPath)} cannot be opened",
                "check that you may read it, and that no other program has locked it"
            );
        }
    }

    private FaultException Absent(string fullPath, SourceSpan? span)
    {
        var folder = Path.GetDirectoryName(fullPath);
        var near = Directory.Exists(folder)
            ? Spelling.Nearest(
                Path.GetFileName(fullPath),
                Directory.EnumerateFiles(folder).Take(10_000).Select(path => Path.GetFileName(path))
            )
            : null;
        return Directory.Exists(fullPath)
            ? FileFaults.Unreadable.Stop(span, $"{Shown(fullPath)} is a folder", "name a file in it")
            : FileFaults.Unreadable.Stop(
                span,
                $"there is no file {Shown(fullPath)}",
                near is null ? "a path in a script starts from the script's folder" : $"did you mean {near}?"
            );
    }
}
