namespace Graunt.Simulation.Engine;

/// <summary>An event that will happen unless its process has drawn again for the person since.</summary>
internal readonly record struct Pending(double Time, int Person, ushort Process, ushort Draw) : IComparable<Pending>
{
    public bool IsBefore(double date, int rank) => Time < date || (Time == date && Process < rank);

    public int CompareTo(Pending other) =>
        Time != other.Time ? (Time < other.Time ? -1 : 1)
        : Process != other.Process ? Process - other.Process
        : Person != other.Person ? Person - other.Person
        : Draw - other.Draw;
}

/// <summary>Pending events in calendar buckets. Adding one takes constant time, and a bucket is sorted when its turn comes.</summary>
internal sealed class Agenda(double start, double end)
{
    private const double BucketsPerYear = 16;
    private const int ChunkSize = 128;

    private readonly Stack<Chunk> spare = new();
    private Chunk?[] buckets = new Chunk?[(int)((end - start) * BucketsPerYear) + 1];
    private PriorityQueue<Pending, Pending> latecomers = new();
    private Pending[] sorted = [];
    private int[] offsets = [];
    private int current = -1;
    private int count;
    private int next;

    /// <summary>Most of the events that come soon, in order.</summary>
    public ReadOnlySpan<Pending> Upcoming => sorted.AsSpan(next, count - next);

    /// <summary>An event at or after the end of the run is dropped.</summary>
    public void Add(in Pending pending)
    {
        if (!(pending.Time < end))
        {
            return;
        }

        var bucket = (int)((pending.Time - start) * BucketsPerYear);
        if (bucket <= current)
        {
            latecomers.Enqueue(pending, pending);
            return;
        }

        var chunk = buckets[bucket];
        if (chunk is null || chunk.Count == ChunkSize)
        {
            var fresh = spare.Count > 0 ? spare.Pop() : new Chunk();
            (fresh.Earlier, fresh.Count) = (chunk, 0);
            buckets[bucket] = chunk = fresh;
        }

        chunk.Items[chunk.Count++] = pending;
    }

    /// <summary>Takes the earliest event, if it comes before a date, or on it from a process of lower rank.</summary>
    public bool TryTake(double before, int rank, out Pending pending)
    {
        while (next == count && latecomers.Count == 0 && current + 1 < buckets.Length && current + 1 <= (before - start) * BucketsPerYear)
        {
            Open(++current);
        }

        if (latecomers.Count > 0 && (next == count || latecomers.Peek().CompareTo(sorted[next]) < 0))
        {
            pending = latecomers.Peek();
            return pending.IsBefore(before, rank) && latecomers.TryDequeue(out _, out _);
        }

        pending = next < count ? sorted[next] : default;
        var isDue = next < count && pending.IsBefore(before, rank);
        next += isDue ? 1 : 0;
        return isDue;
    }

    public Agenda Clone() =>
        new(start, end)
        {
            buckets = Array.ConvertAll(buckets, Copy),
            latecomers = new(latecomers.UnorderedItems),
            sorted = [.. sorted],
            offsets = new int[offsets.Length],
            current = current,
            count = count,
            next = next,
        };

    private static Chunk? Copy(Chunk? chunk)
    {
        Chunk? copy = null;
        for (; chunk is not null; chunk = chunk.Earlier)
        {
            copy = new Chunk { Earlier = copy, Count = chunk.Count };
            chunk.Items.CopyTo(copy.Items, 0);
        }

        return copy;
    }

    // Times are nearly even within a bucket, so dealing them into as many slots as there are events nearly sorts them.
    private void Open(int bucket)
    {
        (count, next) = (0, 0);
        for (var chunk = buckets[bucket]; chunk is not null; chunk = chunk.Earlier)
        {
            count += chunk.Count;
        }

        if (sorted.Length <= count)
        {
            (sorted, offsets) = (new Pending[(2 * count) + 1], new int[(2 * count) + 1]);
        }

        var (first, scale, last) = (start + (bucket / BucketsPerYear), count * BucketsPerYear, count - 1);
        var slots = offsets.AsSpan(0, count + 1);
        slots.Clear();
        for (var chunk = buckets[bucket]; chunk is not null; chunk = chunk.Earlier)
        {
            foreach (ref var pending in chunk.Items.AsSpan(0, chunk.Count))
            {
                slots[Math.Clamp((int)((pending.Time - first) * scale), 0, last) + 1]++;
            }
        }

        var fullest = 0;
        for (var slot = 1; slot <= count; slot++)
        {
            fullest = Math.Max(fullest, slots[slot]);
            slots[slot] += slots[slot - 1];
        }

        for (var chunk = buckets[bucket]; chunk is not null; chunk = chunk.Earlier)
        {
            foreach (ref var pending in chunk.Items.AsSpan(0, chunk.Count))
            {
                sorted[slots[Math.Clamp((int)((pending.Time - first) * scale), 0, last)]++] = pending;
            }

            spare.Push(chunk);
        }

        buckets[bucket] = null;
        Finish(sorted.AsSpan(0, count), isNearlySorted: fullest <= 32);
    }

    private static void Finish(Span<Pending> events, bool isNearlySorted)
    {
        if (!isNearlySorted)
        {
            events.Sort();
            return;
        }

        for (var i = 1; i < events.Length; i++)
        {
            var (moving, j) = (events[i], i);
            for (; j > 0 && moving.CompareTo(events[j - 1]) < 0; j--)
            {
                events[j] = events[j - 1];
            }

            events[j] = moving;
        }
    }

    private sealed class Chunk
    {
        public Pending[] Items { get; } = new Pending[ChunkSize];

        public int Count { get; set; }

        public Chunk? Earlier { get; set; }
    }
}
