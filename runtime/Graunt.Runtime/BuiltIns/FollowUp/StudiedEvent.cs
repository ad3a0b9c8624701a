using Graunt.Estimation.FollowUp;
using Graunt.Simulation;

namespace Graunt.Runtime.BuiltIns;

/// <summary>A follow-up's records as they bear on one kind of event.</summary>
/// <param name="place">Where the script names the event.</param>
internal sealed class StudiedEvent(FollowUpData data, IReadOnlyList<string> names, SourceSpan place)
{
    public const string Death = "death";
    public const string Offtake = "offtake";
    public const string Intake = "intake";
    public const string Parturition = "parturition";
    public const string Abortion = "abortion";

    private readonly string?[]? causes = data.Table.Labels(FollowUpColumns.Cause);

    private IEnumerable<int> Everyone => Enumerable.Range(0, data.Dates.Count);

    /// <summary>For parturition and abortion, males are in group -1.</summary>
    public (Records Records, bool IsExit) Read(Arguments call)
    {
        var exits = names.Where(name => name is Death or Offtake || Everyone.Any(row => Ends(row, name))).ToList();
        var lasting = names
            .Except(exits)
            .Where(name => name is Intake or Parturition || data.Events?.Exists(each => each.Name == name) == true)
            .ToList();
        var areMixed = lasting.Count > 0 && (exits.Count > 0 || (names.Count > 1 && names.Contains(Intake)));
        if (names.Count == 0 || areMixed)
        {
            throw Lacking("event needs exits alone, repeatable events alone, or intake alone", "count them apart");
        }

        if (names.Contains(Offtake) && causes is null)
        {
            throw Lacking(
                "offtake needs a column cause in the records",
                "give those who left alive a cause, and leave it empty for those still present"
            );
        }

        foreach (var absent in names.Except(exits).Except(lasting))
        {
            ReportAbsent(absent, call);
        }

        WarnOfLongLives(call);
        var records = data.Dates with
        {
            Endings = [.. Everyone.Select(row => EndingOf(row, exits))],
            Occurrences = [.. lasting.SelectMany(OccurrencesOf)],
            AreArrivals = lasting is [Intake],
        };
        if (names.All(name => name is Parturition or Abortion) && data.Sexes is { } sexes)
        {
            data.Table.Refuse(row => sexes[row] is null ? "the sex is missing" : null);
            records = records with { Groups = [.. sexes.Select(sex => SexWords.Parse(sex) == Sex.Female ? 0 : -1)] };
        }

        return (records, exits.Count > 0 || (lasting.Count == 0 && !names.Contains(Abortion)));
    }

    // Dates that count days or months from some origin, as Stata's and the DHS's do, make lives of centuries.
    private void WarnOfLongLives(Arguments call)
    {
        const double Longest = 200;
        var starts = data.Dates.Birth ?? data.Dates.Entry;
        var row = Everyone.FirstOrDefault(each => data.Dates.Exit[each] - starts[each] > Longest, -1);
        if (row >= 0 && data.Source is null)
        {
            call.Frame.Notices.Add(
                MeaningFaults.LikelySlip.At(
                    data.Table.Span,
                    $"{data.Table.Describe(row)} lasts {data.Dates.Exit[row] - starts[row]:N0} years, since its dates are taken as decimal years",
                    "if they count days, convert each with date(..., layout: stata) or layout: spreadsheet; if months since 1900, with 1900 + (x - 0.5) / 12"
                )
            );
        }
    }

    private bool HasLeft(int row) => data.Died[row] == 0 && causes?[row] is not null;

    private bool Ends(int row, string name) =>
        name switch
        {
            Death => data.Died[row] == 1,
            Offtake => HasLeft(row),
            _ => causes?[row] == name,
        };

    private Ending EndingOf(int row, List<string> exits)
    {
        if (exits.Exists(name => Ends(row, name)))
        {
            return Ending.Event;
        }

        return data.Died[row] == 1 || HasLeft(row) ? Ending.Withdrawn : Ending.Censored;
    }

    private IEnumerable<Occurrence> OccurrencesOf(string name) =>
        name switch
        {
            Intake => Everyone.Where(Arrived()).Select(row => new Occurrence(row, data.Dates.Entry[row])),
            Parturition => data.Deliveries
                ?? throw Lacking("parturition needs a table of deliveries", "write follow_up(records, deliveries: ...)"),
            _ => data.Events!.Where(each => each.Name == name).Select(each => each.Occurrence),
        };

    private void ReportAbsent(string name, Arguments call)
    {
        if (data.Events is null && (causes is null || name == Abortion))
        {
            throw Lacking($"{name} is no cause of exit, and there is no table of events", "write follow_up(records, events: ...)");
        }

        var known = (causes ?? [])
            .OfType<string>()
            .Concat(data.Events?.Select(each => each.Name) ?? [])
            .Distinct()
            .Order(StringComparer.Ordinal);
        call.Warn(place, $"no exit or event is called {name}", $"check its spelling; the data have {Spelling.List(known)}");
    }

    private FaultException Lacking(string message, string fix) => RunFaults.Impossible.Stop(place, message, fix);

    // Late entry alone does not tell a purchase from the start of observation.
    private Func<int, bool> Arrived()
    {
        if (data.Table.Numbers(FollowUpColumns.Intake) is { } intake)
        {
            return row => intake[row] == 1;
        }

        if (data.Source is not History { Lives: var lives } || data.Table.Cells(FollowUpColumns.Id) is not NumberColumn ids)
        {
            throw Lacking(
                "intake needs a column intake in the records",
                "make it true for those bought or lent, and false for those born in or present at the start"
            );
        }

        return row =>
        {
            var (person, entry) = ((int)ids.Values[row] - 1, data.Dates.Entry[row]);
            return person >= 0
                && person < lives.Count
                && lives.EntryOf(person) == entry
                && entry > Math.Max(lives[person].Birth, lives.Scenario.Start);
        };
    }
}
