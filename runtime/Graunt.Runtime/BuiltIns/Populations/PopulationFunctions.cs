namespace Graunt.Runtime.BuiltIns;

/// <summary>Founders, who may depend on the population that they start.</summary>
internal sealed record StartingPopulation(Func<double, int, IReadOnlyList<StateVariable>, Founders> For)
{
    /// <summary>The founders, where they depend on nothing.</summary>
    public Founders? Ready { get; private init; }

    public static StartingPopulation Of(Founders founders) => new((_, _, _) => founders) { Ready = founders };
}

internal sealed record HeldFertility(Schedule Rate, Target? Target);

/// <summary>Builds a population from its block, and finds the stable population that it leads to.</summary>
internal static class PopulationFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(PopulationBlock.BuiltIn, Population);
        all.Add(StableCall.BuiltIn, call =>
            StartingPopulation.Of(new StableFounders(call[PopulationCalls.Size], call[StableCall.At], call[StableCall.Growth]))
        );
        all.Add(PopulationCalls.Cohort, call => StartingPopulation.Of(new FounderCohort(call[PopulationCalls.Size])));
        all.Add(FoundersCall.BuiltIn, call => new StartingPopulation(new FounderTable(call).For));
        all.Add(UnionsBlock.BuiltIn, call => new UnionRules(
            call[UnionsBlock.AgeGap],
            call[UnionsBlock.MinAge],
            WithinItsAges(call, UnionsBlock.Formation),
            call[UnionsBlock.Separation]
        ));
        all.Add(FertilityBlock.BuiltIn, call => new HeldFertility(WithinItsAges(call, FertilityBlock.Rate)!, FertilityTarget(call)));
        all.Add(GrowthCall.BuiltIn, Growth);
        all.Add(GrowthCall.SteadyState, SteadyState);
    }

    /// <summary>A schedule that is zero outside the ages that its tables cover.</summary>
    private static Formula? WithinItsAges(Arguments call, Parameter parameter) =>
        call.Has(parameter) ? call.Schedule(parameter, TableFormula.ZeroOutsideAges) : null;

    private static Target? FertilityTarget(Arguments call)
    {
        if (WithinItsAges(call, FertilityBlock.Target) is not { } level)
        {
            return null;
        }

        var kind = call.TypeOf(FertilityBlock.Target).Kind switch
        {
            Kind.Rate => TargetKind.Mean,
            Kind.Flow => TargetKind.Flow,
            _ => TargetKind.TotalFertility,
        };
        return EventFunctions.Checked(new Target(kind, level, Schedule.Of(1)), call, FertilityBlock.Target);
    }

    private static Population Population(Arguments call)
    {
        var (start, areas) = (call[PopulationBlock.Start], call[PopulationBlock.Areas]);
        var contents = call[PopulationBlock.Include].Append(ProcessContents.Of(call)).Aggregate((earlier, later) => earlier.With(later));
        var fertility = call[PopulationBlock.Fertility] switch
        {
            null => null,
            Value.OfHeldFertility held => held.Content,
            _ => new HeldFertility(WithinItsAges(call, PopulationBlock.Fertility)!, Target: null),
        };
        var founders = call[PopulationBlock.Initial].For(start, areas, contents.States);
        var population = new Population(call[Parameter.OwnName], start, founders, call[PopulationBlock.Mortality])
        {
            Fertility = fertility?.Rate,
            FertilityTarget = fertility?.Target,
            SexRatio = call[PopulationBlock.SexRatio],
            BirthInterval = call[PopulationBlock.BirthInterval],
            LitterSize = call[PopulationBlock.LitterSize],
            Stillbirths = call[PopulationBlock.Stillbirths],
            Unions = call[PopulationBlock.Fathers] ? call[PopulationBlock.Unions] : null,
            Areas = areas,
            Mobility = call[PopulationBlock.Mobility],
            Migration = Migration(call),
            MigrantAges = WithinItsAges(call, PopulationBlock.MigrantAges),
            States = contents.States,
            Events = contents.Events,
            Traits = contents.Traits,
        };

        if (founders is StableFounders { At: { } date } && date < start)
        {
            throw call.Fault(
                PopulationBlock.Initial,
                $"the size is given for {Quantities.Digits(date, 7)}, before the population starts",
                "give a date from the start on"
            );
        }

        RequireOwnStates(population);
        new PopulationSlips(call, population).Warn();
        PersonFunctions.RequireDeclared(population, call.Call);
        return population;
    }

    private static Dictionary<VitalRate, MigrationStream> Migration(Arguments call)
    {
        (VitalRate Rate, Parameter Parameter)[] streams =
        [
            (VitalRate.Immigration, PopulationBlock.Immigration),
            (VitalRate.Emigration, PopulationBlock.Emigration),
            (VitalRate.NetMigration, PopulationBlock.NetMigration),
        ];
        return streams
            .Where(stream => call.Has(stream.Parameter))
            .ToDictionary(
                stream => stream.Rate,
                stream => new MigrationStream(WithinItsAges(call, stream.Parameter)!, call.TypeOf(stream.Parameter).Kind == Kind.Flow)
            );
    }

    private static void RequireOwnStates(Population population)
    {
        foreach (var own in population.Events)
        {
            if (own.Sets.Select(set => set.State).FirstOrDefault(state => !population.States.Contains(state)) is { } foreign)
            {
                throw new ModelException(
                    $"{own.Name} sets {foreign.Name}, which {population.Name} does not have",
                    "declare the state there"
                )
                {
                    Subject = own,
                };
            }
        }
    }

    private static StablePopulation Stable(Arguments call)
    {
        var population = call[GrowthCall.Population];
        if (population.Fertility is null)
        {
            throw call.Fault(GrowthCall.Population, $"{population.Name} has no fertility, and so no growth rate", "give it one");
        }

        var exits = population.Events.Where(own => own.Fate != Fate.Stays).ToList();
        var rates = exits
            .SelectMany(own => own.Schedules)
            .Concat([population.Mortality, population.Fertility, population.LitterSize, population.Stillbirths]);
        var arePlain = rates.All(rate => rate?.VariesOnlyBy(Dependence.Age | Dependence.Sex | Dependence.Time) != false);
        if (!arePlain || population.FertilityTarget is not null || exits.Exists(own => own.Rate is null || own.Target is not null))
        {
            throw call.Fault(
                GrowthCall.Population,
                "Lotka's equation needs births and exits at rates that vary only by age, sex and time",
                "run the population, and read its growth with indicators"
            );
        }

        return StableRates.Of(population, call[GrowthCall.At] ?? population.Start);
    }

    private static Table Growth(Arguments call)
    {
        var stable = Stable(call);
        if (!(stable.NetReproduction > 0))
        {
            throw call.Fault(GrowthCall.Population, "no daughter is ever born, so there is no growth rate", "check fertility");
        }

        var row = new ResultRow
        {
            [GrowthCall.R] = stable.Growth,
            [GrowthCall.Nrr] = stable.NetReproduction,
            [GrowthCall.Generation] = stable.Generation,
            [GrowthCall.BirthRate] = stable.BirthRate,
            [GrowthCall.ExitRate] = stable.BirthRate - stable.Growth,
        };
        return call.Result([row]);
    }

    private static Table SteadyState(Arguments call)
    {
        var stable = Stable(call);
        return call.Result(
            from sex in Sexes.Both
            from ages in call[MeasureCalls.Ages]
            select new ResultRow
            {
                [Headings.Sex] = sex,
                [Headings.Ages] = ages,
                [Headings.Share] = stable.Share(sex, ages.Lower, ages.Upper),
            }
        );
    }
}
