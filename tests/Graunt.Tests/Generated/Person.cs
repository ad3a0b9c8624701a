namespace Graunt.Tests.Generated;

/// <summary>All that the reference simulator knows of someone.</summary>
internal sealed class Person
{
    public double Birth { get; init; }
    public bool IsMale { get; init; }
    public double Frailty { get; init; } = 1;
    public int Area { get; set; } = 1;
    public int Parity { get; set; }
    public bool IsIll { get; set; }
    public bool IsGone { get; set; }

    /// <summary>NaN until it happens, so that every comparison with it is false, as with a missing value.</summary>
    public double LastChildbirth { get; set; } = double.NaN;

    public double LastInfection { get; set; } = double.NaN;

    /// <summary>When the model's one waiting event is due: NaN while its condition is false, and infinite once it has happened.</summary>
    public double Due { get; set; } = double.NaN;

    public double Age(double time) => time - Birth;
}
