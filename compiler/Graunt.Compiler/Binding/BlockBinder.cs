namespace Graunt.Compiler.Binding;

/// <summary>Pairs the properties and sections in braces with the parameters of their block.</summary>
internal static class BlockBinder
{
    public static void Model(ModelSyntax model, NameScope scope)
    {
        if (model.Keyword == "estimator")
        {
            if (Method(model.Basis!, scope) is { } method)
            {
                scope.Bindings.Add(model, Block(method, model.Block, model.Name, model.Name.Span, scope));
            }

            return;
        }

        if (Ancestry.Members(model, scope) is not { } block)
        {
            return;
        }

        // Any number of params may be varied or adjusted, so those lines are no properties.
        var replacing = block
            .Members.Where(member => (model.Keyword, member) is ("experiment", VarySyntax) or ("calibration", AdjustSyntax))
            .ToList();
        foreach (var member in replacing)
        {
            scope.BindReplaced(member.Name);
            member.Expressions.ToList().ForEach(scope.Bind);
        }

        var properties = block with { Members = [.. block.Members.Except<MemberSyntax>(replacing, ReferenceEqualityComparer.Instance)] };
        scope.Bindings.Add(model, Block(Catalogue.Find(Form.Block, model.Keyword)[0], properties, model.Name, model.Name.Span, scope));
    }

    /// <param name="first">An argument written before the braces, as the table of a plot is.</param>
    public static BoundBlock Block(
        BuiltIn builtIn,
        BlockSyntax block,
        NameSyntax? name,
        SourceSpan span,
        NameScope scope,
        ExpressionSyntax? first = null
    )
    {
        var members = builtIn.Parameters.Select(_ => new List<BoundMember>()).ToList();
        var placed = new Dictionary<(int, (string, string?)), MemberSyntax>();
        var isPartial = block.IsPartial;
        if (first is not null)
        {
            members[0].Add(new BoundValue(first));
        }

        foreach (var member in block.Members)
        {
            var (word, keyword) = Naming(member, builtIn);
            var index = ArgumentMatcher.IndexOf(builtIn, word.Text, keyword);
            if (index < 0)
            {
                scope.Report(ArgumentMatcher.Unknown(builtIn, word, keyword, keyword is null ? "property" : "question"));
                isPartial = true;
                continue;
            }

            var parameter = builtIn.Parameters[index];
            var place = (index, parameter.Repeats ? Identity(member) : default);
            scope.Bindings[word] = new ParameterSymbol(parameter);
            if (placed.TryAdd(place, member))
            {
                members[index].Add(Member(parameter, member, scope));
            }
            else
            {
                scope.Report(Declarations.DefinedTwice(Label(member) ?? word, Label(placed[place]) ?? placed[place].Name));
            }
        }

        var absent = builtIn.Parameters.Where((_, i) => members[i].Count == 0).ToList();
        if (!isPartial && absent.FindAll(parameter => parameter.IsRequired) is [_, ..] needed)
        {
            scope.Report(ArgumentMatcher.Absent(builtIn, needed, span));
        }

        Defaults.Bind(absent, scope);
        return new BoundBlock(builtIn, name, members, isPartial, span);
    }

    /// <summary>Two members with the same identity say the same thing.</summary>
    public static (string, string?) Identity(MemberSyntax member) =>
        (member is StateSyntax ? "state" : member.Name.Text, Label(member)?.Text);

    private static BuiltIn? Method(NameSyntax name, NameScope scope)
    {
        if (Catalogue.Find(Form.Estimator, name.Text) is [var method])
        {
            scope.Bindings[name] = new BuiltInSymbol(method);
            return method;
        }

        var methods = Catalogue.Names(Form.Estimator).ToList();
        scope.Report(
            MeaningFaults
                .UnknownName.At(name.Span, $"there is no method called {name.Text}", $"the methods are {Spelling.List(methods)}")
                .Suggesting(name.Text, methods)
        );
        return null;
    }

    private static (NameSyntax Name, string? Keyword) Naming(MemberSyntax member, BuiltIn builtIn) =>
        member switch
        {
            SectionSyntax { Label: { } label } when builtIn.Parameters.Any(parameter => parameter.Keyword == member.Name.Text) => (
                label,
                member.Name.Text
            ),
            StateSyntax => (Keyword("state", member), null),
            VarySyntax => (Keyword("vary", member), null),
            AdjustSyntax => (Keyword("adjust", member), null),
            _ => (member.Name, null),
        };

    private static NameSyntax Keyword(string word, MemberSyntax member) =>
        new(word, member.Span with { End = member.Span.Start + word.Length });

    private static NameSyntax? Label(MemberSyntax member) =>
        member switch
        {
            SectionSyntax section => section.Label,
            PropertySyntax property => property.Target,
            _ => member.Name,
        };

    private static BoundMember Member(Parameter parameter, MemberSyntax member, NameScope scope)
    {
        var isNamed = parameter.Section?.Takes(Parameter.OwnName) == true || parameter.Keyword is not null;
        var takesValue = parameter.Reading != Reading.Assignment && !parameter.Type.Is(Models.Section) && !parameter.Repeats;
        switch (member)
        {
            case StateSyntax state:
                BindState(state, scope);
                return new BoundState(state.Name);
            case SectionSyntax section when parameter.Section is { } block && (section.Label is not null) == isNamed:
                BindLabel(section, scope);
                return Block(block, section.Block, section.Label, section.Name.Span.To((section.Label ?? section.Name).Span), scope);
            case PropertySyntax { Target: { } state } assignment when parameter.Reading == Reading.Assignment:
                return Assignment(state, assignment.Value, scope);
            case PropertySyntax { Target: null } property when takesValue:
                CallBinder.BindArgument(parameter, property.Value, scope);
                return new BoundValue(property.Value);
            default:
                scope.Report(
                    takesValue
                        ? SyntaxFaults.Unexpected.At(
                            member.Span,
                            $"{member.Name.Text} needs a plain value",
                            $"write {member.Name.Text}: VALUE, and == to compare"
                        )
                        : SyntaxFaults.Unexpected.At(
                            member.Span,
                            $"{parameter.Name} is not written this way",
                            $"write {Usage(parameter, isNamed)}"
                        )
                );
                return new BoundValue(new BrokenSyntax(member.Span));
        }
    }

    private static string Usage(Parameter parameter, bool isNamed) =>
        parameter switch
        {
            { Reading: Reading.Assignment } => $"{parameter.Name}: STATE = VALUE",
            { Section: null } => parameter.Help,
            _ => $"{parameter.Name}{(isNamed ? " NAME" : "")} {{ properties }}",
        };

    // A name that several populations declare points to the first of them.
    private static void BindState(StateSyntax state, NameScope scope)
    {
        if (!scope.Declarations.States.TryGetValue(state.Name.Text, out var first))
        {
            return;
        }

        scope.Bindings[state.Name] = new StateSymbol(first);
        foreach (var (level, declared) in state.Levels.Zip(first.Levels))
        {
            scope.Bindings[level] = level.Text == declared.Text ? new LevelSymbol(first, declared) : new BrokenSymbol();
        }
    }

    private static void BindLabel(SectionSyntax section, NameScope scope)
    {
        if (section is { Name.Text: "event", Label: { } own } && scope.Declarations.Events.TryGetValue(own.Text, out var first))
        {
            scope.Bindings[own] = new EventSymbol(first);
        }
        else if (section is { Name.Text: "trait", Label: { } trait } && scope.Declarations.Traits.TryGetValue(trait.Text, out first))
        {
            scope.Bindings[trait] = new TraitSymbol(first);
        }
    }

    private static BoundMember Assignment(NameSyntax state, ExpressionSyntax value, NameScope scope)
    {
        if (!scope.Declarations.States.TryGetValue(state.Text, out var declared))
        {
            var unknown = MeaningFaults.UnknownName.At(
                state.Span,
                $"there is no state called {state.Text}",
                $"declare it with state {state.Text}: first, second"
            );
            scope.Report(unknown.Suggesting(state.Text, scope.Declarations.States.Keys));
            return new BoundValue(new BrokenSyntax(state.Span));
        }

        scope.Bindings[state] = new StateSymbol(declared);
        scope.Bind(value);
        return new BoundAssignment(state, value);
    }
}
