namespace Graunt.Runtime.BuiltIns;

/// <summary>Makes a run wait while the others that are under way would leave it too little memory. One run can always go on.</summary>
internal sealed class MemoryGate(long budget)
{
    private readonly object gate = new();
    private readonly Dictionary<int, double> claims = [];
    private readonly HashSet<int> idle = [];

    /// <summary>Raises this thread's claim to the given size, until it is released.</summary>
    public void Claim(double bytes, CancellationToken cancellation)
    {
        var me = Environment.CurrentManagedThreadId;
        lock (gate)
        {
            idle.Add(me);
            while (
                claims.Where(claim => claim.Key != me).Sum(claim => claim.Value) + bytes > budget
                && claims.Keys.Any(thread => !idle.Contains(thread))
            )
            {
                Monitor.Wait(gate, TimeSpan.FromMilliseconds(100));
                cancellation.ThrowIfCancellationRequested();
            }

            idle.Remove(me);
            claims[me] = Math.Max(bytes, claims.GetValueOrDefault(me));
        }
    }

    public void Release()
    {
        lock (gate)
        {
            claims.Remove(Environment.CurrentManagedThreadId);
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>A thread that waits for another's result cannot free its memory first, so nobody may wait for that.</summary>
    public void WhileIdle(Action wait)
    {
        lock (gate)
        {
            idle.Add(Environment.CurrentManagedThreadId);
        }

        try
        {
            wait();
        }
        finally
        {
            lock (gate)
            {
                idle.Remove(Environment.CurrentManagedThreadId);
            }
        }
    }
}
