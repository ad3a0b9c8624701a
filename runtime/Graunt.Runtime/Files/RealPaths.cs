namespace Graunt.Runtime.Files;

internal static class RealPaths
{
    private const int MostLinks = 40;

    public static StringComparer Comparer => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>A full path with every link along it followed, so that two names of one file compare equal.</summary>
    public static string Of(string path, int links = 0)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = Of(parent, links);
        var here = Path.Combine(folder, Path.GetFileName(path));
        return links < MostLinks && new FileInfo(here).LinkTarget is { } target ? Of(Path.GetFullPath(target, folder), links + 1) : here;
    }

    /// <summary>A path for a record that others will read: from a folder, or from the home folder so that it holds no user's name.</summary>
    public static string Portable(string path, string from)
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        bool IsAtHome(string other)
        {
            var relative = home.Length > 1 ? Path.GetRelativePath(home, other) : "..";
            return !relative.StartsWith("..", StringComparison.Ordinal) && !Path.IsPathRooted(relative);
        }
        return (
            IsAtHome(path) && !IsAtHome(from) ? Path.Combine("~", Path.GetRelativePath(home, path)) : Path.GetRelativePath(from, path)
        ).Replace('\\', '/');
    }

    public static string FromPortable(string path, string from) =>
        path.StartsWith("~/", StringComparison.Ordinal)
            ? Path.GetFullPath(path[2..], Environment.GetFolderPath(Environment.SpecialFolder.UserProfile))
            : Path.GetFullPath(path, from);
}
