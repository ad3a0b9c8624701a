using Graunt.Demography.Schedules;
using MathNet.Numerics.Distributions;

namespace Graunt.Demography.Randomness;

/// <summary>A distribution whose parameters may vary from person to person.</summary>
internal abstract class Distribution(params IReadOnlyList<Schedule> parameters)
{
    public IReadOnlyList<Schedule> Parameters { get; } = parameters;

    public Dependence Dependence { get; } = parameters.Aggregate(Dependence.None, (all, parameter) => all | parameter.Dependence);

    public abstract double Draw(ref RandomStream random, in Circumstances at);

    public abstract double Density(double x, in Circumstances at);

    /// <summary>The same law with other <see cref="Parameters"/>.</summary>
    public abstract Distribution With(IReadOnlyList<Schedule> others);
}

internal enum Law
{
    /// <summary>The value, and nothing.</summary>
    Fixed,

    /// <summary>The mean and the standard deviation.</summary>
    Normal,

    /// <summary>The two bounds.</summary>
    Uniform,

    /// <summary>The shape and the scale.</summary>
    Weibull,

    /// <summary>The shape and the scale.</summary>
    Gamma,

    /// <summary>The median, and the standard deviation of the logarithm.</summary>
    LogNormal,
}

internal sealed class ParametricDistribution(Law law, Schedule first, Schedule second) : Distribution(first, second)
{
    public override Distribution With(IReadOnlyList<Schedule> others) => new ParametricDistribution(law, others[0], others[1]);

    public override double Draw(ref RandomStream random, in Circumstances at)
    {
        var (a, b) = (Parameters[0].At(at), Parameters[1].At(at));
        return law switch
        {
            Law.Normal => a + (b * random.Normal()),
            Law.Uniform => a + ((b - a) * random.Uniform()),
            Law.Weibull => b * Math.Pow(random.Exponential(), 1 / a),
            Law.Gamma => b * random.Gamma(a),
            Law.LogNormal => a * Math.Exp(b * random.Normal()),
            _ => a,
        };
    }

    public override double Density(double x, in Circumstances at)
    {
        var (a, b) = (Parameters[0].At(at), Parameters[1].At(at));
        return law switch
        {
            Law.Normal when b > 0 => Normal.PDF(a, b, x),
            Law.Uniform when a != b => ContinuousUniform.PDF(Math.Min(a, b), Math.Max(a, b), x),
            Law.Weibull => x > 0 ? Weibull.PDF(a, b, x) : 0,
            Law.Gamma => x > 0 ? Gamma.PDF(a, 1 / b, x) : 0,
            Law.LogNormal => x > 0 ? LogNormal.PDF(Math.Log(a), b, x) : 0,
            _ => double.NaN,
        };
    }
}

/// <param name="weights">They add up to 1.</param>
internal sealed class Mixture(IReadOnlyList<Distribution> parts, double[] weights)
    : Distribution([.. parts.SelectMany(part => part.Parameters)])
{
    public override Distribution With(IReadOnlyList<Schedule> others)
    {
        var changed = new List<Distribution>();
        foreach (var part in parts)
        {
            var taken = changed.Sum(earlier => earlier.Parameters.Count);
            changed.Add(part.With([.. others.Skip(taken).Take(part.Parameters.Count)]));
        }

        return new Mixture(changed, weights);
    }

    public override double Draw(ref RandomStream random, in Circumstances at)
    {
        var chosen = 0;
        var left = random.Uniform() - weights[0];
        while (left > 0 && chosen + 1 < parts.Count)
        {
            chosen++;
            left -= weights[chosen];
        }

        return parts[chosen].Draw(ref random, at);
    }

    public override double Density(double x, in Circumstances at)
    {
        var density = 0.0;
        for (var i = 0; i < parts.Count; i++)
        {
            density += weights[i] * parts[i].Density(x, at);
        }

        return density;
    }
}
