using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Types a regression's terms, each as its named parts.</summary>
internal static class RegressionTyper
{
    public static TypedExpression StrayFactor(CallSyntax call, Scope _) =>
        throw MeaningFaults.Misplaced.Stop(
            call.Span,
            "factor has a meaning only as a term of a regression",
            "write it in terms: [...], alone or as part of a product"
        );

    public static TypedExpression Regression(CallSyntax syntax, Scope scope)
    {
        var bound = scope.Bindings[syntax][0];
        var builtIn = bound.Signature;
        var data = ArgumentTyper.Argument(RegressionCall.Data, bound[RegressionCall.Data]!, builtIn, table: null, scope);
        if (data.IsFaulty)
        {
            return data;
        }

        // A term must mean the same in another table, so it sees the columns and not the people behind them.
        var table = data.As(data.Type with { People = null });
        TypedExpression? Argument(Parameter parameter) =>
            bound[parameter] switch
            {
                null => null,
                var terms when parameter == RegressionCall.Terms => Terms(terms, scope.Over(table.Type)),
                var other => ArgumentTyper.Argument(parameter, other, builtIn, table, scope),
            };

        var typed = ArgumentTyper.Finish(builtIn, [data, .. builtIn.Parameters.Skip(1).Select(Argument)], syntax.Span, scope);
        return typed is TypedCall call ? WithInputs(call) : typed;
    }

    public static TypedExpression Predict(CallSyntax syntax, Scope scope) => ArgumentTyper.Call(syntax, scope, call =>
        {
            var isOfNewRow = call.Site.Chosen(PredictCall.Interval) == PredictCall.IntervalOf.Prediction;
            var table = scope.Share("table", call[PredictCall.Data]!);
            var wanted = call[RegressionCalls.Model]!.Type.Takes[isOfNewRow ? 1 : 0];
            var inputs = TableConformance.To(table, wanted, isOfNewRow ? "a prediction interval" : "predict", scope);
            return call.With(call.Type, (PredictCall.Data, table), (PredictCall.Inputs, inputs));
        });

    // What a prediction reads from a table, and what a prediction interval does.
    private static TypedCall WithInputs(TypedCall call)
    {
        DataType Reads(IEnumerable<TypedExpression?> parts)
        {
            var columns = parts
                .OfType<TypedExpression>()
                .SelectMany(SummaryTyper.PerRowParts)
                .OfType<TypedColumn>()
                .Select(read => new ColumnType(read.Column.Name, read.Column.Type));
            return DataType.Table(RegressionCalls.KeysOf(call.Type).Concat(columns).DistinctBy(column => column.Name));
        }

        var terms = call[RegressionCall.Terms]!.Children.SelectMany(term => term.Children).ToList();
        var isLinear = call.Site.Chosen(RegressionCall.Family) == RegressionCall.Outcome.Linear;
        var spread = isLinear ? call[RegressionCall.Weight] : call[RegressionCall.Trials] ?? call[RegressionCall.Exposure];
        return call.With(call.Type with { Takes = [Reads(terms), Reads([.. terms, spread])] });
    }

    private static TypedExpression Terms(ExpressionSyntax syntax, Scope rows)
    {
        var terms = PassedArgument
            .Terms(syntax, rows)
            .Select(term => new TypedFields([.. PartsOf(term.Syntax, term.Scope)], term.Syntax.Span))
            .ToList();
        return TypedExpression.AnyFaulty(terms.SelectMany(term => term.Children))
            ? new TypedFault(syntax.Span, terms)
            : new TypedList(terms, DataType.Missing.List, syntax.Span);
    }

    private static IEnumerable<TypedField> PartsOf(ExpressionSyntax term, Scope rows)
    {
        if (term is BinarySyntax { Operator: "*" } product)
        {
            return PartsOf(product.Left, rows).Concat(PartsOf(product.Right, rows));
        }

        var passed = term is NameSyntax ? PassedArgument.Terms(term, rows).ToList() : [];
        return passed is [var only] && !ReferenceEquals(only.Syntax, term) ? PartsOf(only.Syntax, only.Scope) : [Part(term, rows)];
    }

    private static TypedField Part(ExpressionSyntax syntax, Scope rows)
    {
        if (
            syntax is not CallSyntax call
            || rows.Bindings[call.Function] is not BuiltInSymbol symbol
            || symbol.BuiltIn != FactorCall.BuiltIn
        )
        {
            return new(NameOf(syntax), Value(syntax, rows));
        }

        var factor = rows.Bindings[call][0];
        var value = Value(factor[FactorCall.X]!, rows);
        var first = factor[FactorCall.Base] is { } level ? rows.OutsideRows.Infer(level, value.Type) : null;
        if (first is { IsFaulty: false, Type: not { IsCell: true, Shape: Shape.One } })
        {
            throw MeaningFaults.WrongKind.Stop(
                first.Span,
                $"base needs one value, but this is {first.Type.Described()}",
                "give one of the factor's levels"
            );
        }

        var type = TypedExpression.AnyFaulty(value, first) ? DataType.Unknown : value.Type;
        return new(
            NameOf(PassedArgument.Terms(factor[FactorCall.X]!, rows).First().Syntax),
            TypedCall.Of(FactorCall.BuiltIn, type, syntax.Span, (FactorCall.X, value), (FactorCall.Base, first))
        );
    }

    private static string NameOf(ExpressionSyntax syntax) => syntax is NameSyntax name ? name.Text : syntax.Span.Text;

    private static TypedExpression Value(ExpressionSyntax syntax, Scope rows)
    {
        var value = rows.InferPerRow(syntax);
        if (SummaryTyper.PerRowParts(value).OfType<TypedCall>().FirstOrDefault(part => SummaryCalls.RunsAlong(part.BuiltIn)) is { } running)
        {
            throw MeaningFaults.Misplaced.Stop(
                running.Span,
                "a term cannot depend on the order of the rows",
                "compute the column first, with add"
            );
        }

        return value;
    }
}
