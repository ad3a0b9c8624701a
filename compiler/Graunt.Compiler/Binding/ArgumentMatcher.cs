namespace Graunt.Compiler.Binding;

/// <summary>Pairs what is written with the parameters of a signature.</summary>
internal static class ArgumentMatcher
{
    public static BoundCall Match(BuiltIn signature, CallSyntax call)
    {
        var matched = new ExpressionSyntax?[signature.Parameters.Count];
        var faults = new List<Diagnostic>();
        var sawName = false;
        foreach (var (position, (name, value)) in call.Arguments.Index())
        {
            var index = name is null ? position : IndexOf(signature, name.Text, keyword: null);
            if (name is null && (sawName || index >= matched.Length || !signature.Parameters[index].IsWritable))
            {
                faults.Add(Surplus(signature, value, sawName));
            }
            else if (index < 0)
            {
                faults.Add(Unknown(signature, name!, keyword: null, "argument"));
            }
            else if (matched[index] is not null)
            {
                faults.Add(MeaningFaults.Duplicate.At(name!.Span, $"{name.Text} is given twice", "remove one of them"));
            }
            else
            {
                matched[index] = value;
            }

            sawName |= name is not null;
        }

        // An argument that could not be placed may be the one that seems absent.
        var absent = signature.Parameters.Where((parameter, i) => parameter.IsRequired && matched[i] is null).ToList();
        if (faults.Count == 0 && absent.Count > 0)
        {
            faults.Add(Absent(signature, absent, call.Span));
        }

        absent.ForEach(parameter => matched[signature.IndexOf(parameter)] = new BrokenSyntax(call.Span));
        return new BoundCall(signature, matched, faults);
    }

    /// <summary>The index of the parameter that a name stands for; -1 if there is none.</summary>
    public static int IndexOf(BuiltIn signature, string name, string? keyword)
    {
        for (var i = 0; i < signature.Parameters.Count; i++)
        {
            var parameter = signature.Parameters[i];
            if ((parameter.Name == name || parameter.Alias == name) && parameter.IsWritable && parameter.Keyword == keyword)
            {
                return i;
            }
        }

        return -1;
    }

    public static Diagnostic Unknown(BuiltIn signature, NameSyntax name, string? keyword, string noun)
    {
        var offered = signature
            .Parameters.Where(parameter => parameter.IsWritable && (keyword is null || parameter.Keyword == keyword))
            .Select(parameter =>
                parameter.Keyword is null || keyword is not null ? parameter.Name : $"{parameter.Keyword} {parameter.Name}"
            )
            .ToList();
        return MeaningFaults
            .UnknownArgument.At(name.Span, $"{signature.Name} has no {noun} called {name.Text}", $"it takes {Spelling.List(offered)}")
            .Suggesting(name.Text, offered);
    }

    public static Diagnostic Absent(BuiltIn signature, List<Parameter> absent, SourceSpan span)
    {
        var hints = absent.Select(parameter => parameter.Help.Length == 0 ? parameter.Name : $"{parameter.Name} ({parameter.Help})");
        return MeaningFaults.MissingArgument.At(
            span,
            $"{signature.Name} needs {Spelling.List(absent.Select(parameter => parameter.Name))}",
            $"add {Spelling.List(hints)}"
        );
    }

    private static Diagnostic Surplus(BuiltIn signature, ExpressionSyntax value, bool sawName)
    {
        var (text, start) = (value.Span.Source.Text, value.Span.Start);
        if (start >= 2 && text[start - 1] == ',' && char.IsAsciiDigit(text[start - 2]) && char.IsAsciiDigit(text[start]))
        {
            return SyntaxFaults.NumberSpelling.At(
                value.Span with
                {
                    Start = start - 2,
                },
                "this number has a decimal comma",
                "write a point instead"
            );
        }

        var names = Spelling.List(Manual.Written(signature).Select(parameter => parameter.Name));
        var message = sawName ? "after a named argument, the others need names too" : $"{signature.Name} takes no more arguments";
        return MeaningFaults.UnknownArgument.At(value.Span, message, $"its arguments are: {names}");
    }
}
