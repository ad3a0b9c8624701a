namespace Graunt.Demography.Projections;

/// <summary>Members of a cohort who have the same risks in the tolls that are being taken.</summary>
/// <param name="Counts">By state.</param>
/// <param name="Risks">For each crisis; empty for those whom no toll can reach.</param>
internal sealed record Layer(double[] Counts, double[] Risks)
{
    public double Total
    {
        get
        {
            var total = 0.0;
            foreach (var count in Counts)
            {
                total += count;
            }

            return total;
        }
    }

    public double RiskIn(int crisis) => crisis < Risks.Length ? Risks[crisis] : 0;

    public Layer Times(double factor) => this with { Counts = Array.ConvertAll(Counts, count => count * factor) };

    public void Add(double[] counts)
    {
        for (var state = 0; state < counts.Length; state++)
        {
            Counts[state] += counts[state];
        }
    }
}

/// <summary>People of one sex who were born evenly between two dates, or all on one.</summary>
internal sealed class Cohort(Period births, int states)
{
    public Period Births { get; set; } = births;

    /// <summary>It is never merged with the cohort born just before.</summary>
    public bool StartsApart { get; set; }

    /// <summary>The first holds those whom no toll can reach, such as newcomers.</summary>
    public Layer[] Layers { get; set; } = [new(new double[states], [])];

    public double[] Unmarked => Layers[0].Counts;

    public double Total
    {
        get
        {
            var total = 0.0;
            foreach (var layer in Layers)
            {
                total += layer.Total;
            }

            return total;
        }
    }

    /// <summary>Keeps those born before a date, and gives the others.</summary>
    public Cohort CutAt(double date)
    {
        var share = (Births.Upper - date) / Births.Width;
        var younger = new Cohort(Births with { Lower = date }, states) { Layers = Array.ConvertAll(Layers, layer => layer.Times(share)) };
        Layers = Array.ConvertAll(Layers, layer => layer.Times(1 - share));
        Births = Births with { Upper = date };
        return younger;
    }
}
