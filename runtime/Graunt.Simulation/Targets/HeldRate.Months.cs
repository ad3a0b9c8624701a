using Graunt.Simulation.Engine;

namespace Graunt.Simulation.Targets;

/// <summary>What a target does at the turn of each month, and wherever its level jumps.</summary>
internal sealed partial class HeldRate
{
    // A rate whose level moves by more than this factor within a year has seasons, which its events keep.
    private const double SeasonalSwing = 1.2;

    public double Next => books.Outlook?.Month.Upper ?? Scenario.Start;

    public void Strike()
    {
        var (now, isFirst) = (Next, books.Outlook is null);
        var opensYear = isFirst || now == YearEnd(books.Outlook!.Value.Month.Lower);
        if (opensYear && !isFirst)
        {
            CloseYear(now);
        }

        var levelEnd = LevelEnd(now);
        var monthEnd = (Math.Floor((now + Cuts.Nearest) * 12) + 1) / 12;
        var month = new Period(now, monthEnd > levelEnd - Cuts.Nearest ? levelEnd : monthEnd);
        books.Outlook = new Outlook(month, month.Upper);
        foreach (var person in isFirst ? World.Present() : [])
        {
            if (!held.IsOfWomen || Lives[person].Sex == Sex.Female)
            {
                Enter(person, now, books.Outlook.Value);
            }
        }

        books.SeasonWeight = opensYear ? SeasonWeight(new Period(now, YearEnd(now))) : books.SeasonWeight;

        // A rate with seasons can meet only the year's total. Without them a mean is met as it goes, and a flow over each stretch of its level.
        var horizon = target.Kind == TargetKind.Flow ? levelEnd : month.Upper;
        Look(new Outlook(month, books.SeasonWeight is null ? horizon : YearEnd(now)));
        for (var index = 0; index < books.Accounts.Length; index++)
        {
            books.Accounts[index].Since = isFirst ? now : books.Accounts[index].Since;
            SetScale(index, now);
        }

        FitCeilings(now);
    }

    /// <summary>Warns if the year's target was missed, and starts the next with nothing owed.</summary>
    public void CloseYear(double now)
    {
        var (missed, wanted) = (0.0, 0.0);
        for (var index = 0; index < books.Accounts.Length; index++)
        {
            ref var account = ref books.Accounts[index];
            var people = books.SeasonWeight is not null && target.Kind == TargetKind.Mean ? books.Wanted[index].People : 1;
            account.Settle(now);
            missed += people * Math.Max(0, account.Owed);
            wanted += people * account.WantedSoFar;
            (account.Owed, account.WantedSoFar) = (0, 0);
        }

        var least = target.Kind == TargetKind.TotalFertility ? 0 : 1;
        if (missed > Math.Max(least, 0.01 * wanted))
        {
            World.Caveats.TryAdd(held.Name, TargetCells.Unmet(held.Name, now - Cuts.Nearest, held.Subject));
        }
    }

    private double YearEnd(double date) => Math.Min(Scenario.Until, Math.Floor(date + Cuts.Nearest) + 1);

    private double LevelEnd(double now) =>
        Sexes.Both.Min(sex => Surface.Periods(target.Level, new Circumstances(0, now, sex), now, YearEnd(now)).First().Upper);

    // Where seasons come round, a run's first or last part of a year is set against the twelve months that hold it.
    private double? SeasonWeight(Period year)
    {
        var first = Math.Max(Scenario.Start, year.Upper - 1);
        var cycle = expected.Rate.HasSeasons ? new Period(first, Math.Min(Scenario.Until, first + 1)) : year;
        var seasonal = expected.Tables.Where(surface => surface.Swing(cycle) > SeasonalSwing).ToList();
        double Level(Period period) => seasonal.Sum(surface => surface.Mean(period.Lower, period.Upper).Cumulative(Schedule.OldestAge));
        if (seasonal.Count > 0 && cycle.Width < 1 - Cuts.Nearest && expected.Rate.HasSeasons)
        {
            World.Caveats.TryAdd(
                $"{held.Name} seasons",
                new Caveat(
                    $"the run is too short to show the seasons of {held.Name}, so it meets a share of the year's target by time alone",
                    "run for at least a year",
                    held.Subject
                )
            );
        }

        return seasonal.Count == 0 ? null : Level(year) / Level(cycle);
    }

    private void Look(Outlook outlook)
    {
        books.Outlook = outlook;
        books.AtRisk.Sum(books.Expected, CellOf, World.Cohorts, outlook);
        books.Counted.Sum(books.Wanted, CellOf, World.Cohorts, outlook);
        if (target.Kind == TargetKind.Mean)
        {
            var expectedInAll = books.Expected.Sum(cell => cell.Now);
            books.CommonScale = expectedInAll > 0 ? books.Wanted.Sum(cell => cell.Now) / expectedInAll : 0;
            return;
        }

        var (month, level) = (outlook.Month, Surface.Of(target.Level, default, outlook.Month.Lower, outlook.Horizon));
        var perYear = level.Integral(month.Lower, month.Lower, month.Upper) / month.Width;
        books.Total = new Risk(perYear, level.Integral(month.Lower, month.Upper, outlook.Horizon), People: 1);
        books.OfUnborn = target.Kind == TargetKind.Flow ? books.AtRisk.OfUnborn(outlook) : 0;
    }
}
