using Graunt.Compiler.Binding;
using Graunt.Compiler.Checks;
using Graunt.Compiler.Lowering;
using Graunt.Compiler.Typing;

namespace Graunt.Compiler;

/// <summary>A parameter's value from outside the script.</summary>
/// <param name="Value">Text to be parsed as an expression.</param>
internal sealed record Setting(string Name, SourceSpan NameSpan, SourceSpan Value);

/// <summary>What each stage made of a script. The plan is null if any diagnostic is an error.</summary>
/// <param name="Scripts">The script itself, then its imports.</param>
internal sealed record Compilation(
    IReadOnlyList<ScriptSyntax> Scripts,
    Bindings Bindings,
    TypedStudy Typed,
    ExecutionPlan? Plan,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    /// <param name="settings">A later one replaces an earlier one of the same name.</param>
    /// <remarks>Needs a stack of <see cref="Limits.StackBytes"/> for the deepest scripts.</remarks>
    public static Compilation Of(SourceText script, IStudyFiles files, IReadOnlyList<Setting> settings)
    {
        // Each stage goes on past the faults of the one before, so that one pass reports all that are independent.
        var diagnostics = new DiagnosticList();
        var scripts = new ScriptLoader(files, diagnostics.Add).Load(script);
        var bindings = Binder.Bind(scripts, settings, diagnostics);
        var typed = StudyTyper.Type(scripts, bindings, files, diagnostics);
        Checker.Check(typed, diagnostics.Add);
        var plan = diagnostics.HasErrors ? null : Lowerer.Lower(typed);

        return new Compilation(scripts, bindings, typed, plan, diagnostics.InOrderOf([.. scripts.Select(each => each.Source)]));
    }
}
