namespace Graunt.Plan.BuiltIns;

/// <summary>A value that is known before the run.</summary>
/// <param name="Span">Where it is used.</param>
/// <param name="Origin">Where it is written.</param>
internal sealed record KnownValue(Scalar Value, SourceSpan Span, SourceSpan Origin);

/// <summary>A call whose arguments each have the right type, as a declaration's own rules see it. A fault is thrown.</summary>
internal abstract class CallSite
{
    public abstract BuiltIn BuiltIn { get; }
    public abstract SourceSpan Span { get; }

    public abstract bool Has(Parameter parameter);
    public abstract DataType TypeOf(Parameter parameter);

    /// <summary>Where an argument is written; failing that, where the call is.</summary>
    public abstract SourceSpan SpanOf(Parameter parameter);

    /// <summary>The items of an argument that is part of the result's type, such as a list of keys. One that is not known before the run is refused.</summary>
    public abstract IReadOnlyList<KnownValue> Known(Parameter parameter);

    public IReadOnlyList<string> Words(Parameter parameter) => [.. Known(parameter).Select(item => Word(item, parameter))];

    public T Chosen<T>(Parameter<T> parameter)
        where T : struct, Enum => Choices.Member<T>(Words(parameter)[0]);

    public T? Chosen<T>(Optional<T> parameter)
        where T : struct, Enum => Has(parameter) ? Choices.Member<T>(Words(parameter)[0]) : null;

    public List<T> Chosen<T>(Parameter<Many<T>> parameter)
        where T : struct, Enum => [.. Words(parameter).Select(Choices.Member<T>)];

    public List<T> Chosen<T>(Optional<Many<T>> parameter)
        where T : struct, Enum => [.. Words(parameter).Select(Choices.Member<T>)];

    /// <summary>Refuses a call that gives more than one of the parameters.</summary>
    public void AtMostOne(params Parameter[] parameters)
    {
        if (Array.FindAll(parameters, Has) is [var first, var second, ..])
        {
            throw MeaningFaults.Duplicate.Stop(SpanOf(second), $"{first.Name} and {second.Name} cannot both be given", "keep one of them");
        }
    }

    public void AtLeastOne(params Parameter[] parameters)
    {
        if (!parameters.Any(Has))
        {
            throw MeaningFaults.MissingArgument.Stop(Span, $"{BuiltIn.Name} needs {Either(parameters)}", "add one of them");
        }
    }

    public void ExactlyOne(params Parameter[] parameters)
    {
        AtMostOne(parameters);
        AtLeastOne(parameters);
    }

    /// <summary>Refuses a parameter that is given without any of those that it serves.</summary>
    public void OnlyWith(Parameter parameter, params Parameter[] others)
    {
        if (Has(parameter) && !others.Any(Has))
        {
            throw MeaningFaults.MissingArgument.Stop(
                SpanOf(parameter),
                $"{parameter.Name} has no effect without {Either(others)}",
                $"add {others[0].Name}, or remove {parameter.Name}"
            );
        }
    }

    private static string Either(Parameter[] parameters) => Spelling.List(parameters.Select(parameter => parameter.Name), "or");

    private static string Word(KnownValue item, Parameter parameter)
    {
        if (parameter.RefusalOf(item.Value.Text, item.Span) is { } refusal)
        {
            throw new FaultException(refusal);
        }

        return item.Value.Label(DataType.Number)
            ?? throw MeaningFaults.OutOfRange.Stop(item.Span, $"{parameter.Name} is missing", "give it a value");
    }
}
