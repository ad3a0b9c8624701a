namespace Graunt.Plan;

/// <summary>The file that a call names, and the arguments that say how to read it, each as a list of words.</summary>
internal sealed record FileRequest(string FullPath, IReadOnlyDictionary<string, IReadOnlyList<string>> Options)
{
    /// <summary>Equal for two requests that read the same file in the same way.</summary>
    public string Key => string.Join('\n', Options.Select(option => $"{option.Key}={string.Join('\0', option.Value)}").Prepend(FullPath));

    public static FileRequest Of(CallSite read)
    {
        var options = new SortedDictionary<string, IReadOnlyList<string>>(StringComparer.Ordinal);
        foreach (var option in ReadCall.Options.Where(read.Has))
        {
            options[option.Name] = read.Words(option);
        }

        return new FileRequest(PathOf(read), options);
    }

    /// <summary>A path starts from where its text was written: a script's folder, a parameter file's, or the current one.</summary>
    public static string PathOf(CallSite call)
    {
        var path = call.Known(call.BuiltIn.File!)[0];
        return Locate(path.Value.Text ?? "", path.Origin);
    }

    public static string Locate(string path, SourceSpan written)
    {
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal))
        {
            throw FileFaults.Unreadable.Stop(written, "this is not the name of a file", "give a path such as \"data/rates.csv\"");
        }

        return Path.GetFullPath(path.Replace('\\', '/'), written.Source.Folder);
    }
}
