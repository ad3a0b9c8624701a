using System.CommandLine;
using Graunt.Runtime.Results;

namespace Graunt.Cli.Commands;

internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> first = new("DIR1") { Description = "The results of one run." },
            second = new("DIR2") { Description = "The results of another." };
        return CommandLine.Command(
            "diff",
            "Says which parameters, inputs and results differ between two runs, and by how much.",
            ["diff results/before results/after"],
            [first, second],
            parsed =>
            {
                var files = new InputFiles(terminal.CurrentFolder);
                string Folder(Argument<string> argument)
                {
                    var path = files.Locate(parsed.GetRequiredValue(argument));
                    return File.Exists(path) ? Path.GetDirectoryName(path)! : path;
                }
                new RunComparison(Folder(first), Folder(second), files, terminal.Cancellation)
                    .Differences()
                    .DefaultIfEmpty("The two runs have the same parameters, inputs and results.")
                    .ToList()
                    .ForEach(terminal.Print);
                return ExitStatus.Done;
            }
        );
    }
}
