namespace Graunt.Runtime.BuiltIns;

/// <summary>The .opop that a call names and the .omar beside it, still in months.</summary>
internal sealed class PopulationFiles
{
    // Half a minute, in years. It orders what happens within one month, where the files tell the order.
    private const double Moment = 1e-6;

    private readonly PeopleFile people;
    private readonly List<MarriageRow> marriages;

    public PopulationFiles(Arguments call)
    {
        var (files, path, span) = (call.Frame.Execution.Options.Files, FileRequest.PathOf(call), call.SpanOf(SocsimCalls.PeopleFile));
        WordReader Words(TextReader text, string file) => new(text, files.Shown(file), call.Frame.Cancellation);
        people = files.Read(path, span, text => new PeopleFile(Words(text, path)), call.Frame.Cancellation);
        var companion = files.Beside(path, SocsimCalls.MarriagesExtension);
        marriages = companion is null
            ? []
            : files.Read(companion, span, text => MarriageFile.Read(Words(text, companion), people), call.Frame.Cancellation);
        try
        {
            MarriageFile.CheckLatest(
                marriages,
                people,
                files.Shown(Path.ChangeExtension(path, SocsimCalls.MarriagesExtension)),
                companion is not null
            );
        }
        catch (Tables.Reading.ReadException fault)
        {
            throw FileFaults.Unreadable.Stop(span, fault.Fault.Message, fault.Fault.Fix);
        }

        var latest = people
            .Rows.Select(row => Math.Max(row.Birth, row.Death))
            .Concat(marriages.Select(row => Math.Max(row.Start, row.End)))
            .Max();
        LastMonth = call[SocsimCalls.LastMonth] ?? latest;
        if (LastMonth < latest)
        {
            throw call.Fault(
                SocsimCalls.LastMonth,
                $"the files have events up to month {latest}",
                "give that month or a later one, or leave out last_month"
            );
        }

        if (
            people.Rows.Exists(row => row.Status == MaritalStatus.Cohabiting)
            || marriages.Exists(row => row.Ending is > UnionEnding.Death and < UnionEnding.Ongoing)
        )
        {
            call.Frame.Notices.Add(
                FileFaults.PassedOver.At(
                    span,
                    $"cohabitations in {Name} are read as unions, and a wedding of cohabitants goes on with theirs",
                    "do not take the unions for marriages alone"
                )
            );
        }
    }

    public int LastMonth { get; }

    public string Name => people.Name;

    public bool KeepsIds => people.KeepsIds;

    public Pedigree Dated(Months months)
    {
        // Of two spouses who die in one month, the one who died married went first.
        double DeathOf(PersonRow row) =>
            row.Death == 0
                ? double.PositiveInfinity
                : months.MiddleOf(row.Death) + (row.Status >= MaritalStatus.Married ? Moment : 2 * Moment);
        var lives = people.Rows.ConvertAll(row => new RecordedLife(
            row.Sex,
            months.MiddleOf(row.Birth),
            DeathOf(row),
            people.PlaceOf(row.Mother),
            people.PlaceOf(row.Father),
            row.Group - 1
        ));
        var (unions, latest, engaged) = (new List<RecordedUnion>(), new int[lives.Count], new HashSet<(int, int)>());
        double FreeFrom(int person) => latest[person] == 0 ? double.NegativeInfinity : unions[latest[person] - 1].End;
        foreach (var row in marriages)
        {
            var start = Math.Max(months.MiddleOf(row.Start), Math.Max(FreeFrom(row.Wife), FreeFrom(row.Husband)));
            var end = Math.Max(
                start,
                row.Ending switch
                {
                    UnionEnding.Ongoing or UnionEnding.Unstated => double.PositiveInfinity,
                    UnionEnding.Death or UnionEnding.CohabitantDies => Math.Min(lives[row.Wife].Death, lives[row.Husband].Death),
                    _ => months.MiddleOf(row.End),
                }
            );
            if (engaged.Remove((row.Wife, row.Husband)) && latest[row.Wife] == latest[row.Husband])
            {
                unions[latest[row.Wife] - 1] = unions[latest[row.Wife] - 1] with { End = end };
            }
            else
            {
                unions.Add(new RecordedUnion(row.Wife, row.Husband, start, end));
                latest[row.Wife] = latest[row.Husband] = unions.Count;
            }

            if (row.Ending == UnionEnding.CohabitantsMarry)
            {
                engaged.Add((row.Wife, row.Husband));
            }
        }

        return new Pedigree(lives, unions);
    }
}
