using System.Security.Cryptography;
using System.Text;

namespace Graunt.Runtime.BuiltIns;

/// <summary>A hash of what an expression computes: its structure, its constants and its files, but no name, place or comment.</summary>
internal sealed class Fingerprints(Execution execution)
{
    private readonly Dictionary<Step, string> ofSteps = [];

    public static string Hash(params IEnumerable<string?> parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(parts.Select(part => $"{part?.Length}:{part}")))));

    public string Of(Expression? expression) =>
        expression switch
        {
            null or UsedColumns => "",
            StepReference reference => Hash($"{reference.Type.Kind}", Of(reference.Step)),
            _ => Hash([expression.GetType().Name, $"{expression.Type.Kind} {expression.Type.Shape}", .. Parts(expression)]),
        };

    private IEnumerable<string> Parts(Expression expression) =>
        expression switch
        {
            Constant constant => [$"{constant.Value:R}"],
            TextConstant text => text.Value is null ? [] : [text.Value],
            Variable variable => [variable.Parameter],
            ColumnReference column => [column.Name],
            Operation operation => [$"{operation.Operator}", .. operation.Operands.Select(Of)],
            Fields fields => fields.Items.SelectMany(field => new[] { field.Name, Of(field.Value) }),
            Call call =>
            [
                call.BuiltIn.Name,
                string.Join(' ', call.Defaulted.Select(parameter => parameter.Name)),
                .. call.BuiltIn.Parameters.Select((parameter, i) => Argument(call, parameter, call.Arguments[i])),
            ],
            _ => expression.Children.Select(Of),
        };

    // A file counts by its content, and an inline table not by the lines that it stands on.
    private string Argument(Call call, Parameter parameter, Expression? argument) =>
        argument switch
        {
            TextConstant path when ReferenceEquals(parameter, call.BuiltIn.File) => OfFiles(path, call.BuiltIn.Companion),
            _ when ReferenceEquals(parameter, InlineTableCall.Lines) => "",
            _ => Of(argument),
        };

    private string Of(Step step)
    {
        if (!ofSteps.TryGetValue(step, out var fingerprint))
        {
            fingerprint = Of(step.Value);
            ofSteps[step] = fingerprint;
        }

        return fingerprint;
    }

    private string OfFiles(TextConstant written, string? companion)
    {
        var (files, span) = (execution.Options.Files, written.Span);
        var path = FileRequest.Locate(written.Value!, span);
        return files.HashOf(path, span) + (files.Beside(path, companion) is { } second ? files.HashOf(second, span) : "");
    }
}
