using Graunt.Reporting.Html;

namespace Graunt.Runtime.Results;

/// <summary>Checks an <c>expect</c>. A claim about a list must hold for each of its values, and one that is missing does not hold.</summary>
internal static class Expectations
{
    // Two ways of computing one number differ in their last digits.
    private const double Rounding = 1e-12;

    public static ReportCheck Check(ExpectItem expect, Evaluator evaluator)
    {
        var comparison = expect.Claim is Operation operation && operation.Operator.IsComparison() ? operation : null;
        var sides = comparison?.Operands.Select(evaluator.List).ToArray() ?? [];
        var holds =
            comparison is { Operator: Operator.Equal } && sides is [NumberColumn left, NumberColumn right]
                ? AreClose(
                    left.Values,
                    right.Values,
                    expect.Tolerance is null ? [Rounding] : ((NumberColumn)evaluator.List(expect.Tolerance)).Values,
                    expect
                )
                : Array.ConvertAll(((NumberColumn)evaluator.List(expect.Claim)).Values, value => value == 1);
        var failed = Array.IndexOf(holds, false);
        var (shown, claim) = (Math.Max(0, failed), expect.Span with { Start = expect.Claim.Span.Start });
        string Side(int i, int digits) => sides[i].At(Math.Min(shown, sides[i].Length - 1)).Written(comparison!.Operands[i].Type, digits);
        var precision = sides.Length == 2 && holds.Length > 0 && failed >= 0 && Side(0, 6) == Side(1, 6) ? 16 : 6;
        var values =
            holds.Length == 0
                ? "there is no value to check"
                : (
                    sides.Length == 2 ? $"the left side is {Side(0, precision)}, and the right side is {Side(1, precision)}"
                    : failed < 0 ? "it is true"
                    : "it is not true"
                ) + (holds.Length > 1 ? $", in value {shown + 1:N0} of {holds.Length:N0}" : "");
        var passes = failed < 0 && holds.Length > 0;
        if (!passes)
        {
            evaluator.Frame.Notices.Add(RunFaults.ExpectationFails.At(claim, "this expectation does not hold", values));
        }

        return new ReportCheck(claim.Text, passes, values);
    }

    private static bool[] AreClose(double[] left, double[] right, double[] tolerance, ExpectItem expect)
    {
        var lengths = new[]
        {
            (left, ((Operation)expect.Claim).Operands[0]),
            (right, ((Operation)expect.Claim).Operands[1]),
            (tolerance, expect.Tolerance),
        }
            .Where(part => part.Item2?.Type.Shape == Shape.List)
            .Select(part => part.Item1.Length)
            .Distinct()
            .ToList();
        if (lengths.Count > 1)
        {
            throw RunFaults.TableRows.Stop(
                expect.Claim.Span,
                $"these lists have {lengths[0]:N0} and {lengths[1]:N0} values",
                "join the tables, so that their rows are paired by keys"
            );
        }

        var isRelative = expect.Tolerance is null or { Type.Kind: Kind.Probability };
        static double At(double[] values, int i) => values[values.Length == 1 ? 0 : i];
        return
        [
            .. Enumerable
                .Range(0, lengths.FirstOrDefault(1))
                .Select(i =>
                    Math.Abs(At(left, i) - At(right, i))
                    <= (At(tolerance, i) * (isRelative ? Math.Abs(At(right, i)) : 1)) + (Rounding * Math.Abs(At(right, i)))
                ),
        ];
    }
}
