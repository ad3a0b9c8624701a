using System.Globalization;
using Graunt.Tables.Reading;

namespace Graunt.Runtime.BuiltIns;

/// <summary>The lines of a SOCSIM file as words between blanks. It passes over comments, empty lines and quotes, which R puts around text.</summary>
/// <param name="name">The file as a message names it.</param>
internal sealed class WordReader(TextReader text, string name, CancellationToken cancellation)
{
    private const int MostWords = 32;
    private const int LongestShown = 40;

    private readonly Range[] words = new Range[MostWords];
    private string line = "";

    public string Name => name;

    /// <summary>From 1.</summary>
    public int Line { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int word] => line.AsSpan(words[word]).Trim('"');

    public bool Next()
    {
        while (text.ReadLine() is { } next)
        {
            cancellation.ThrowIfCancellationRequested();
            (line, Line, Count) = (next, Line + 1, 0);
            var comment = line.AsSpan().IndexOfAny('*', '#');
            var end = comment >= 0 ? comment : line.Length;
            for (var at = 0; at < end && Count < MostWords; at++)
            {
                var first = at;
                while (at < end && !IsBlank(line[at]))
                {
                    at++;
                }

                if (at > first)
                {
                    words[Count++] = first..at;
                }
            }

            if (Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>R writes 100000 as 1e+05, which SOCSIM reads as 1, so only digits will do.</summary>
    public int Whole(int word, string what, int lowest, int highest) =>
        int.TryParse(this[word], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
        && value >= lowest
        && value <= highest
            ? value
            : throw Fault(
                $"{what} is {Shown(word)}, but must be a whole number from {lowest:N0} to {highest:N0}",
                this[word].Contains("e+", StringComparison.OrdinalIgnoreCase)
                    ? "write it in full; in R, set options(scipen = 99)"
                    : "correct it"
            );

    public double Number(int word, string what) =>
        double.TryParse(this[word], NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) && value >= 0
            ? value
        : this[word].Contains(',')
            ? throw Fault($"{Shown(word)} has a comma, at which SOCSIM would stop reading it", "write a decimal point")
        : throw Fault($"{what} is {Shown(word)}, but must be a number, and not negative", "correct it");

    public string Shown(int word)
    {
        var printable = string.Concat(
            this[word][..Math.Min(LongestShown, this[word].Length)].ToArray().Select(c => char.IsControl(c) ? '?' : c)
        );
        return this[word].Length > LongestShown ? $"{printable}..."
            : printable.Length == 0 ? "empty"
            : printable;
    }

    public ReadException Fault(string message, string fix) => Fault(Line, message, fix);

    public ReadException Fault(int earlierLine, string message, string fix) => new($"line {earlierLine} of {name}: {message}", fix);

    // Old editors end a file with Ctrl-Z.
    private static bool IsBlank(char character) => char.IsWhiteSpace(character) || character == '\u001a';
}
