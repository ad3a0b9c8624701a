namespace Graunt.Demography;

/// <summary>Receives the time that a life spends in one square of the Lexis diagram.</summary>
internal interface IExposureSink
{
    void Add(int period, int age, double years);
}

internal static class Lexis
{
    /// <summary>Cuts a stretch of one life by period and by age, in time proportional to the squares that it crosses.</summary>
    public static void Split<TSink>(double birth, double from, double to, Classes<Period> periods, Classes<AgeGroup> ages, ref TSink sink)
        where TSink : struct, IExposureSink
    {
        var firstAge = -1;
        for (var p = periods.FirstEndingAfter(from); p < periods.Count && periods[p].Lower < to; p++)
        {
            var (young, old) = (Math.Max(from, periods[p].Lower) - birth, Math.Min(to, periods[p].Upper) - birth);
            firstAge = firstAge < 0 ? ages.FirstEndingAfter(young) : firstAge;
            for (var a = firstAge; a < ages.Count && ages[a].Lower < old; a++)
            {
                firstAge = a;
                if (ages[a].Overlap(young, old) is > 0 and var years)
                {
                    sink.Add(p, a, years);
                }
            }
        }
    }
}
