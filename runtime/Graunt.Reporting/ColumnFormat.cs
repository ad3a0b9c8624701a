namespace Graunt.Reporting;

/// <summary>One rounding for a set of values, so that their digits line up. Shares come out in percent.</summary>
internal sealed class ColumnFormat
{
    private const int UsualDigits = 3;
    private const int LeastDigits = 2;
    private const int MostDigits = 6;

    private readonly Measure measure;
    private readonly bool grouped;

    /// <param name="leastDecimals">Used if the values have that many.</param>
    public ColumnFormat(Measure measure, IEnumerable<double> values, int leastDecimals = 0)
    {
        this.measure = measure;
        var shown = values.Select(Scaled).Where(value => Math.Abs(value) < ShownNumber.LargestPlain).ToArray();
        Decimals = ChooseDecimals(shown, leastDecimals);

        // A bare number of four digits is often a year.
        grouped = measure == Measure.Count || (measure != Measure.Date && shown.Any(value => Math.Abs(value) >= 10_000));
    }

    public int Decimals { get; }

    public string Text(double value) =>
        value switch
        {
            double.NaN => "missing",
            double.PositiveInfinity => "∞",
            double.NegativeInfinity => "-∞",
            _ when measure == Measure.Condition => value == 0 ? "false" : "true",
            _ when measure == Measure.Day => ShownNumber.Day(value),
            _ => Digits(Scaled(value)),
        };

    private double Scaled(double value) => measure == Measure.Share ? value * 100 : value;

    private string Digits(double value)
    {
        if (Math.Abs(value) >= ShownNumber.LargestPlain)
        {
            return ShownNumber.Scientific(value);
        }

        // Rounding must not turn a little into nothing, nearly all into all, or December into the next year.
        var places = Decimals;
        if (value != 0 && Math.Abs(value) * Math.Pow(10, places) <= 0.5)
        {
            places = ShownNumber.DecimalsFor(Math.Abs(value), LeastDigits);
            return places > ShownNumber.MostDecimals
                ? ShownNumber.Scientific(value)
                : ShownNumber.Fixed(value, places, grouped).TrimEnd('0');
        }

        while (places <= ShownNumber.MostDecimals && Misleads(value, Math.Round(value, places, MidpointRounding.AwayFromZero)))
        {
            places++;
        }

        return ShownNumber.Fixed(value, places, grouped);
    }

    private bool Misleads(double value, double rounded) =>
        !ShownNumber.IsExact(value, 0)
        && ((measure == Measure.Share && rounded == 100) || (measure == Measure.Date && rounded == Math.Ceiling(value)));

    private int ChooseDecimals(double[] values, int least)
    {
        var magnitudes = values.Select(Math.Abs).Where(magnitude => magnitude >= 1e-5).Order().ToArray();
        if (magnitudes.Length == 0)
        {
            return 0;
        }

        var most = Math.Min(ShownNumber.MostDecimals, ShownNumber.DecimalsFor(magnitudes[^1], MostDigits));
        var wanted = measure == Measure.Date ? 2 : ShownNumber.DecimalsFor(magnitudes[magnitudes.Length / 2], UsualDigits);
        if (measure is not (Measure.Count or Measure.Date))
        {
            // The smallest value and the spread each keep two digits.
            var spread = values.Max() - values.Min();
            wanted = Math.Max(wanted, ShownNumber.DecimalsFor(magnitudes[0], LeastDigits));
            wanted = spread > 1e-9 * magnitudes[^1] ? Math.Max(wanted, ShownNumber.DecimalsFor(spread, LeastDigits)) : wanted;
        }

        wanted = Math.Min(Math.Max(wanted, least), most);
        return Enumerable.Range(0, wanted).FirstOrDefault(fewer => magnitudes.All(value => ShownNumber.IsExact(value, fewer)), wanted);
    }
}
