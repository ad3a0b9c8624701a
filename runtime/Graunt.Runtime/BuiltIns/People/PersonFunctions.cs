using Graunt.Simulation.People;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Expressions about a person. A relative evaluates to the chain of relations that leads to them.</summary>
internal static class PersonFunctions
{
    private const int LongestChain = 6;

    private static readonly Dictionary<BuiltIn<AFormula>, Formula> Attributes = new()
    {
        [PersonCalls.ExactAge] = PersonFormulas.Age,
        [PersonCalls.OwnSex] = PersonFormulas.Sex,
        [PersonCalls.Time] = PersonFormulas.Time,
        [PersonCalls.BirthDate] = PersonFormulas.BirthDate,
        [PersonCalls.Area] = PersonFormulas.Area,
        [PersonCalls.Parity] = PersonFormulas.Parity,
        [PersonCalls.InUnion] = PersonFormulas.InUnion,
        [PersonCalls.Alive] = PersonFormulas.Alive,
        [PersonCalls.Cause] = PersonFormulas.Cause,
    };

    public static void AddTo(Implementations all)
    {
        void AddKin(BuiltIn<ARelative> kin, Relation relation) => all.Add(kin, _ => [relation]);

        foreach (var attribute in Attributes.Keys)
        {
            all.Add(attribute, _ => Attributes[attribute]);
        }

        AddKin(PersonCalls.Mother, Relation.Mother);
        AddKin(PersonCalls.Father, Relation.Father);
        AddKin(PersonCalls.Partner, Relation.Partner);
        AddKin(PersonCalls.Parents, Relation.Parents);
        AddKin(PersonCalls.Children, Relation.Children);
        AddKin(PersonCalls.Siblings, Relation.Siblings);
        AddKin(PersonCalls.FullSiblings, Relation.FullSiblings);
        AddKin(PersonCalls.HalfSiblings, Relation.HalfSiblings);
        AddKin(PersonCalls.Grandparents, Relation.Grandparents);
        AddKin(PersonCalls.Grandchildren, Relation.Grandchildren);
        AddKin(PersonCalls.AuntsAndUncles, Relation.AuntsAndUncles);
        AddKin(PersonCalls.Cousins, Relation.Cousins);
        AddKin(PersonCalls.NiecesAndNephews, Relation.NiecesAndNephews);
        all.Add(PersonCalls.Since, call => PersonFormulas.Since(call[PersonCalls.Event]));
        all.Add(PersonCalls.AgeAt, call => PersonFormulas.AgeAt(call[PersonCalls.Event]));
        all.Add(PersonCalls.State, call => PersonFormulas.State(call.Frame.Execution.States[call[PersonCalls.Name]]));
        all.Add(PersonCalls.Trait, call => PersonFormulas.Trait(call[PersonCalls.Name]));
        all.Add(KinCalls.Chain, Chain);
        all.Add(KinCalls.OfRelative, call => new RelativeFormula(call[KinCalls.Of], call[KinCalls.Value]));
        all.Add(KinCalls.Count, call => new KinCountFormula(call[KinCalls.Relatives], call[KinCalls.Filter] ?? Formula.From(1)));
        all.Add(ForEachPersonCall.BuiltIn, ForEach);
    }

    /// <summary>A column of a table of people. One that only another population has is missing.</summary>
    public static Formula FormulaOf(string name, Population population)
    {
        if (Attributes.Keys.FirstOrDefault(attribute => attribute.Name == name) is { } own)
        {
            return Attributes[own];
        }

        if (population.States.FirstOrDefault(state => state.Name == name) is { } declared)
        {
            return PersonFormulas.State(declared);
        }

        return population.Traits.Any(trait => trait.Name == name) ? PersonFormulas.Trait(name) : Formula.From(Scalar.Missing);
    }

    /// <summary>Refuses a state, a trait or an event that the study declares only for another population.</summary>
    public static void RequireDeclared(Population population, Expression? expression)
    {
        foreach (var call in expression?.ModelCalls(part => !part.Type.Is(Models.History) && !part.Type.Is(Models.Projection)) ?? [])
        {
            if (
                NamesFor(call.BuiltIn, population) is { } known
                && call.Arguments[0]!.Resolved is TextConstant { Value: var name }
                && !known.Contains(name)
            )
            {
                throw MeaningFaults.UnknownName.Stop(
                    call.Span,
                    $"the population {population.Name} has no {name}",
                    "declare it there, or include the process that does"
                );
            }
        }
    }

    /// <summary>A formula's value for each person, as of the date beside their id.</summary>
    public static Column Read(Formula formula, DataType type, Lives lives, double[] ids, double[] dates, CancellationToken cancellation)
    {
        var values = new double[ids.Length];
        for (var row = 0; row < values.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            values[row] = lives.Read(formula, (int)ids[row] - 1, dates[row]);
        }

        return type.IsText ? new TextColumn(Array.ConvertAll(values, Categories.TextOf)) : new NumberColumn(values);
    }

    private static IEnumerable<string>? NamesFor(BuiltIn reader, Population population) =>
        reader switch
        {
            _ when reader == PersonCalls.State => population.States.Select(state => state.Name),
            _ when reader == PersonCalls.Trait => population.Traits.Select(trait => trait.Name),
            _ when reader == PersonCalls.Since || reader == PersonCalls.AgeAt => population
                .Events.Select(own => own.Name)
                .Concat(PersonCalls.OwnEvents),
            _ => null,
        };

    private static Relation[] Chain(Arguments call)
    {
        Relation[] chain = [.. call[KinCalls.Of], .. call[KinCalls.Relatives]];
        return chain.Length <= LongestChain
            ? chain
            : throw SyntaxFaults.TooLarge.Stop(call.Span, $"a chain of relatives has at most {LongestChain} links", "shorten it");
    }

    // A count of relatives cannot be missing, so those from before the start would pass for none.
    private static void WarnOfUnknownKin(Arguments call, Lives lives, double[] ids)
    {
        const int MostSampled = 2000;
        const double Tolerated = 0.01;
        var size = Math.Min(MostSampled, ids.Length);
        var sampled = Enumerable.Range(0, size).Select(i => (int)ids[(long)i * ids.Length / size] - 1).ToList();
        foreach (var count in call.Call[ForEachPersonCall.Value]!.ModelCalls().Where(inner => inner.BuiltIn == KinCalls.Count))
        {
            var paths = Kinship.Paths(call.Evaluator.ArgumentsOf(count)[KinCalls.Relatives]).ToList();
            var share = (double)sampled.Count(person => paths.Exists(path => !Kinship.IsKnown(lives, person, path))) / size;
            if (share > Tolerated)
            {
                call.Warn(
                    count.Span,
                    $"for about {share:0%} of these people, some of these relatives were never in the simulation, and so are not counted",
                    "founders and immigrants bring no kin: start the population earlier, or ask about younger people or later dates"
                );
            }
        }
    }

    private static Value ForEach(Arguments call)
    {
        var (history, ids) = (call[ForEachPersonCall.History], call[ForEachPersonCall.Ids]);
        RequireDeclared(history.Scenario.Population, call.Call[ForEachPersonCall.Value]);
        WarnOfUnknownKin(call, history.Lives, ids);
        return Read(
            call[ForEachPersonCall.Value],
            call.Call.Type,
            history.Lives,
            ids,
            call[ForEachPersonCall.Dates],
            call.Frame.Cancellation
        );
    }
}
