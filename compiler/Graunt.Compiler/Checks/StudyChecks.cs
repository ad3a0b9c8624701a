using Graunt.Compiler.Typing;

namespace Graunt.Compiler.Checks;

/// <summary>Checks on a study's seed, and on its outputs, figures, notes and expectations.</summary>
internal static class StudyChecks
{
    private static readonly Parameter Tolerance = new("within", DataType.Unknown, "") { Bounds = Bounds.NotNegative };

    public static IEnumerable<Diagnostic> Of(TypedStudy study, ParameterReach reach)
    {
        var tolerances = study.Items.OfType<TypedExpect>().Select(expect => expect.Tolerance).OfType<TypedExpression>();
        var negative = tolerances.Select(tolerance => ArgumentChecks.OutOfBounds(Tolerance, tolerance));
        return negative.Append(UnknownSeed(study)).OfType<Diagnostic>().Concat(StartingValues(study, reach));
    }

    private static Diagnostic? UnknownSeed(TypedStudy study) =>
        study.Heading?[StudyBlock.Seed] is { IsFaulty: false, Known: null or { IsMissing: true } } seed
            ? MeaningFaults.Misplaced.At(seed.Span, "the seed must be known before the run", "write a whole number, or a param")
            : null;

    private static IEnumerable<Diagnostic> StartingValues(TypedStudy study, ParameterReach reach)
    {
        var models = study.Types.Declarations.Definitions.Values.OfType<ModelSyntax>();
        var names = models.SelectMany(model => model.Block.Members.OfType<AdjustSyntax>()).Select(adjust => adjust.Name.Text).ToHashSet();
        var adjusted = study.Definitions.Where(definition => definition.Role == Role.Parameter && names.Contains(definition.Name)).ToList();
        if (adjusted.Count == 0)
        {
            yield break;
        }

        foreach (var item in study.Items.Where(item => item is not TypedExpect))
        {
            var read = item.Values.SelectMany(reach.Of).ToHashSet();
            var unfitted = adjusted
                .Where(parameter => read.Contains(parameter.Value))
                .Select(parameter => parameter.Name)
                .Distinct()
                .Order(StringComparer.Ordinal)
                .ToList();
            if (unfitted.Count > 0)
            {
                yield return MeaningFaults.StartingValue.At(
                    (item as TypedOutput)?.Name.Span ?? item.Span,
                    $"this reads {Spelling.List(unfitted)} at the starting value, not as fitted",
                    "wrap the value in under(CALIBRATION, ...)"
                );
            }
        }
    }
}
