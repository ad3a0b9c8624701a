using System.Text.RegularExpressions;

namespace Graunt.Tests.Language;

/// <summary>Fixes/README.md gives the format of the entries.</summary>
public class FixTests : ScriptTests
{
    private static readonly string Folder = Repository.File("tests/Graunt.Tests/Language/Fixes");

    public static TheoryData<string> Topics => [.. Directory.GetFiles(Folder, "*.txt").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Topics))]
    public void The_fix_that_a_diagnostic_offers_works(string topic)
    {
        var before = "";
        var entries = new List<(string Heading, string Body)>();
        foreach (
            var part in Regex
                .Split(File.ReadAllText(Path.Combine(Folder, topic)), @"^(?=== |-- before$)", RegexOptions.Multiline)
                .Where(part => part != "")
        )
        {
            var (heading, body) = (part.Split('\n', 2)[0], part.Split('\n', 2)[1]);
            if (heading == "-- before")
            {
                before = body;
            }
            else
            {
                entries.Add((heading[3..], before + body));
            }
        }

        Assert.NotEmpty(entries);
        Assert.All(entries, entry =>
        {
            var (code, words) = (entry.Heading[..4], entry.Heading[5..]);
            var fixes = Regex
                .Matches(Run(entry.Body, "$1").Error, $@"\[{code}\].*\n(?: .*\n)+")
                .SelectMany(diagnostic => diagnostic.Value.Split('\n'))
                .Where(line => line.TrimStart().StartsWith("= "));
            Assert.Contains(fixes, fix => fix.Contains(words));
            Assert.DoesNotContain($"[{code}]", Run(entry.Body, "$2").Succeeded().Error);
        });
    }

    private Outcome Run(string entry, string side)
    {
        var parts = Regex.Split(
            Regex.Replace(entry, "«(.*?)»⇒«(.*?)»", side, RegexOptions.Singleline),
            @"^-- file (.+)\n",
            RegexOptions.Multiline
        );
        foreach (var file in parts.Skip(1).Chunk(2))
        {
            Work.Folder.Write(file[0], file[1]);
        }

        return Work.Try(parts[0]);
    }
}
