using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>What is done with a table of estimates by age.</summary>
internal static class StandardCalls
{
    public static readonly DataType People = Table([.. Headings.GivenAges, Headings.Sex.IfAny(), Headings.Counted]);

    public static readonly Optional<Many<AText>> By = new("by", Text.List, "the keys to keep, such as [source] or [source, age]")
    {
        Reading = Reading.ColumnName,
    };

    public static BuiltIn[] All => [StandardizeCall.BuiltIn, CombineSourcesCall.BuiltIn, DeathTollCall.BuiltIn];

    /// <summary>The columns of a table whose estimates are added up over age and sex.</summary>
    /// <param name="result">The type of a sum of estimates of a type.</param>
    public static DataType Summed(CallSite call, Parameter table, Func<DataType, DataType> result)
    {
        ColumnType? Find(string name) => call.TypeOf(table).Columns.FirstOrDefault(column => column.Name == name);

        var age = Require(call, table, Headings.ExactAge);
        if (age.Type.Kind is not (Kind.Text or Kind.Number or Kind.Age or Kind.Duration))
        {
            throw MeaningFaults.WrongKind.Stop(
                call.SpanOf(table),
                $"the column age holds {age.Type.Described()}",
                "give it ages, or labels such as 15-19"
            );
        }

        var isTruthAlone = Find(Headings.Truth.Name) is not null && Find(Headings.Estimate.Name) is null;
        var type = result(Quantity(call, table, isTruthAlone ? Headings.Truth : Headings.Estimate));
        Heading<AQuantity>[] possible = isTruthAlone ? [Headings.Truth] : [Headings.Estimate, Headings.Se, Headings.Truth];
        var summed = Array.FindAll(possible, column => Find(column.Name) is not null);
        Array.ForEach(summed, column => Quantity(call, table, column));

        string[] results = [Headings.Estimate.Name, Headings.Se.Name, Headings.Truth.Name, Headings.Bias.Name];
        if (call.Words(By).FirstOrDefault(results.Contains) is { } clash)
        {
            throw MeaningFaults.Misplaced.Stop(call.SpanOf(By), $"{clash} is a result, and cannot be a key", "leave it out of by");
        }

        var keys = call.Words(By)
            .SelectMany(name => new[] { Find(name), Find(name + ColumnType.EndSuffix) })
            .OfType<ColumnType>()
            .Distinct()
            .Select(key => key with { Origin = null });
        ColumnType[] bias = !isTruthAlone && summed.Contains(Headings.Truth) ? [Headings.Bias] : [];
        return Table([.. keys, .. summed.Select(column => column.Of(type)), .. bias]);
    }

    public static ColumnType Require(CallSite call, Parameter table, ColumnType wanted) =>
        call.TypeOf(table).Columns.FirstOrDefault(column => column.Name == wanted.Name)
        ?? throw TableShape.Lacks(call.TypeOf(table), wanted, call.BuiltIn.Name, call.SpanOf(table));

    public static DataType Quantity(CallSite call, Parameter table, ColumnType wanted)
    {
        var type = Require(call, table, wanted).Type;
        return type.IsQuantity
            ? type
            : throw MeaningFaults.WrongKind.Stop(
                call.SpanOf(table),
                $"the column {wanted.Name} holds {type.Described()}",
                "give it numbers"
            );
    }
}

internal static class StandardizeCall
{
    public static readonly Parameter<ATable> Estimates = new("table", AnyTable, "with age, perhaps sex, and rate, estimate or truth")
    {
        Reads = Headings.Estimate,
    };
    public static readonly Parameter<ATable> Standard = new(
        "standard",
        StandardCalls.People,
        "people by age, and perhaps by sex, in the same classes or finer ones"
    );

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "standardize",
        "Averages the columns estimate and truth over age and sex, weighted by a standard population; se and bias follow.",
        AnyTable,
        Estimates,
        Standard,
        StandardCalls.By
    )
    {
        Resolve = call => StandardCalls.Summed(call, Estimates, type => type),
    };
}

internal static class CombineSourcesCall
{
    public enum Preference
    {
        Higher,
        Lower,
        First,
    }

    public static readonly Parameter<ATable> Estimates = new(
        "table",
        AnyTable,
        "with source and estimate; the other columns before estimate are its keys"
    )
    {
        Reads = Headings.Estimate,
    };
    public static readonly Parameter<Preference> Rule = new(
        "rule",
        Category<Preference>(),
        "the row to keep: by its estimate, or the first that has one"
    );

    public static readonly Heading<AValue> Source = new("source", Unknown);

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "combine_sources",
        "Keeps one row wherever several sources estimate the same thing.",
        AnyTable,
        Estimates,
        Rule
    )
    {
        Resolve = Check,
    };

    private static DataType Check(CallSite call)
    {
        StandardCalls.Require(call, Estimates, Source);
        StandardCalls.Quantity(call, Estimates, Headings.Estimate);
        return call.TypeOf(Estimates);
    }
}

internal static class DeathTollCall
{
    public static readonly Parameter<ATable> Rates = new("rates", AnyTable, "with age, perhaps sex, and rate, estimate or truth")
    {
        Reads = Headings.Estimate,
    };
    public static readonly Parameter<ATable> Pyramid = new(
        "pyramid",
        StandardCalls.People,
        "the mean population of the period, in the same classes or finer ones"
    );
    public static readonly Parameter<AQuantity> Over = new("over", Duration, "the length of the period") { Bounds = Bounds.Positive };

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "death_toll",
        "The deaths that rates imply in a population: a table of estimate, with se, truth and bias if the rates have them.",
        AnyTable,
        Rates,
        Pyramid,
        Over,
        StandardCalls.By
    )
    {
        Resolve = call => StandardCalls.Summed(call, Rates, type => Deaths(type, call)),
    };

    private static DataType Deaths(DataType rate, CallSite call) =>
        rate.Kind == Kind.Rate
            ? Count
            : throw MeaningFaults.WrongKind.Stop(
                call.SpanOf(Rates),
                $"death_toll needs rates, but the table holds {rate.Described()}",
                "give the column its unit, as in add(estimate: estimate / 1 year), or convert a probability with hazard"
            );
}
