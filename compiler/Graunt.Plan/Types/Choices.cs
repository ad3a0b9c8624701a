using System.Text;

namespace Graunt.Plan.Types;

/// <summary>Spells the members of an enumeration as a script's categories: ForwardKey is forward_key.</summary>
internal static class Choices
{
    public static string[] Words(Type enumeration) => Array.ConvertAll(Enum.GetNames(enumeration), Spelt);

    public static string Word(this Enum member) => Spelt(member.ToString());

    /// <param name="word">One of the enumeration's <see cref="Words"/>.</param>
    public static T Member<T>(string word)
        where T : struct, Enum => (T)Member(typeof(T), word);

    private static object Member(Type enumeration, string word) =>
        Enum.Parse(enumeration, word.Replace("_", "", StringComparison.Ordinal), ignoreCase: true);

    private static string Spelt(string name)
    {
        var word = new StringBuilder();
        foreach (var letter in name)
        {
            if (char.IsUpper(letter) && word.Length > 0)
            {
                word.Append('_');
            }

            word.Append(char.ToLowerInvariant(letter));
        }

        return word.ToString();
    }
}
