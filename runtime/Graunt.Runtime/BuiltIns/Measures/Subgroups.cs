using Graunt.Demography.Populations;
using Graunt.Demography.Projections;

namespace Graunt.Runtime.BuiltIns;

/// <summary>The people whom some rows of a measure are about.</summary>
/// <param name="Who">Null for everyone.</param>
internal sealed record Subgroup(List<(string Name, Scalar Cell)> Keys, Schedule? Who);

/// <summary>A measure's <c>who</c> and <c>by</c>.</summary>
internal static class Subgroups
{
    /// <summary>The rows of each subgroup in turn, under its keys.</summary>
    /// <param name="splitsSexes">The measure has no rows by sex of its own.</param>
    public static Table Measure(Arguments call, IRun run, Func<Schedule?, IEnumerable<ResultRow>> measure, bool splitsSexes = false)
    {
        var groups = Of(call, run.Scenario.Population, splitsSexes);
        var table = call.Result(groups.SelectMany(group => measure(group.Who).Select(row => new ResultRow([.. group.Keys, .. row.Cells]))));
        foreach (var caveat in groups.SelectMany(group => (run as Projection)?.CaveatsFor(group.Who) ?? []))
        {
            call.Warn(caveat);
        }

        return table;
    }

    private static List<Subgroup> Of(Arguments call, Population population, bool splitsSexes)
    {
        PersonFunctions.RequireDeclared(population, call.Call[MeasureCalls.Who]);
        RefuseCause(call);
        List<Subgroup> groups = [new([], call[MeasureCalls.Who])];
        foreach (var key in call[MeasureCalls.By].Distinct().Where(key => splitsSexes || key != Headings.Sex.Name))
        {
            var levels =
                key == Headings.Sex.Name ? DataType.Sex.Levels! : population.States.FirstOrDefault(state => state.Name == key)?.Levels;
            if (levels is null)
            {
                throw MeaningFaults.UnknownName.Stop(
                    call.SpanOf(MeasureCalls.By),
                    $"the population {population.Name} has no {key}",
                    "declare it there, or include the process that does"
                );
            }

            groups = [.. groups.SelectMany(group => levels.Select(level => Narrowed(group, key, level, population)))];
        }

        return groups;
    }

    private static Subgroup Narrowed(Subgroup group, string key, string level, Population population)
    {
        var code = Categories.CodeOf(level);
        var isAtLevel = new FunctionFormula(own => own == code ? 1 : 0, PersonFunctions.FormulaOf(key, population));
        return new Subgroup([.. group.Keys, (key, level)], group.Who is null ? isAtLevel : new Product(isAtLevel, group.Who));
    }

    private static void RefuseCause(Arguments call)
    {
        var own = call.Call[MeasureCalls.Who]?.ModelCalls(part => part.BuiltIn != KinCalls.Count && part.BuiltIn != KinCalls.OfRelative);
        var isOfEvents = call.BuiltIn.Takes(MeasureCalls.Periods) || call.BuiltIn.Takes(MeasureCalls.During);
        if (isOfEvents && own?.FirstOrDefault(part => part.BuiltIn == PersonCalls.Cause) is { } cause)
        {
            throw MeaningFaults.Misplaced.Stop(
                cause.Span,
                "who is read while people are alive, when nobody has a cause yet",
                "leave it out of who, and keep the rows of deaths(...) with where(cause == ...)"
            );
        }
    }
}
