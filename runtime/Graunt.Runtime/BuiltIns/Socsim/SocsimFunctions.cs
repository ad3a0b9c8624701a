using Graunt.Runtime.Results;
using Graunt.Simulation;
using Graunt.Simulation.People;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Reads and writes SOCSIM's files.</summary>
internal static class SocsimFunctions
{
    private const int Century = 1200;

    public static void AddTo(Implementations all)
    {
        all.Add(SocsimRatesCall.BuiltIn, Rates);
        all.Add(SocsimHistoryCall.BuiltIn, History);
        all.Add(SocsimCalls.Population, Founders);
        all.Add(SocsimFilesCall.BuiltIn, Files);
    }

    private static StartingPopulation Founders(Arguments call)
    {
        var founders = new SocsimFounders(call);
        return new StartingPopulation((start, areas, _) => founders.For(start, areas));
    }

    private static Formula Rates(Arguments call)
    {
        var (files, path, cancellation) = (call.Frame.Execution.Options.Files, FileRequest.PathOf(call), call.Frame.Cancellation);
        var kind = call.Chosen(SocsimRatesCall.Event) switch
        {
            SocsimRatesCall.Rated.Birth => VitalEvent.Birth,
            SocsimRatesCall.Rated.Death => VitalEvent.Death,
            SocsimRatesCall.Rated.Marriage => VitalEvent.Marriage,
            _ => VitalEvent.Divorce,
        };
        var (group, name) = (call[SocsimRatesCall.Group], files.Shown(path));
        var file = files.Read(
            path,
            call.SpanOf(SocsimRatesCall.File),
            text => new RateFileReader(new WordReader(text, name, cancellation)).Read(),
            cancellation
        );
        if (!file.Blocks.Keys.Any(head => head.Event == kind && head.Group <= group))
        {
            throw call.Fault(
                SocsimRatesCall.Event,
                $"{name} has no {call.Chosen(SocsimRatesCall.Event).Word()} rates for group {group}",
                "name the file that has them, or leave this rate out"
            );
        }

        foreach (var (message, fix) in Surprises(file, kind, group, name))
        {
            call.Frame.Notices.Add(FileFaults.PassedOver.At(call.Span, message, fix));
        }

        RateBlock Married(Sex sex) => file.For(new BlockHead(kind, group, sex, MaritalStatus.Married));
        return kind == VitalEvent.Divorce
            ? new DivorceFormula(Married(Sex.Female), Married(Sex.Male))
            : StatusRateFormula.Of(file, kind, group);
    }

    private static IEnumerable<(string Message, string Fix)> Surprises(RateFile file, VitalEvent kind, int group, string name)
    {
        BlockHead Head(Sex sex, MaritalStatus status) => new(kind, group, sex, status);
        var own = file.Blocks.Keys.Where(head => head.Event == kind && head.Group == group).ToList();
        foreach (var block in file.PassedOver)
        {
            yield return (block, "declare a state, and events that set it");
        }

        foreach (var sex in Sexes.Both.Where(sex => kind == VitalEvent.Death && file.Source(Head(sex, MaritalStatus.Single)) is null))
        {
            yield return (
                $"{name} has no death rates for single {sex.Name()}s, so they never die",
                "add that block: the other statuses fall back on it"
            );
        }

        if (kind == VitalEvent.Birth && file.Source(Head(Sex.Female, MaritalStatus.Married)) is null)
        {
            yield return (
                $"{name} has no birth rates for married women of parity 0, so they have no children",
                "add that block: it falls back on no other"
            );
        }

        if (kind == VitalEvent.Birth && own.Exists(head => file.Source(head with { Parity = RateFile.Parities - 1 })?.Group != group))
        {
            yield return (
                $"in {name}, the higher parities of group {group} take a lower group's rates, as they do in SOCSIM",
                "give the group a block for each parity up to 9"
            );
        }

        if (
            kind == VitalEvent.Marriage
            && own.Exists(head => (head.Sex == Sex.Male || head.Status == MaritalStatus.Married) && !file.Blocks[head].IsZero)
        )
        {
            yield return (
                $"{name} has marriage rates for men or for the married, but formation is read for women without a partner",
                "compare with marriage_queues 1"
            );
        }

        if (kind == VitalEvent.Divorce && own.Exists(head => head.Status != MaritalStatus.Married && !file.Blocks[head].IsZero))
        {
            yield return (
                $"{name} has divorce rates for people who are not married, which have no effect",
                "write married in the block's first line"
            );
        }
    }

    private static History History(Arguments call)
    {
        var (files, months) = (new PopulationFiles(call), new Months(call[SocsimHistoryCall.Start], call[SocsimHistoryCall.FirstMonth]));
        if (months.First > files.LastMonth || files.LastMonth - months.First >= 12 * Scenario.LongestRun)
        {
            throw call.Fault(
                SocsimHistoryCall.FirstMonth,
                $"the files end in month {files.LastMonth}, which must be from first_month on, and within {Scenario.LongestRun:N0} years of it",
                "give the starting month of SOCSIM's log, or a last_month"
            );
        }

        if (!files.KeepsIds)
        {
            call.Frame.Notices.Add(
                FileFaults.PassedOver.At(
                    call.Span,
                    $"the ids of {files.Name} do not count from 1 in order of descent, so people get new ones, in order of birth",
                    "do not join on the file's ids"
                )
            );
        }

        var period = new Period(months.Start, months.EndOf(files.LastMonth));
        return RecordedHistory.Of(
            files.Dated(months),
            Path.GetFileName(files.Name),
            period,
            call.Frame.Key.With("socsim"),
            call.Frame.Cancellation
        );
    }

    private static PopulationWriter Files(Arguments call)
    {
        var lives = call[RunCalls.History].Lives;
        var (start, earliest, immigrants, leavers) = (lives.Scenario.Start, lives.Scenario.Start, 0, 0);
        bool[] isDeath = [.. lives.Scenario.Causes.Select(cause => cause.IsDeath)];
        for (var person = 0; person < lives.Count; person++)
        {
            ref var life = ref lives[person];
            earliest = life.Birth < earliest ? life.Birth : earliest;
            immigrants += life.Has(Marks.Immigrant) ? 1 : 0;
            leavers += life.IsPresent || isDeath[life.Cause] ? 0 : 1;
        }

        // SOCSIM refuses a birth before month 1.
        var least = 1 - new Months(start, 0).Of(earliest);
        var months = new Months(
            start,
            call[SocsimFilesCall.FirstMonth] ?? (Century * Math.Max(1, (least - 1 + Century - 1) / Century)) + 1
        );
        if (months.First < least)
        {
            throw call.Fault(
                SocsimFilesCall.FirstMonth,
                "the eldest would be born before month 1, which SOCSIM refuses",
                $"give {least} or more, or leave out first_month"
            );
        }

        if (immigrants + leavers > 0)
        {
            call.Warn(
                new Caveat(
                    $"SOCSIM's files know no migration, so {immigrants:N0} who arrived are written as present from birth, and {leavers:N0} who left as dead",
                    "use the files as a starting population, and take no rates from them"
                )
            );
        }

        if (!PopulationWriter.HasGroups(lives))
        {
            call.Warn(
                new Caveat(
                    $"SOCSIM has at most {SocsimCalls.MostGroups} groups, so all areas are written as group 1",
                    "output lives(...) for each id's area"
                )
            );
        }

        var lastMonth = months.Of(lives.Scenario.Until - Interval.Tolerance);
        var row = new ResultRow
        {
            [SocsimFilesCall.People] = lives.Count,
            [SocsimFilesCall.Marriages] = lives.Unions.Count,
            [SocsimFilesCall.Start] = start,
            [SocsimFilesCall.First] = months.First,
            [SocsimFilesCall.Last] = lastMonth,
        };
        var summary = ResultRow.Table(SocsimFilesCall.Summary.Columns, [row]);
        return new PopulationWriter(lives, months, TypedTable.Of(summary, SocsimFilesCall.Summary));
    }
}
