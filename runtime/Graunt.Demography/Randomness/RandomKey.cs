namespace Graunt.Demography.Randomness;

/// <summary>Names a source of random numbers by what it is for, so that no draw depends on the order in which things are computed.</summary>
internal readonly record struct RandomKey(ulong Value)
{
    public static RandomKey Of(long seed) => new RandomKey(0).With((ulong)seed);

    public RandomKey With(ulong part) => new(RandomStream.Mix(Value ^ RandomStream.Mix(part + RandomStream.Increment)));

    public RandomKey With(int part) => With((ulong)part);

    public RandomKey With(string name) => name.Aggregate(With(name.Length), (key, character) => key.With(character));

    public RandomStream Stream() => new(Value);
}

/// <summary>SplitMix64 (Steele, Lea and Flood, 2014).</summary>
internal struct RandomStream(ulong state)
{
    public const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong state = state;

    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform()
    {
        state += Increment;
        return ((long)(Mix(state) >> 12) + 0.5) * (1.0 / (1L << 52));
    }

    public int Below(int count) => (int)(Uniform() * count);

    public bool Chance(double probability) => Uniform() < probability;

    public double Exponential() => -Math.Log(Uniform());

    /// <summary>Box and Muller (1958).</summary>
    public double Normal() => Math.Sqrt(2 * Exponential()) * Math.Cos(2 * Math.PI * Uniform());

    /// <summary>With scale 1, by Marsaglia and Tsang (2000).</summary>
    public double Gamma(double shape)
    {
        if (shape < 1)
        {
            return Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);
        }

        var d = shape - (1.0 / 3);
        while (true)
        {
            var z = Normal();
            var root = 1 + (z / Math.Sqrt(9 * d));
            var v = root * root * root;
            if (root > 0 && -Exponential() < (z * z / 2) + d - (d * v) + (d * Math.Log(v)))
            {
                return d * v;
            }
        }
    }

    /// <summary>One of the two nearest whole numbers, with the given mean.</summary>
    public int Round(double mean) => (int)(mean + Uniform());

    /// <summary>Moves a simple random sample of the items to their front.</summary>
    public void Sample<T>(Span<T> items, int count)
    {
        for (var i = 0; i < count; i++)
        {
            var chosen = i + Below(items.Length - i);
            (items[i], items[chosen]) = (items[chosen], items[i]);
        }
    }
}
