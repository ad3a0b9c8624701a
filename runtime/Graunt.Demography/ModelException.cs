namespace Graunt.Demography;

internal enum ModelFault
{
    Impossible,
    DiesOut,
    TooLarge,
}

/// <summary>Something that an engine was asked and cannot do, in the user's words. The runtime adds the place in the script.</summary>
internal sealed class ModelException(string message, string fix) : Exception(message)
{
    public string Fix { get; } = fix;

    public ModelFault Fault { get; init; }

    /// <summary>The population, crisis or other part of the model at fault; by default, the call itself.</summary>
    public object? Subject { get; init; }

    /// <summary>The input at fault.</summary>
    public Aspect? Aspect { get; init; }

    /// <summary>The row at fault, if that input is a table.</summary>
    public int? Row { get; init; }

    /// <summary>Does some work, whose faults are about a part of the model unless they name another.</summary>
    public static T About<T>(object subject, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ModelException fault) when (fault.Subject is null)
        {
            throw new ModelException(fault.Message, fault.Fix)
            {
                Fault = fault.Fault,
                Aspect = fault.Aspect,
                Subject = subject,
            };
        }
    }
}

/// <summary>Something that the user should hear of, although the work went on.</summary>
internal sealed record Caveat(string Message, string Fix, object? Subject = null, Aspect? Aspect = null);
