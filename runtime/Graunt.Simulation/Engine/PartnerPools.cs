using Graunt.Simulation.People;

namespace Graunt.Simulation.Engine;

/// <summary>
/// Single men by area and year of birth, and by year of birth alone. A man who dies or finds a partner is dropped only
/// when he is next drawn, so every operation takes constant time on average.
/// </summary>
internal sealed class PartnerPools(int areas)
{
    // More years than anyone seeks a partner, so that a ring of cohorts never mixes two.
    private const int Ring = 128;
    private const int NearbyYears = 10;
    private const int TriesPerPool = 8;

    private Cohort?[] cohorts = new Cohort?[Ring];

    public PartnerPools Clone() => new(areas) { cohorts = Array.ConvertAll(cohorts, cohort => cohort?.Copy()) };

    public void Add(ref Life man, int person)
    {
        var year = (int)Math.Floor(man.Birth);
        ref var cohort = ref cohorts[year & (Ring - 1)];
        if (cohort is null || cohort.Year < year)
        {
            cohort = new Cohort(year, new Pool[areas > 1 ? areas + 1 : 1]);
        }

        if (cohort.Year == year)
        {
            Join(ref cohort.Pools[0], ref man, person, Marks.InGeneralPool);
            if (areas > 1)
            {
                Join(ref cohort.Pools[man.Area + 1], ref man, person, Marks.InLocalPool);
            }
        }
    }

    /// <summary>Looks first in the woman's area, near the wanted year of birth, and then everywhere, ever farther from it; -1 if nobody is free.</summary>
    public int Take(Lives lives, int woman, double wantedBirth, double latestBirth, double now, ref RandomStream random)
    {
        var (youngest, oldest) = ((int)Math.Floor(latestBirth), (int)Math.Floor(now) - Ring + 1);
        var wanted = (int)Math.Clamp(Math.Floor(wantedBirth), oldest, youngest);
        var side = random.Chance(0.5) ? 1 : -1;
        for (var pool = areas > 1 ? lives[woman].Area + 1 : 0; ; pool = 0)
        {
            var reach = pool > 0 ? NearbyYears : Math.Max(youngest - wanted, wanted - oldest);
            for (var step = 0; step <= 2 * reach; step++)
            {
                var year = wanted + (side * ((step & 1) == 0 ? -step / 2 : (step + 1) / 2));
                var cohort = year <= youngest ? cohorts[year & (Ring - 1)] : null;
                if (cohort is null || cohort.Year != year || cohort.Pools[pool].Count == 0)
                {
                    continue;
                }

                var mark = pool > 0 ? Marks.InLocalPool : Marks.InGeneralPool;
                var man = Draw(ref cohort.Pools[pool], mark, lives, woman, latestBirth, ref random);
                if (man >= 0)
                {
                    return man;
                }
            }

            if (pool == 0)
            {
                return -1;
            }
        }
    }

    private static void Join(ref Pool pool, ref Life man, int person, Marks mark)
    {
        if (!man.Has(mark))
        {
            man.Marks |= mark;
            if (pool.Men is null || pool.Count == pool.Men.Length)
            {
                Array.Resize(ref pool.Men, Math.Max(4, 2 * pool.Count));
            }

            pool.Men[pool.Count++] = person;
        }
    }

    private static int Draw(ref Pool pool, Marks mark, Lives lives, int woman, double latestBirth, ref RandomStream random)
    {
        for (var refused = 0; refused < Math.Min(TriesPerPool, 2 * pool.Count); )
        {
            var slot = random.Below(pool.Count);
            var person = pool.Men![slot];
            ref var man = ref lives[person];
            var hasMoved = mark == Marks.InLocalPool && man.Area != lives[woman].Area;
            var isFree = man.IsPresent && !man.Has(Marks.InUnion) && !hasMoved;
            if (isFree && (man.Birth > latestBirth || AreCloseKin(lives, woman, person)))
            {
                refused++;
                continue;
            }

            pool.Men[slot] = pool.Men[--pool.Count];
            man.Marks &= hasMoved ? man.Marks : ~mark;
            if (isFree)
            {
                return person;
            }
        }

        return -1;
    }

    // Parent and child, siblings, grandparent and grandchild, aunt and nephew, uncle and niece. Cousins may pair.
    private static bool AreCloseKin(Lives lives, int woman, int man)
    {
        lives.People.Prefetch(lives[man].Mother);
        lives.People.Prefetch(lives[man].Father);
        return IsOfHouse(lives, woman, man) || IsOfHouse(lives, man, woman);
    }

    private static bool IsOfHouse(Lives lives, int younger, int elder)
    {
        ref var a = ref lives[younger];
        ref var b = ref lives[elder];

        return SharesParent(a, b, elder)
            || (a.Mother >= 0 && SharesParent(lives[a.Mother], b, elder))
            || (a.Father >= 0 && SharesParent(lives[a.Father], b, elder));
    }

    private static bool SharesParent(in Life a, in Life b, int personB) =>
        a.Mother == personB || a.Father == personB || (a.Mother >= 0 && a.Mother == b.Mother) || (a.Father >= 0 && a.Father == b.Father);

    private struct Pool
    {
        public int[]? Men;
        public int Count;
    }

    /// <param name="Pools">Everyone, then each area.</param>
    private sealed record Cohort(int Year, Pool[] Pools)
    {
        public Cohort Copy() => new(Year, Array.ConvertAll(Pools, pool => pool with { Men = (int[]?)pool.Men?.Clone() }));
    }
}
