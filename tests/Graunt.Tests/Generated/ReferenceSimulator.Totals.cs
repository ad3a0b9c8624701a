namespace Graunt.Tests.Generated;

/// <summary>What is given as a number of people: tolls, and flows of migrants.</summary>
internal sealed partial class ReferenceSimulator
{
    // Migrants are proposed at this multiple of the normal flow, and a crisis's factor says how many of them go.
    private const double LargestFactor = 3;

    private readonly List<(Crisis Crisis, double PerDay, Person[] Eligible, double[] Risks)> tolls = [];

    private void OpenCrises()
    {
        foreach (var crisis in model.Crises.Where(crisis => crisis.Opens == today && crisis.Kills > 0))
        {
            Person[] eligible = [.. people.Where(person => crisis.Who.Of(person, Dawn))];
            var toll = crisis.Kills * (crisis.KillsCount ? size : eligible.Length);
            var risks = Array.ConvertAll(eligible, person => crisis.Risk?.Of(person, Dawn) ?? 1);
            tolls.Add((crisis, toll / (crisis.Closes.Number - crisis.Opens.Number), eligible, risks));
        }
    }

    private void TakeTolls()
    {
        foreach (var (crisis, perDay, eligible, risks) in tolls.Where(toll => toll.Crisis.IsOpen(Noon)))
        {
            var totalRisk = risks.Where((_, i) => !eligible[i].IsGone).Sum();
            for (var i = 0; i < eligible.Length; i++)
            {
                if (!eligible[i].IsGone && Chance(perDay * risks[i] / totalRisk))
                {
                    Remove(eligible[i], $"deaths by {crisis.Name}", Noon);
                }
            }
        }
    }

    private void MoveFlows()
    {
        for (var left = Proposals(model.Immigration); left > 0; left--)
        {
            var like = Migrant(model.Immigration, isLeaving: false);
            if (Chance(MigrationFactor(model.Immigration, like) / LargestFactor))
            {
                Arrive(like.Birth, like.IsMale);
            }
        }

        for (var left = Proposals(model.Emigration); left > 0; left--)
        {
            var leaver = Migrant(model.Emigration, isLeaving: true);
            if (Chance(MigrationFactor(model.Emigration, leaver) / LargestFactor))
            {
                Remove(leaver, "emigrants", Noon);
            }
        }

        foreach (var crisis in model.Crises.Where(crisis => crisis.IsOpen(Noon)))
        {
            for (var left = Round(crisis.Flight * size * Day.Length); left > 0; left--)
            {
                Remove(Anyone(person => crisis.Who.Of(person, Noon)), "emigrants", Noon);
            }
        }
    }

    private int Proposals(Migration migration) => migration is null ? 0 : Round(LargestFactor * migration.Flow * size * Day.Length);

    // A flow for some ages is spread evenly over their years and over the sexes.
    private Person Migrant(Migration migration, bool isLeaving)
    {
        if (migration.Ages is not var (from, to))
        {
            return Anyone(_ => true);
        }

        var wanted = new Person { Birth = Noon - from - ((to - from) * random.NextDouble()), IsMale = Chance(0.5) };
        return isLeaving ? Anyone(person => person.IsMale == wanted.IsMale && (int)person.Age(Noon) == (int)wanted.Age(Noon)) : wanted;
    }

    private Person Anyone(Func<Person, bool> fits)
    {
        for (var tries = 0; tries < 1_000_000; tries++)
        {
            var person = people[random.Next(people.Count)];
            if (!person.IsGone && fits(person))
            {
                return person;
            }
        }

        throw new NobodyLeftException();
    }

    private void Arrive(double birth, bool isMale) => Count("immigrants", Enter(birth, isMale, random.Next(1, 3)), Noon);
}

/// <summary>The model asks for more leavers than it has people.</summary>
internal sealed class NobodyLeftException : Exception;
