namespace Graunt.Runtime.BuiltIns;

/// <summary>SOCSIM's files as a population's <c>initial</c>. They get their dates from its start.</summary>
internal sealed class SocsimFounders(Arguments call)
{
    private readonly PopulationFiles files = new(call);

    public FounderList For(double start, int areas)
    {
        var past = files.Dated(new Months(start, files.LastMonth + 1));
        if (past.Areas > areas)
        {
            throw call.Fault(
                SocsimCalls.PeopleFile,
                $"{files.Name} has groups up to {past.Areas}, and each becomes an area",
                $"give the population areas: {past.Areas}"
            );
        }

        var survivors = past.Survivors();
        if (survivors.Count == 0)
        {
            throw call.Fault(SocsimCalls.PeopleFile, $"nobody in {files.Name} is still alive", "give a population that has not died out");
        }

        return new FounderList(survivors, past);
    }
}
