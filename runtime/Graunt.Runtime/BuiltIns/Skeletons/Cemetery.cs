using Graunt.Estimation.Skeletons;

namespace Graunt.Runtime.BuiltIns;

/// <summary>A simulated site, with the deaths that it came from.</summary>
internal sealed record Cemetery(IRun Source, Burials Burials, Table Site, Table Ages) : IEvidence, IHasTables
{
    public static Cemetery Dig(Arguments call)
    {
        var history = call[RunCalls.History];
        var reference = ReferenceTable.Read(call).Filled(call);
        var ages = reference.Classes.RequireAges(call, SkeletonCalls.Reference, "a cemetery");
        var burials = new Burials(call[CemeteryCall.During], call[CemeteryCall.Sex], call[CemeteryCall.Cause]);
        RunReading.Within(call, CemeteryCall.During, history, new([burials.During]));
        var deaths = burials.Deaths(history, ages);
        var wanted = call[CemeteryCall.Skeletons];
        if (deaths.Sum() < (wanted ?? 1))
        {
            var message =
                $"the cemetery received {deaths.Sum():N0} deaths at the reference's ages, which is too few{(wanted is null ? "" : $" for {wanted:N0} skeletons")}";
            throw call.Fault(
                wanted is null ? CemeteryCall.During : CemeteryCall.Skeletons,
                message,
                "lengthen during, start with more people, or check any sex and cause"
            );
        }

        var dig = $"{burials.During.Lower:R} {burials.During.Upper:R} {burials.Sex} {burials.Cause}";
        var random = history.Key.With(call.Frame.Key.With("cemetery").Value).With(dig).Stream();
        var skeletons = wanted is { } count ? Burials.Excavate(deaths, count, ref random) : deaths;
        var staged = reference.Reference.Stage(skeletons, ref random).Counts;
        var byStage = reference.Stages.Select(
            (stage, i) => new ResultRow { [SkeletonCalls.Stage] = stage, [SkeletonCalls.Skeletons] = staged[i].Sum() }
        );
        var byAge = ages.Select(
            (group, i) =>
                new ResultRow
                {
                    [Headings.Ages] = group,
                    [CemeteryCall.Deaths] = deaths[i],
                    [CemeteryCall.Found] = skeletons[i],
                }
        );
        return new Cemetery(
            history,
            burials,
            ResultRow.Table(SkeletonCalls.Site.Columns, byStage),
            ResultRow.Table(CemeteryCall.AgesTable.Type.Columns, byAge)
        );
    }

    public Table Table(string name, IReadOnlyList<ColumnType> columns) => name == CemeteryCall.SiteTable.Name ? Site : Ages;
}
