namespace Graunt.Runtime.Evaluation;

/// <summary>A call's arguments, computed on demand and held to what the built-in declares. A handle's sort decides what it gives.</summary>
internal sealed partial class Arguments(Call call, Evaluator evaluator, Rows? rows) : CallSite
{
    private readonly Value?[] computed = new Value?[call.Arguments.Count];

    public Call Call => call;
    public Evaluator Evaluator => evaluator;
    public Frame Frame => evaluator.Frame;

    /// <summary>The rows of the enclosing table verb, if there is one.</summary>
    public Rows? Rows => rows;
    public override BuiltIn BuiltIn => call.BuiltIn;
    public override SourceSpan Span => call.Span;

    public Value this[Parameter<AValue> parameter] => ValueOf(parameter);
    public Value? this[Optional<AValue> parameter] => Has(parameter) ? ValueOf(parameter) : null;
    public Expression this[Parameter<AnExpression> parameter] => call[parameter]!;
    public Expression? this[Optional<AnExpression> parameter] => call[parameter];
    public IReadOnlyList<(string Name, Expression Value)> this[Parameter<NamedExpressions> parameter] => ((Fields)call[parameter]!).Items;

    public double this[Parameter<AQuantity> parameter] => Number(parameter);
    public double? this[Optional<AQuantity> parameter] => Has(parameter) ? Number(parameter) : null;
    public double[] this[Parameter<Many<AQuantity>> parameter] => Numbers(parameter);
    public double[]? this[Optional<Many<AQuantity>> parameter] => Has(parameter) ? Numbers(parameter) : null;
    public int this[Parameter<AWholeNumber> parameter] => (int)Number(parameter);
    public int? this[Optional<AWholeNumber> parameter] => Has(parameter) ? (int)Number(parameter) : null;
    public bool this[Parameter<AFlag> parameter] => OperatorRules.Holds(Number(parameter));

    public string this[Parameter<AText> parameter] => Words(parameter)[0];
    public string? this[Optional<AText> parameter] => Has(parameter) ? Words(parameter)[0] : null;
    public IReadOnlyList<string> this[Parameter<Many<AText>> parameter] => Words(parameter);
    public IReadOnlyList<string> this[Optional<Many<AText>> parameter] => Words(parameter);
    public Sex? this[Optional<ASex> parameter] => Has(parameter) ? SexOf(parameter) : null;

    public SteppedRange this[Parameter<ARange> parameter] => Case<Value.OfRange>(parameter).Content;
    public AgeGroup this[Parameter<AnAgeGroup> parameter] => OneRange(parameter).As<AgeGroup>();
    public Period this[Parameter<APeriod> parameter] => OneRange(parameter).As<Period>();
    public Period? this[Optional<APeriod> parameter] => Has(parameter) ? OneRange(parameter).As<Period>() : null;
    public Classes<AgeGroup> this[Parameter<Many<AnAgeGroup>> parameter] => ClassesOf<AgeGroup>(parameter);
    public Classes<AgeGroup>? this[Optional<Many<AnAgeGroup>> parameter] => Has(parameter) ? ClassesOf<AgeGroup>(parameter) : null;
    public Classes<Period> this[Parameter<Many<APeriod>> parameter] => ClassesOf<Period>(parameter);
    public Classes<Period>? this[Optional<Many<APeriod>> parameter] => Has(parameter) ? ClassesOf<Period>(parameter) : null;

    public Table this[Parameter<ATable> parameter] => TableOf(parameter);
    public Table? this[Optional<ATable> parameter] => Has(parameter) ? TableOf(parameter) : null;
    public List<Table> this[Parameter<Many<ATable>> parameter] => [.. Cases<Value.OfTable>(parameter).Select(table => table.Content)];

    public Formula this[Parameter<ASchedule> parameter] => Schedule(parameter);
    public Formula? this[Optional<ASchedule> parameter] => Has(parameter) ? Schedule(parameter) : null;
    public Formula this[Parameter<AFormula> parameter] => ValueOf(parameter).AsFormula();
    public Formula? this[Optional<AFormula> parameter] => Has(parameter) ? ValueOf(parameter).AsFormula() : null;
    public List<Formula> this[Parameter<Many<AFormula>> parameter] => [.. ValueOf(parameter).Items().Select(item => item.AsFormula())];
    public Schedule this[Parameter<ACondition> parameter] => Indicator.Of(ValueOf(parameter).AsFormula());
    public Schedule? this[Optional<ACondition> parameter] => Has(parameter) ? Indicator.Of(ValueOf(parameter).AsFormula()) : null;

    public override bool Has(Parameter parameter) => call[parameter] is not null;

    public override DataType TypeOf(Parameter parameter) => call[parameter]!.Type;

    public override SourceSpan SpanOf(Parameter parameter) => call[parameter]?.Span ?? call.Span;

    public override IReadOnlyList<KnownValue> Known(Parameter parameter)
    {
        var span = SpanOf(parameter);
        return [.. Cases<Value.OfScalar>(parameter).Select(item => new KnownValue(item.Content, span, span))];
    }

    /// <summary>Whether the script gives the argument; a default is not written.</summary>
    public bool IsWritten(Parameter parameter) => Has(parameter) && !call.Defaulted.Contains(parameter);

    /// <summary>Whether the argument is one range with no step.</summary>
    public bool IsOneRange(Parameter parameter) => Cases<Value.OfRange>(parameter).ToList() is [{ Content.Step: null }];

    public Value ValueOf(Parameter parameter) => computed[call.BuiltIn.IndexOf(parameter)] ??= evaluator.Evaluate(call[parameter]!, rows);

    /// <summary>For a parameter that takes several sorts, once its value is known to be a table.</summary>
    public Table TableOf(Parameter parameter) => Case<Value.OfTable>(parameter).Content;

    /// <summary>Likewise for a list of quantities.</summary>
    public double[] Numbers(Parameter parameter)
    {
        var numbers = ((NumberColumn)ValueOf(parameter).AsColumn(1, DataType.Number)).Values;
        var bounds = parameter.BoundsFor(TypeOf(parameter));
        Array.ForEach(numbers, number => Check(parameter, number, bounds));
        return numbers;
    }

    /// <summary>A schedule that stops the run, with this argument's place, wherever its value is missing or out of bounds.</summary>
    /// <param name="adapt">Changes how it is read, before its values are checked.</param>
    public Formula Schedule(Parameter parameter, Func<Formula, Formula>? adapt = null)
    {
        if (ValueOf(parameter) is not Value.OfFormula { Content: var formula })
        {
            return Formula.From(Number(parameter));
        }

        var isNeverNegative = formula is ProfileFormula && parameter.Bounds == Bounds.NotNegative;
        return isNeverNegative
            ? formula
            : CheckedFormula.Of(
                adapt?.Invoke(formula) ?? formula,
                parameter.Name,
                parameter.BoundsFor(TypeOf(parameter)),
                call[parameter]!
            );
    }

    /// <summary>A table with the columns that the call's type declares.</summary>
    public Table Result(IEnumerable<ResultRow> result) => ResultRow.Table(call.Type.Columns, result);

    /// <param name="parameter">Null for the call as a whole.</param>
    public FaultException Fault(Parameter? parameter, string message, string fix) =>
        RunFaults.Impossible.Stop(parameter is null ? Span : SpanOf(parameter), message, fix);

    public FaultException RowFault(Parameter table, int row, string message, string fix) =>
        RunFaults.TableRows.Stop(SpanOf(table), $"{TableOf(table).DescribeRow(row)}: {message}", fix);

    /// <summary>Gives an engine's fault its place in the script.</summary>
    public FaultException Locate(ModelException fault)
    {
        var span = Frame.Execution.Locate(fault.Subject, fault.Aspect, call);
        var blamed = Blame.ParameterOf(fault.Aspect, BuiltIn) is { } parameter ? computed[BuiltIn.IndexOf(parameter)] : null;
        if (fault.Row is { } row && computed.Prepend(blamed).OfType<Value.OfTable>().FirstOrDefault() is { } table)
        {
            return RunFaults.TableRows.Stop(span, $"{table.Content.DescribeRow(row)}: {fault.Message}", fault.Fix);
        }

        var kind = fault.Fault switch
        {
            ModelFault.DiesOut => RunFaults.DiesOut,
            ModelFault.TooLarge => RunFaults.TooLarge,
            _ => RunFaults.Impossible,
        };
        return kind.Stop(span, fault.Message, fault.Fix);
    }

    public void Warn(Caveat caveat) => Warn(Frame.Execution.Locate(caveat.Subject, caveat.Aspect, call), caveat.Message, caveat.Fix);

    public void Warn(SourceSpan place, string message, string fix) => Frame.Notices.Add(RunFaults.Caveat.At(place, message, fix));

    public void WarnOfRows(string message, string fix) => Frame.Notices.Add(RunFaults.RowsSkipped.At(Span, message, fix));

    private T Case<T>(Parameter parameter)
        where T : Value => (T)ValueOf(parameter);

    private IEnumerable<T> Cases<T>(Parameter parameter)
        where T : Value => Has(parameter) ? ValueOf(parameter).Items().Cast<T>() : [];

    private double Number(Parameter parameter)
    {
        var number = ValueOf(parameter).AsScalar().Number;
        Check(parameter, number, parameter.BoundsFor(TypeOf(parameter)));
        return number;
    }

    private void Check(Parameter parameter, double number, Bounds? bounds)
    {
        if (double.IsNaN(number))
        {
            throw MeaningFaults.OutOfRange.Stop(SpanOf(parameter), $"{parameter.Name} is missing", "give it a value");
        }

        if (bounds?.Allows(number) == false)
        {
            throw MeaningFaults.OutOfRange.Stop(
                SpanOf(parameter),
                bounds.Refusal(parameter.Name, number, TypeOf(parameter)),
                "correct the value"
            );
        }
    }

    private Sex SexOf(Parameter parameter)
    {
        var word = Words(parameter)[0];
        return SexWords.Parse(word)
            ?? throw MeaningFaults.UnknownCategory.Stop(SpanOf(parameter), $"{parameter.Name} cannot be {word}", "write female or male");
    }

    private Interval OneRange(Parameter parameter) =>
        IsOneRange(parameter)
            ? Case<Value.OfRange>(parameter).Content.Interval
            : throw Fault(parameter, $"{parameter.Name} takes one range, with no step", "leave out the step");

    private Classes<T> ClassesOf<T>(Parameter parameter)
        where T : struct, IInterval<T>
    {
        var classes = Ranges.ToClasses(Cases<Value.OfRange>(parameter).Select(range => range.Content), SpanOf(parameter));
        return new Classes<T>(classes.ConvertAll(interval => interval.As<T>()));
    }
}
