using System.Numerics;
using Graunt.Simulation.People;
using Graunt.Simulation.Processes;

namespace Graunt.Simulation.Engine;

/// <summary>When something happens to a person, has each process draw again for just those whose rate depends on it.</summary>
internal sealed class Reactions
{
    private readonly Lives lives;
    private readonly Process[][] own;
    private readonly (Process Process, KinLink[] Path)[][] ofKin;
    private readonly List<int> affected = [];

    public Reactions(Lives lives, IEnumerable<Process> processes)
    {
        this.lives = lives;
        var watches = processes
            .SelectMany(process => process.Watches.Select(watch => (Process: process, watch.Path, watch.Change)))
            .ToList();
        var byChange = new[] { Change.Event, Change.Childbirth, Change.Union, Change.Exit, Change.Move }
            .Select(change =>
                watches
                    .Where(watch => (watch.Change & change) != 0)
                    .DistinctBy(watch => (watch.Process, string.Concat(watch.Path)))
                    .ToList()
            )
            .ToList();
        own = [.. byChange.Select(some => some.Where(watch => watch.Path.Count == 0).Select(watch => watch.Process).ToArray())];
        ofKin =
        [
            .. byChange.Select(some =>
                some.Where(watch => watch.Path.Count > 0).Select(watch => (watch.Process, watch.Path.ToArray())).ToArray()
            ),
        ];
    }

    /// <param name="except">A process that will draw again for the person anyway.</param>
    public void To(Change change, int person, double now, Process? except = null)
    {
        var index = BitOperations.TrailingZeroCount((int)change);
        foreach (var process in own[index])
        {
            if (process != except && lives[person].IsPresent)
            {
                process.Draw(person, now);
            }
        }

        foreach (var (process, path) in ofKin[index])
        {
            FindWatchers(person, path, now);
            foreach (var watcher in affected)
            {
                if (lives[watcher].IsPresent)
                {
                    process.Draw(watcher, now);
                }
            }
        }
    }

    // Walks the path backwards, from the relative to those whose relative it is.
    private void FindWatchers(int relative, KinLink[] path, double now)
    {
        affected.Clear();
        affected.Add(relative);
        for (var step = path.Length - 1; step >= 0; step--)
        {
            var count = affected.Count;
            for (var i = 0; i < count; i++)
            {
                var (person, link) = (affected[i], path[step]);
                if (link is KinLink.Partner or KinLink.Child || (link == KinLink.Mother) == (lives[person].Sex == Sex.Female))
                {
                    Kinship.Add(
                        lives,
                        person,
                        link switch
                        {
                            KinLink.Partner => Relation.Partner,
                            KinLink.Child => Relation.Parents,
                            _ => Relation.Children,
                        },
                        now,
                        affected
                    );
                }
            }

            affected.RemoveRange(0, count);
        }
    }
}
