using System.Collections.Concurrent;

namespace Graunt.Compiler.Binding;

/// <summary>Binds the defaults of parameters, which are written as a script would write them.</summary>
internal static class Defaults
{
    private static readonly ConcurrentDictionary<string, ExpressionSyntax> Parsed = [];

    public static void Bind(IEnumerable<Parameter> absent, NameScope scope)
    {
        var bare = new NameScope(scope.Bindings, scope.Report) { HidesDefinitions = true };
        foreach (var parameter in absent)
        {
            if (parameter.Default is { } text && !scope.Bindings.Defaults.ContainsKey(parameter))
            {
                scope.Bindings.Defaults[parameter] = Bind(parameter, text, bare);
            }
        }
    }

    private static BoundMember Bind(Parameter parameter, string text, NameScope bare)
    {
        var span = new SourceSpan(new SourceText("default", text, ""), 0, text.Length);
        if (parameter.Section is { } section)
        {
            return BlockBinder.Block(section, new BlockSyntax([], span), name: null, span, bare);
        }

        var value = Parsed.GetOrAdd(text, _ => new ScriptParser(span.Source, bare.Report).ParseExpression(span));
        CallBinder.BindArgument(parameter, value, bare);
        return new BoundValue(value);
    }
}
