using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Processes;

/// <summary>One kind of event, which keeps at most one date pending for each person.</summary>
/// <param name="name">Keys its random numbers, so that adding another event changes none of them.</param>
internal abstract class Process(Community community, int id, string name)
{
    // Also the order of events at one instant.
    public const int Death = 0;
    public const int ExcessDeath = 1;
    public const int Leaving = 2;
    public const int Joining = 3;
    public const int Union = 4;
    public const int Birth = 5;
    public const int PutOffBirth = 6;
    public const int FirstOwnEvent = 7;

    private readonly ulong salt = new RandomKey(0).With(name).Value;

    /// <summary>What makes a pending date out of date.</summary>
    public abstract IEnumerable<Watch> Watches { get; }

    protected Community Community { get; } = community;

    protected World World { get; } = community.World;

    protected Lives Lives { get; } = community.World.Lives;

    protected Scenario Scenario { get; } = community.World.Lives.Scenario;

    /// <summary>Replaces the person's pending date by a new draw.</summary>
    public abstract void Draw(int person, double now);

    public abstract void Happen(in Pending pending, ref Life life);

    /// <summary>The person has died or left.</summary>
    public virtual void Forget(int person, double now) { }

    /// <summary>The random numbers of one person's n-th draw; those for what follows from the event are apart.</summary>
    protected RandomStream Random(in Life life, int draw, bool forOutcome = false) =>
        new(RandomStream.Mix(life.Key.Value ^ (salt + ((ulong)((2L * draw) + (forOutcome ? 1 : 0)) * 0xD1B54A32D192ED03))));

    protected void Expect(double time, int person, int draw) => World.Agenda.Add(new Pending(time, person, (ushort)id, (ushort)draw));
}
