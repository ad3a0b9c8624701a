using System.Collections.Immutable;
using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>The user's own functions. A call means what its body would mean with the arguments written in place of their names.</summary>
internal static class FunctionTyper
{
    public static TypedExpression Call(FunctionSyntax function, CallSyntax call, Scope scope)
    {
        var written = scope.Bindings[call][0].Arguments;
        var arguments = function
            .Parameters.Select((name, i) => new PassedArgument($"{function.Name.Text}.{name.Text}", written[i]!, scope))
            .ToList();
        var context = scope.Context ?? TypedFunctionCall.ContextOf(function, call.Span);
        var body = Body(function, arguments, scope with { Context = context });
        arguments.ForEach(argument => argument.TypeIfUnread());
        return new TypedFunctionCall(function, body, call.Span);
    }

    /// <summary>Finds the faults that a function has whatever its arguments are.</summary>
    public static void TypeUncalled(FunctionSyntax function, Scope scope)
    {
        var arguments = function.Parameters.Select(name => new PassedArgument(name.Text, new BrokenSyntax(name.Span), scope)).ToList();
        scope.Typer.Define(function.Name.Text, Role.Definition, Body(function, arguments, scope), scope);
    }

    private static TypedExpression Body(FunctionSyntax function, List<PassedArgument> arguments, Scope scope)
    {
        if (scope.Bindings.Dependencies.CallsItself(function))
        {
            return new TypedFault(function.Body.Span);
        }

        var named = function.Parameters.Zip(arguments, (name, argument) => KeyValuePair.Create(name.Text, argument));
        var inside = scope with
        {
            Arguments = ImmutableDictionary<string, PassedArgument>.Empty.SetItems(named),
            HidesColumns = true,
            IsPerson = false,
        };
        return inside.Infer(function.Body);
    }
}

/// <summary>An argument as the caller wrote it. It is typed where the body reads it, under the params that are replaced there.</summary>
internal sealed class PassedArgument(string name, ExpressionSyntax syntax, Scope caller)
{
    private readonly Versions versions = [];

    public TypedExpression Read(NameSyntax use, DataType? expected, Scope reader)
    {
        var scope = caller with { Replacements = reader.Replacements };
        var isBareWord = syntax is NameSyntax word && caller.Bindings[word] is WordSymbol or ArgumentSymbol;
        var argument = new TypedName(caller.Typer.Version(versions, scope, () => Define(scope, isBareWord ? expected : null)), use.Span);
        if (argument.Type.Shape == Shape.Rows && caller.Rows != reader.Rows)
        {
            throw MeaningFaults.Misplaced.Stop(
                use.Span,
                $"{use.Text} is a column of another table than the one here",
                "join the two tables first"
            );
        }

        caller.Typer.Budget.Spend(argument.Size, use.Span);
        return argument;
    }

    /// <summary>An argument that the body never reads may still have faults.</summary>
    public void TypeIfUnread()
    {
        if (versions.Count == 0)
        {
            caller.Typer.Aside(() => Define(caller, expected: null));
        }
    }

    private TypedDefinition Define(Scope scope, DataType? expected) =>
        scope.Typer.Define(name, Role.Argument, scope.Infer(syntax, expected), scope);
}
