using Graunt.Simulation.People;

namespace Graunt.Simulation.Engine;

/// <summary>
/// A rate along people's life lines. Its factors in age, sex, time and own states are tabulated once for each kind of
/// person; the others, such as a relative's state or a frailty, are read for the person and multiply the table.
/// </summary>
internal sealed class Hazard
{
    // Expected events too few for any simulation to show.
    private const double Negligible = 1e-6;

    private readonly World world;
    private readonly string name;
    private readonly Lives lives;
    private readonly Schedule tabulated;
    private readonly Schedule? personal;
    private readonly Dependence strata;
    private readonly double? tabulatesFrom;
    private readonly Surface?[] common = new Surface?[4];
    private readonly Dictionary<(int Kind, ulong States), Surface> others = [];

    /// <param name="name">Under which the world keeps its tables.</param>
    /// <param name="tabulatesFrom">By default, the date at which each kind of person is first met.</param>
    public Hazard(Schedule rate, World world, string name, double? tabulatesFrom = null)
    {
        (Rate, this.world, this.name, this.tabulatesFrom) = (rate, world, name, tabulatesFrom);
        lives = world.Lives;
        var factors = rate.Factors.ToLookup(factor => factor.VariesOnlyBy(Dependence.Tabulable));
        tabulated = new Product([.. factors[true]]);
        personal = factors[false].Any() ? new Product([.. factors[false]]) : null;
        strata = tabulated.Dependence;
    }

    public Schedule Rate { get; }

    /// <summary>One for each kind of person met so far.</summary>
    public IEnumerable<Surface> Tables => world.Tables.Where(table => table.Key.Hazard == name).Select(table => table.Value);

    public (double Tabulated, double Personal) At(int person, in Life life, double now)
    {
        var tabled = SurfaceOf(person, life, now).ProfileAt(now).RateAt(now - life.Birth);
        return (tabled, personal is null || tabled == 0 ? 1 : lives.Read(personal, person, now));
    }

    /// <summary>The date at which the rate, integrated from one date, uses up an amount; infinite if it does not by another.</summary>
    public double Reach(int person, in Life life, double from, double to, double amount)
    {
        var surface = SurfaceOf(person, life, from);
        while (from < to && surface.Peak > 0)
        {
            var (factor, until) = Factor(person, from, to, surface);
            if (factor > 0)
            {
                var left = amount / factor;
                var reached = surface.Reach(life.Birth, from, until, ref left);
                if (reached < double.PositiveInfinity)
                {
                    return reached;
                }

                amount = left * factor;
            }

            from = until;
        }

        return double.PositiveInfinity;
    }

    public double Integral(int person, in Life life, double from, double to)
    {
        var (surface, total) = (SurfaceOf(person, life, from), 0.0);
        while (from < to && surface.Peak > 0)
        {
            var (factor, until) = Factor(person, from, to, surface);
            total += factor > 0 ? factor * surface.Integral(life.Birth, from, until) : 0;
            from = until;
        }

        return total;
    }

    /// <summary>The personal factor from a date on, and the date until which it holds.</summary>
    public (double Factor, double Until) Factor(int person, double from, double to, Surface surface)
    {
        if (personal is null)
        {
            return (1, to);
        }

        var at = lives.Describe(person, from + Interval.Tolerance, personal.Dependence);
        var (years, mean) = Stretches.From(personal, at, Direction.Life, to - at.Time, Negligible / surface.Peak);
        return (mean, years == to - at.Time ? to : at.Time + years);
    }

    public Surface SurfaceOf(int person, in Life life, double now)
    {
        var kind =
            ((strata & Dependence.Sex) != 0 ? (int)life.Sex : 0)
            | ((strata & Dependence.Union) != 0 ? (int)(life.Marks & Marks.InUnion) : 0);
        var states = (strata & Dependence.State) != 0 && life.LastEvent >= 0 ? lives.Events[life.LastEvent].States : 0;
        var parity =
            (strata & Dependence.Parity) == 0 ? 0
            : life.Sex == Sex.Female ? life.Parity
            : lives.ParityAt(person, now);
        if (states == 0 && parity == 0)
        {
            return common[kind] ??= Tabulate(kind, states, parity, now);
        }

        var key = (kind | (parity << 2), states);
        return others.TryGetValue(key, out var surface) ? surface : others[key] = Tabulate(kind, states, parity, now);
    }

    private Surface Tabulate(int kind, ulong states, int parity, double now)
    {
        var key = (name, kind | (parity << 2), states);
        if (!world.Tables.TryGetValue(key, out var surface))
        {
            var at = new Circumstances(0, now, (Sex)(kind & 1))
            {
                InUnion = kind > 1,
                States = states,
                Parity = parity,
            };
            world.Tables[key] = surface = Surface.Of(tabulated, at, tabulatesFrom ?? now, lives.Scenario.Until);
        }

        return surface;
    }
}
