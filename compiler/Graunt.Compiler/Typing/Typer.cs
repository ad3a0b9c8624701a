using System.Collections.Immutable;
using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>
/// Types definitions. One is typed again under replaced params only if it reads one of them, so that everything else
/// stays one definition and runs once.
/// </summary>
internal sealed class Typer
{
    private readonly Dictionary<string, Versions> typed = [];
    private readonly List<(DefinitionSyntax Definition, int Replaced)> underWay = [];
    private readonly HashSet<DefinitionSyntax> inCycles = new(ReferenceEqualityComparer.Instance);
    private ParameterReads reads = new();

    public Typer(Bindings bindings, IStudyFiles files, DiagnosticList diagnostics)
    {
        (Bindings, Files, Diagnostics) = (bindings, files, diagnostics);
        Types = new StudyTypes(bindings.Declarations);
        Columns = new ColumnUse(diagnostics.Add);
        Root = new Scope(this, ImmutableDictionary<string, TypedDefinition>.Empty);
        Parameters = new ParameterTyper(this);
    }

    public Bindings Bindings { get; }
    public IStudyFiles Files { get; }
    public DiagnosticList Diagnostics { get; }
    public StudyTypes Types { get; }
    public ColumnUse Columns { get; }
    public Scope Root { get; }
    public ParameterTyper Parameters { get; }
    public Budget Budget { get; } = new();
    public NameTypes Names { get; } = new();

    /// <summary>By the place of the arithmetic.</summary>
    public Dictionary<SourceSpan, Misspelling> Misspellings { get; } = [];

    public List<TypedDefinition> Definitions { get; } = [];

    /// <summary>For each table of people, the history that they live in; see <see cref="DataType.People"/>.</summary>
    public Dictionary<int, TypedExpression> Histories { get; } = [];

    public TypedExpression Reference(DefinitionSyntax definition, SourceSpan span, Scope scope)
    {
        var name = definition.Name.Text;
        if (definition.IsParameter)
        {
            var replacement = scope.Replacements.GetValueOrDefault(name);
            reads.Add(name, replacement);
            if (replacement is not null)
            {
                return new TypedName(replacement, span);
            }
        }

        typed.TryAdd(name, []);
        if (typed[name].Under(scope) is null && ClosesCycle(definition, scope, span))
        {
            return new TypedFault(span);
        }

        return new TypedName(Version(typed[name], scope, () => Define(definition, scope)), span);
    }

    /// <summary>The version that holds under a scope's replacements; it is made if there is none yet.</summary>
    public TypedDefinition Version(Versions versions, Scope scope, Func<TypedDefinition> make)
    {
        var version = versions.Under(scope);
        if (version is null)
        {
            version = Watch(make);
            versions.Add(version.Value);
        }

        reads.Include(version.Value.Reads, except: []);
        return version.Value.Definition;
    }

    /// <summary>Types with more params replaced. What reads those does not depend on their outer values.</summary>
    public T Under<T>(Scope scope, IReadOnlyDictionary<string, TypedDefinition> replacements, Func<Scope, T> type)
    {
        var (value, read) = Watch(() => type(scope with { Replacements = scope.Replacements.SetItems(replacements) }));
        reads.Include(read, except: [.. replacements.Keys]);
        return value;
    }

    /// <summary>Types something on which the value at hand does not depend.</summary>
    public T Aside<T>(Func<T> type) => Watch(type).Result;

    public TypedDefinition Define(string name, Role role, TypedExpression value, Scope scope)
    {
        Budget.Admit(value);
        var definition = new TypedDefinition(name, role, value, scope.Context);
        Definitions.Add(definition);
        return definition;
    }

    private (T Result, ParameterReads Reads) Watch<T>(Func<T> type)
    {
        var outer = reads;
        var inner = new ParameterReads();
        reads = inner;
        try
        {
            return (type(), inner);
        }
        finally
        {
            reads = outer;
        }
    }

    private TypedDefinition Define(DefinitionSyntax definition, Scope user)
    {
        var scope = Root with { Replacements = user.Replacements };
        underWay.Add((definition, scope.Replacements.Count));
        var value = scope.Guard(definition.Name.Span, () => ValueOf(definition, scope));
        underWay.RemoveAt(underWay.Count - 1);
        return Define(definition.Name.Text, definition.IsParameter ? Role.Parameter : Role.Definition, value, scope);
    }

    private TypedExpression ValueOf(DefinitionSyntax definition, Scope scope) =>
        (definition, Bindings.BlockOf(definition)) switch
        {
            (ValueSyntax { IsParameter: true } parameter, _) => Parameters.OwnValue(parameter, scope),
            (ValueSyntax value, _) => scope.Infer(value.Value),
            (ScheduleSyntax schedule, _) => ScheduleTyper.Type(schedule, scope),
            (ModelSyntax { Keyword: "experiment" } experiment, { } block) => ExperimentTyper.Type(experiment, block, scope),
            (ModelSyntax { Keyword: "calibration" } calibration, { } block) => CalibrationTyper.Type(calibration, block, scope),
            (_, { } block) => BlockTyper.Block(block, scope),
            _ => new TypedFault(definition.Name.Span),
        };

    // Meeting a definition again is no cycle if more params are replaced by then, since that cuts their defaults off.
    private bool ClosesCycle(DefinitionSyntax definition, Scope scope, SourceSpan span)
    {
        var first = underWay.FindIndex(entry =>
            ReferenceEquals(entry.Definition, definition) && entry.Replaced == scope.Replacements.Count
        );
        if (first < 0)
        {
            return false;
        }

        var circle = underWay[first..].ConvertAll(entry => entry.Definition);
        if (!circle.TrueForAll(inCycles.Contains))
        {
            var names = circle.Append(definition).Select(member => member.Name.Text);
            Diagnostics.Add(
                MeaningFaults.Cycle.At(
                    span,
                    $"{definition.Name.Text} needs its own value: {string.Join(" -> ", names)}",
                    "break the circle, for example by giving the new value a new name"
                )
            );
            inCycles.UnionWith(circle);
        }

        return true;
    }
}

/// <summary>One definition or argument as it has been typed under various replacements.</summary>
internal sealed class Versions : List<(TypedDefinition Definition, ParameterReads Reads)>
{
    public (TypedDefinition Definition, ParameterReads Reads)? Under(Scope scope)
    {
        var index = FindIndex(version => version.Reads.AreSameUnder(scope.Replacements));
        return index < 0 ? null : this[index];
    }
}
