using Graunt.Plan.Expressions;
using Graunt.Plan.Source;
using Graunt.Plan.Types;

namespace Graunt.Plan.BuiltIns;

/// <summary>How a script invokes a built-in.</summary>
internal enum Form
{
    Function,

    /// <summary>A statement or a section with properties in braces.</summary>
    Block,

    /// <summary>The method in <c>estimator name: method { }</c>.</summary>
    Estimator,

    /// <summary>A name with no arguments, in an expression about a person.</summary>
    Attribute,

    /// <summary>A name for a number.</summary>
    Constant,

    /// <summary>Only the compiler writes it.</summary>
    Hidden,
}

/// <summary>The one declaration of a built-in. The checker, the editor's help and the manual all come from it.</summary>
internal class BuiltIn(string name, string help, DataType result, params IReadOnlyList<Parameter> parameters)
{
    public string Name { get; } = name;

    public string Help { get; } = help;

    public IReadOnlyList<Parameter> Parameters { get; } = parameters;

    /// <summary>The result as the manual shows it. For an estimator, the columns are those of its estimates.</summary>
    public DataType Result { get; } = result;

    public Form Form { get; init; }

    /// <summary>Another spelling of the name.</summary>
    public string? Alias { get; init; }

    /// <summary>Checks the arguments against each other, and gives the result's type where it depends on them.</summary>
    public Func<CallSite, DataType>? Resolve { get; init; }

    /// <summary>It draws random numbers.</summary>
    public bool IsRandom { get; init; }

    /// <summary>What it gives that only individuals can have, and a projection cannot.</summary>
    public string? NeedsIndividuals { get; init; }

    /// <summary>How a call is written, where the compiler reads the arguments by rules of their own.</summary>
    public string? Usage { get; init; }

    /// <summary>The parameter that names the file that it reads.</summary>
    public Parameter? File { get; init; }

    /// <summary>The extension of a second file, beside the one that it names, that it reads if there is one.</summary>
    public string? Companion { get; init; }

    /// <summary>The operator that it stands for, if it applies value by value.</summary>
    public Operator? Operator { get; init; }

    public bool Takes(Parameter parameter) => Find(parameter) >= 0;

    public int IndexOf(Parameter parameter)
    {
        var index = Find(parameter);
        return index >= 0 ? index : throw new ArgumentException($"{Name} does not declare this {parameter.Name}.", nameof(parameter));
    }

    private int Find(Parameter parameter)
    {
        for (var i = 0; i < Parameters.Count; i++)
        {
            if (ReferenceEquals(Parameters[i], parameter))
            {
                return i;
            }
        }

        return -1;
    }
}

/// <summary>A built-in that the runtime implements.</summary>
/// <typeparam name="T">The sort of its result.</typeparam>
internal sealed class BuiltIn<T>(string name, string help, DataType result, params IReadOnlyList<Parameter> parameters)
    : BuiltIn(name, help, result, parameters);
