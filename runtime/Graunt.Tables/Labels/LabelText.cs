using System.Text;

namespace Graunt.Tables.Labels;

internal static class LabelText
{
    private const string Variants = "àâäéèêëîïôöùûüç‐‑‒–—−’";
    private const string Plain = "aaaeeeeiioouuuc------'";

    /// <summary>Lower case, without French accents, and with one kind of dash and single blanks.</summary>
    public static string Fold(ReadOnlySpan<char> text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var typed in text.Trim())
        {
            var letter = char.IsWhiteSpace(typed) ? ' ' : char.ToLowerInvariant(typed);
            var isCombiningAccent = letter is >= '\u0300' and <= '\u036f';
            if (!isCombiningAccent && !(letter == ' ' && folded.Length > 0 && folded[^1] == ' '))
            {
                var index = Variants.IndexOf(letter);
                folded.Append(index >= 0 ? Plain[index] : letter);
            }
        }

        return folded.ToString();
    }

    /// <summary>A cell as a message quotes it: on one line, and cut if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int longest = 60;
        var shown =
            text.Length > longest ? $"{text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)]}…" : text.ToString();
        return $"\"{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}\"";
    }
}
