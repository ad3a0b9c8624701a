using Graunt.Runtime.Files;

namespace Graunt.Runtime.Cluster;

internal sealed record SavedText(string Name, string Text, string Folder, string? FullPath, int FirstLine)
{
    public static SavedText Of(SourceText source) => new(source.Name, source.Text, source.Folder, source.FullPath, source.FirstLine);

    public SourceText ToSource() => new(Name, Text, Folder) { FullPath = FullPath, FirstLine = FirstLine };
}

internal sealed record SavedSetting(string Name, SavedText Source, int Start, int End);

/// <summary>All that a task needs to compile the study as it was when it was submitted.</summary>
/// <param name="Step">The experiment's name in the plan.</param>
/// <param name="Inputs">The hash of each data file, by its full path.</param>
internal sealed record SavedPlan(
    string Build,
    string Step,
    long Seed,
    string CurrentFolder,
    string Store,
    IReadOnlyList<SavedText> Scripts,
    IReadOnlyList<SavedSetting> Settings,
    IReadOnlyDictionary<string, string> Inputs
)
{
    public static SavedPlan Of(ExperimentWork work, IEnumerable<string> dataFiles, string currentFolder)
    {
        var plan = work.Call.Frame.Execution.Plan;
        var settings = plan
            .Parameters.Where(parameter => parameter.IsReplaced)
            .Select(parameter => new SavedSetting(
                parameter.Name,
                SavedText.Of(parameter.Written.Source),
                parameter.Written.Start,
                parameter.Written.End
            ));
        var inputs = dataFiles.ToDictionary(path => path, path => work.Options.Files.HashOf(path));
        var scripts = plan.Scripts.Select(SavedText.Of);
        return new(Release.Build, work.Step.Name, work.Options.Seed, currentFolder, work.Store.Folder, [.. scripts], [.. settings], inputs);
    }

    /// <summary>Refuses another build of Graunt, and an input that is no longer the same.</summary>
    public void Check(InputFiles files)
    {
        if (Build != Release.Build)
        {
            throw FileFaults.Cluster.Stop(
                null,
                "Graunt has been replaced by another build since the job was submitted",
                "run the same command again"
            );
        }

        foreach (var (path, hash) in Inputs)
        {
            if (!File.Exists(path))
            {
                throw FileFaults.Cluster.Stop(
                    null,
                    $"the input {files.Shown(path)} is not there on the node",
                    "keep inputs in a folder that all nodes share"
                );
            }

            if (files.HashOf(path) != hash)
            {
                throw FileFaults.Cluster.Stop(
                    null,
                    $"the input {files.Shown(path)} has changed since the job was submitted",
                    "restore it, or submit again to use the new one"
                );
            }
        }
    }
}
