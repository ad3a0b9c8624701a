using System.Globalization;
using System.Text.RegularExpressions;
using Graunt.Tables.Labels;

namespace Graunt.Runtime.BuiltIns;

/// <summary>A reference's age classes.</summary>
/// <param name="Ages">Null if the labels are only names.</param>
internal sealed partial record AgeClasses(string[] Labels, Classes<AgeGroup>? Ages)
{
    public int Count => Labels.Length;

    public static AgeClasses Of(Classes<AgeGroup> ages) => new([.. ages.Select(age => age.ToString())], ages);

    /// <summary>Each column heading's ages. Bare numbers are lower bounds, and the last of those is open.</summary>
    public static AgeGroup[] Parse(string[] headings, Arguments call)
    {
        var labels = Array.ConvertAll(headings, heading => ClassLabels.TryParseAge(heading, out _, out _) ? heading : Tidy(heading));
        var bounds = Array.ConvertAll(labels, label =>
            double.TryParse(label, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var age) ? age : double.NaN
        );
        if (Array.TrueForAll(bounds, double.IsFinite))
        {
            return Array.ConvertAll(bounds, bound => new AgeGroup(
                bound,
                bounds.Where(other => other > bound).Append(double.PositiveInfinity).Min()
            ));
        }

        try
        {
            var (lower, upper) = ClassLabels.Ages(labels);
            return [.. lower.Zip(upper, (from, to) => new AgeGroup(from, to))];
        }
        catch (LabelException fault)
        {
            throw call.Fault(
                SkeletonCalls.Reference,
                $"in the reference's headings, {fault.Message}",
                "head each column of counts like 20-29 or 80+, and leave out any other with select"
            );
        }
    }

    /// <summary>The cells that name a class in a table.</summary>
    public List<(string Name, Scalar Cell)> Key(int index) => Key(index, Headings.Ages, AgeStructureMethod.ClassName);

    public List<(string Name, Scalar Cell)> Key(int index, ClassHeading<AnAgeGroup> bounds, Heading<AText> name) =>
        (Ages is null ? new ResultRow { [name] = Labels[index] } : new ResultRow { [bounds] = Ages[index] }).Cells;

    public Classes<AgeGroup> RequireAges(Arguments call, Parameter property, string purpose) =>
        Ages
        ?? throw call.Fault(
            property,
            $"{purpose} needs ages, but the reference's classes are only names",
            "head its columns like 20-29 and 80+"
        );

    /// <summary>For each of the wider classes in an argument, the classes that make it up.</summary>
    public (AgeClasses Wider, int[][] Groups) Group(Classes<AgeGroup> wider, Arguments call, Parameter property)
    {
        var ages = RequireAges(call, property, property.Name);
        int[][] groups = [.. wider.Select(wide => Enumerable.Range(0, Count).Where(age => IsInside(ages[age], wide)).ToArray())];
        var fix = $"cut only where the classes meet, and cover them all: {string.Join(", ", Labels)}";
        var left = Enumerable.Range(0, Count).Except(groups.SelectMany(group => group)).FirstOrDefault(-1);
        if (left >= 0)
        {
            throw call.Fault(property, $"the class {Labels[left]} lies in none of these classes", fix);
        }

        var empty = Array.FindIndex(groups, group => group.Length == 0);
        return empty >= 0
            ? throw call.Fault(property, $"no class lies in the ages {wider[empty]}", fix)
            : (Of(new Classes<AgeGroup>([.. groups.Select(group => Span(ages, group, call, property))])), groups);
    }

    public static bool IsInside(AgeGroup part, AgeGroup whole) =>
        part.Lower >= whole.Lower - Interval.Tolerance && part.Upper <= whole.Upper + Interval.Tolerance;

    // A merged class is named by what it holds, so that 15..29 over classes from 18 is not passed off as starting at 15.
    private static AgeGroup Span(Classes<AgeGroup> ages, int[] group, Arguments call, Parameter property) =>
        group.Skip(1).All(age => ages[age].Lower <= ages[age - 1].Upper + Interval.Tolerance)
            ? new AgeGroup(ages[group[0]].Lower, ages[group[^1]].Upper)
            : throw call.Fault(
                property,
                $"the classes from {ages[group[0]].Lower} on have a gap, so they cannot be added",
                "keep the two sides of the gap apart"
            );

    // Statistical programs write 20-29 as age_20_29 or X20.29, and 80+ as age_80_plus or X80.
    private static string Tidy(string heading)
    {
        if (Prefixed().Match(heading) is not { Success: true, Groups: [_, var start, var rest] })
        {
            return heading;
        }

        return start.Value
            + rest.Value switch
            {
                "." or "_" => "+",
                ['.' or '_', >= '0' and <= '9', ..] end => $"-{end[1..]}",
                var words => words.Replace('_', ' '),
            };
    }

    [GeneratedRegex("^(?:age|a|x)?[_ .]?([0-9]+)(.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Prefixed();
}
