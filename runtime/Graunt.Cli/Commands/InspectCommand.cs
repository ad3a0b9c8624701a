using System.CommandLine;
using Graunt.Plan.Types;
using Graunt.Runtime.Evaluation;

namespace Graunt.Cli.Commands;

internal static class InspectCommand
{
    private const int Rows = 8;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A data file." };
        var options = Plan
            .BuiltIns.ReadCall.Options.Select(parameter =>
                (
                    parameter.Name,
                    Option: new Option<string[]>(
                        $"--{parameter.Name}",
                        parameter.Alias is null ? [] : [$"--{parameter.Alias.Replace('_', '-')}"]
                    )
                    {
                        Description = $"As in read: {parameter.Help}.",
                        HelpName = "VALUE",
                    }
                )
            )
            .ToList();
        return CommandLine.Command(
            "inspect",
            "Shows how a data file is read: its dialect, columns, types and first rows.",
            ["inspect rates.csv", "inspect census.xlsx --sheet Women --header 3"],
            [file, .. options.Select(option => option.Option)],
            parsed =>
            {
                var files = new InputFiles(terminal.CurrentFolder);
                var given = options
                    .Where(option => parsed.GetValue(option.Option) is { Length: > 0 })
                    .ToDictionary(option => option.Name, option => (IReadOnlyList<string>)parsed.GetValue(option.Option)!);
                return
                    given.GetValueOrDefault("header") is { } header
                    && !header.All(line => int.TryParse(line, out var number) && number >= 0)
                    ? throw new UsageException("--header needs the number of a line")
                    : Show(new FileRequest(files.Locate(parsed.GetRequiredValue(file)), given), files, terminal);
            }
        );
    }

    private static int Show(FileRequest request, InputFiles files, Terminal terminal)
    {
        var file = files.Open(request, terminal.Cancellation);
        terminal.Print(
            $"{files.Shown(request.FullPath)}: {Spelling.Counted(file.RowCount, "row")}, {Spelling.Counted(file.Columns.Count, "column")}"
        );
        file.Dialect.ToList().ForEach(fact => terminal.Print($"  {fact.Name}: {fact.Value}"));
        terminal.Out.WriteLine();
        TerminalTables.Print(
            terminal with
            {
                Width = null,
            },
            ["column", "type", "note"],
            [false, false, false],
            [
                .. file.Columns.Select(column =>
                    new[]
                    {
                        Spelling.Written(column.Name),
                        column.Fault is not null ? "unreadable"
                        : column.IsEmpty ? "empty"
                        : TypeNames.Noun(InputFiles.TypeOf(column)),
                        column.WhyText is { } why ? $"because {why}"
                        : column.Levels is { Count: <= 6 } levels ? string.Join(", ", levels)
                        : "",
                    }
                ),
            ]
        );
        terminal.Out.WriteLine();

        // Values are shown in full, since the point is to see what was read.
        var sound = file.Columns.Where(column => column.Fault is null).ToList();
        var table = files.Load(request, sound.ConvertAll(column => column.Name), span: null, Rows, terminal.Cancellation);
        if (sound.Count > 0)
        {
            TerminalTables.Print(
                terminal,
                table.Names,
                sound.ConvertAll(column => !InputFiles.TypeOf(column).IsText),
                [
                    .. Enumerable
                        .Range(0, table.RowCount)
                        .Select(row => sound.Select(column => table[column.Name].At(row).Written(InputFiles.TypeOf(column), 15)).ToArray()),
                ],
                file.RowCount - table.RowCount
            );
        }

        terminal.Report(file.Remarks.Select(remark => FileFaults.PassedOver.At(null, remark)));
        terminal.Report(
            file.Columns.Select(column => column.Fault)
                .Where(fault => fault is not null)
                .Select(fault => FileFaults.Unreadable.At(null, fault!.Message, fault.Fix))
        );
        return sound.Count == file.Columns.Count ? ExitStatus.Done : ExitStatus.Fault;
    }
}
