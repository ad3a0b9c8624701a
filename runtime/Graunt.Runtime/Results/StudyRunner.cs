using Graunt.Reporting.Html;

namespace Graunt.Runtime.Results;

/// <summary>Computes a plan's outputs, figures, notes and expectations, and nothing that they do not need.</summary>
internal static class StudyRunner
{
    /// <exception cref="FaultException">The run could not go on.</exception>
    /// <param name="explain">Given the likely slips that were found before such a fault, since one may be its cause.</param>
    public static StudyResult Run(ExecutionPlan plan, RunOptions options, Action<IReadOnlyList<Diagnostic>>? explain = null)
    {
        var evaluator = new Evaluator(new Frame(new Execution(plan, options)));
        try
        {
            return Run(plan, options, evaluator);
        }
        catch (FaultException) when (explain is not null)
        {
            explain([.. evaluator.Frame.Notices.Diagnostics.Where(notice => notice.Fault == MeaningFaults.LikelySlip)]);
            throw;
        }
    }

    private static StudyResult Run(ExecutionPlan plan, RunOptions options, Evaluator evaluator)
    {
        var (items, checks) = (new List<ResultItem>(), new List<ReportCheck>());

        string InWords(Expression value)
        {
            var computed = TypedTable.Of(evaluator.Evaluate(value), value.Type);
            if (computed.Table.Columns.OfType<NumberColumn>().Any(column => Array.Exists(column.Values, double.IsNaN)))
            {
                evaluator.Frame.Notices.Add(
                    RunFaults.Caveat.At(value.Span, "this value is missing, and the note says so", "test for it with is_missing")
                );
            }

            return Spelling.List(computed.Texts());
        }

        foreach (var item in plan.Items)
        {
            switch (item)
            {
                case OutputItem output:
                    var value = evaluator.Evaluate(output.Value);
                    var files = (value as Value.OfFiles)?.Content;
                    items.Add(new OutputResult(output.Name, files?.Summary ?? TypedTable.Of(value, output.Value.Type), output.Span, files));
                    break;
                case PlotItem plot:
                    items.Add(FigureFunctions.Draw(plot, evaluator.ArgumentsOf(plot.Figure)));
                    break;
                case NoteItem note:
                    items.Add(new NoteResult(new ReportNote(note.Pieces, [.. note.Values.Select(InWords)])));
                    break;
                case ExpectItem expect:
                    checks.Add(Expectations.Check(expect, evaluator));
                    break;
            }
        }

        return new StudyResult(plan, options.Seed, items, checks, evaluator.Frame.Notices.Diagnostics, evaluator.Frame.Notices.Remarks);
    }
}
