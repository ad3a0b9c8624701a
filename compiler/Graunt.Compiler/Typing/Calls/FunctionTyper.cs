using System.Collections.Immutable;
using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>The user's own functions. A call means what its body would mean with the arguments written in place of their names.</summary>
internal static class FunctionTyper
{
    public static TypedExpression Call(FunctionSyntax function, CallSyntax call, Scope scope)
    {
        var written = scope.Bindings[call][0].Arguments;
        var arguments = function.Parameters.Select((name, i) => new PassedArgument(function, name, written[i]!, scope)).ToList();
        var context = scope.Context ?? TypedFunctionCall.ContextOf(function, call.Span);
        var body = Body(function, arguments, scope with { Context = context });
        arguments.ForEach(argument => argument.TypeIfUnread(body.IsFaulty));
        return new TypedFunctionCall(function, body, call.Span);
    }

    /// <summary>Finds the faults that a function has whatever its arguments are.</summary>
    public static void TypeUncalled(FunctionSyntax function, Scope scope)
    {
        var arguments = function.Parameters.Select(name => new PassedArgument(function, name, new BrokenSyntax(name.Span), scope)).ToList();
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
