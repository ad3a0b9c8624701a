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
        if (!isFirst && now == YearEnd(books.Outlook!.Value.Month.Lower))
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

        Look(new Outlook(month, Horizon(month, levelEnd)));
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
        foreach (ref var account in books.Accounts.AsSpan())
        {
            account.Settle(now);
            missed += Math.Max(0, account.Owed);
            wanted += account.WantedSoFar;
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

    // A rate with seasons can meet only the year's total. Without them a mean is met as it goes, and a flow over each stretch of its level.
    private double Horizon(Period month, double levelEnd)
    {
        var year = new Period(Math.Floor(month.Lower + Cuts.Nearest), YearEnd(month.Lower));
        if (expected.Tables.Any(surface => surface.Swing(year) > SeasonalSwing))
        {
            return year.Upper;
        }

        return target.Kind == TargetKind.Flow ? levelEnd : month.Upper;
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
