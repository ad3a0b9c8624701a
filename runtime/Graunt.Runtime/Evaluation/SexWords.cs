using Graunt.Tables.Labels;

namespace Graunt.Runtime.Evaluation;

/// <summary>The sexes as the language spells them.</summary>
internal static class SexWords
{
    /// <summary>Null for anything but female and male, such as a total.</summary>
    public static Sex? Parse(string? word) =>
        word switch
        {
            "female" => Sex.Female,
            "male" => Sex.Male,
            _ => null,
        };

    /// <summary>A label such as "M" or "femmes" as female, male or both; null if it is none of these.</summary>
    public static string? Read(string label)
    {
        var sex = SexLabels.Parse(label);
        return sex == SexLabel.Unknown ? null : sex.ToString().ToLowerInvariant();
    }

    /// <summary>The one definition of <see cref="Operator.SexOf"/>.</summary>
    /// <param name="place">Where the label stands, as in " in line 4", for a message.</param>
    public static string Read(string label, SourceSpan span, Func<string> place) =>
        Read(label)
        ?? throw RunFaults.TableRows.Stop(
            span,
            $"\"{label}\"{place()} is not a sex",
            "write female or male, F or M; or leave the row out with where"
        );
}
