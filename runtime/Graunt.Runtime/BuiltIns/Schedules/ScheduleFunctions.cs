namespace Graunt.Runtime.BuiltIns;

/// <summary>Schedules from tables, and ways to read and extend them.</summary>
internal static class ScheduleFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(ScheduleCall.BuiltIn, FromRows);
        all.Add(ScheduleCalls.Extend, call => call[ScheduleCalls.AnySchedule].Rewrite(Extended));
        all.Add(ScheduleCalls.OwnIntervalHazard, OwnIntervalHazard);
        all.Add(ScheduleCalls.NormalRate, call => new NormalFormula(call.Span));
        all.Add(InterpolateCall.BuiltIn, Interpolate);
        all.Add(LookupCall.BuiltIn, Lookup);
        all.Add(GammaFertilityCall.BuiltIn, GammaCurve);
    }

    /// <summary>An axis over a column of a table's rows.</summary>
    public static ScheduleAxis Axis(string name, Formula attribute, DataType type, Column cells, Column? ends, Table table, SourceSpan span)
    {
        if (type.IsQuantity)
        {
            var (lower, upper) = ClassColumns.Read(cells, ends, type.IsDate, table, span);
            return new ScheduleAxis(name, attribute, IsClass: true, lower, upper);
        }

        var words = type.Kind == Kind.Text && cells is TextColumn texts ? texts.Values : [];
        var odd = Array.FindIndex(words, word => word is not null && !type.Levels!.Contains(word));
        if (odd >= 0)
        {
            throw RunFaults.ScheduleRows.Stop(
                span,
                $"{table.DescribeRow(odd)} has {name} {words[odd]}, which is not one of its values",
                $"write {Spelling.List(type.Levels!, "or")}"
            );
        }

        return new ScheduleAxis(name, attribute, IsClass: false, [.. cells.Cells().Select(Categories.CodeOf)]);
    }

    private static ScheduleAxis Axis(Arguments axis, Table table)
    {
        var rows = Rows.Of(table);
        var cells = axis.Evaluator.PerRow(axis[AxisCall.Column], rows);
        var ends = axis[AxisCall.End] is { } end ? axis.Evaluator.PerRow(end, rows) : null;
        cells = axis[AxisCall.AnyBounds] && ends is null ? CarriedEnds.WithoutGaps(cells) : cells;
        if (axis.TypeOf(AxisCall.Attribute).IsDate)
        {
            Doubts.OfYears(cells, axis[AxisCall.Column] with { Type = DataType.Date }, axis.Span.Text, axis.Frame);
        }

        var read = Axis(axis.Span.Text.Trim('`'), axis[AxisCall.Attribute], axis.TypeOf(AxisCall.Attribute), cells, ends, table, axis.Span);
        return read with { TakesAnyBounds = axis[AxisCall.AnyBounds] };
    }

    private static TableFormula FromRows(Arguments call)
    {
        var (table, type) = (call[ScheduleCall.Rows], call.Call.Type.One);
        var values = call.Evaluator.NumbersPerRow(call[ScheduleCall.Value], Rows.Of(table));
        var bounds = type.Kind switch
        {
            Kind.Rate => Bounds.NotNegative,
            Kind.Probability => Bounds.Probability,
            _ => null,
        };
        var odd = Array.FindIndex(values, value => !double.IsNaN(value) && bounds?.Allows(value) == false);
        if (odd >= 0)
        {
            var fix =
                type.Kind == Kind.Rate
                    ? "correct the row; for a net rate, declare a number and multiply it by 1 per year"
                    : "correct the row, or declare the unit, as in probability per 1000";
            throw RunFaults.ScheduleRows.Stop(
                call.SpanOf(ScheduleCall.Value),
                $"{table.DescribeRow(odd)}: {bounds!.Refusal(type.Described(), values[odd], type)}",
                fix
            );
        }

        var axes = call[ScheduleCall.Axes].Children.Select(axis => Axis(call.Evaluator.ArgumentsOf(axis), table));
        return new TableFormula(new ScheduleTable(call[Parameter.OwnName], call.Span, table, values, type, [.. axes]));
    }

    private static Formula Extended(Formula part) =>
        part switch
        {
            TableFormula table => table.ReadAs(table.Reading with { Extends = true }),
            ProfileFormula profile => profile.Extended(),
            _ => part,
        };

    private static TableFormula OwnIntervalHazard(Arguments call) =>
        call[ScheduleCalls.AnySchedule] is TableFormula { IsByAge: true } table
            ? table.ReadAs(table.Reading with { AsHazard = true })
            : throw MeaningFaults.MissingArgument.Stop(
                call.Span,
                "these probabilities do not come straight from a table by age, so their interval is not known",
                "add over: 1 year, for example"
            );

    private static Value Interpolate(Arguments call)
    {
        var (points, values) = (call[InterpolateCall.Points], call[InterpolateCall.Values]);
        if (points.Length == 0 || points.Length != values.Length || points.Zip(points.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw call.Fault(
                InterpolateCall.Points,
                $"interpolate needs points in rising order and a value for each; it has {points.Length:N0} and {values.Length:N0}",
                "sort the table, with one row for each point"
            );
        }

        double At(double x) => OnLine(points, values, x);

        return call[InterpolateCall.At] switch
        {
            Value.OfFormula varying => new LineFormula(varying.Content, points, At),
            Value.OfColumn { Content: NumberColumn column } => new NumberColumn(Array.ConvertAll(column.Values, At)),
            var single => At(single.AsScalar().Number),
        };
    }

    private static double OnLine(double[] points, double[] values, double x)
    {
        if (double.IsNaN(x))
        {
            return x;
        }

        var found = Array.BinarySearch(points, Math.Clamp(x, points[0], points[^1]));
        if (found >= 0)
        {
            return values[found];
        }

        var (below, above) = (~found - 1, ~found);
        return values[below] + ((values[above] - values[below]) * (x - points[below]) / (points[above] - points[below]));
    }

    private static Value Lookup(Arguments call)
    {
        var schedule = call[ScheduleCalls.AnySchedule];
        Value Place(Optional<AValue> place, Dependence meaning, Scalar otherwise) =>
            call[place]
            ?? (
                schedule.VariesBy(meaning)
                    ? throw MeaningFaults.MissingArgument.Stop(
                        call.Span,
                        $"this schedule varies by {place.Name}",
                        $"add {place.Name}: to say where to read it"
                    )
                    : otherwise
            );

        var ages = Place(LookupCall.Age, Dependence.Age | Dependence.Cohort, 0);
        var sexes = Place(LookupCall.Sex, Dependence.Sex, Sex.Female.Name());
        var times = Place(LookupCall.Time, Dependence.Time | Dependence.Cohort, 0);
        if (!schedule.VariesOnlyBy(Dependence.Projectable & ~Dependence.State))
        {
            throw call.Fault(
                ScheduleCalls.AnySchedule,
                "this schedule varies by more than age, sex and time",
                "read it for the rows of people(history)"
            );
        }

        Scalar Read(int row)
        {
            Scalar CellOf(Value place) => place is Value.OfColumn column ? column.Content.At(row) : place.AsScalar();

            var (age, sex, time) = (CellOf(ages).Number, SexWords.Parse(CellOf(sexes).Text), CellOf(times).Number);
            var isKnown = age >= 0 && sex is not null && !double.IsNaN(time);
            return isKnown ? Categories.CellOf(schedule.At(new Circumstances(age, time, sex!.Value)), call.Call.Type) : Scalar.Missing;
        }

        return new[] { ages, sexes, times }.OfType<Value.OfColumn>().Select(column => column.Content.Length).Distinct().ToList() switch
        {
            [] => Read(0),
            [var length] => Columns.Of(Enumerable.Range(0, length).Select(Read), call.Call.Type),
            var lengths => throw RunFaults.TableRows.Stop(
                call.Span,
                $"these lists have {lengths[0]:N0} and {lengths[1]:N0} values",
                "pair them first, with combinations"
            ),
        };
    }

    private static Formula GammaCurve(Arguments call)
    {
        var ages = call[GammaFertilityCall.Ages];
        Formula?[] given = [call[GammaFertilityCall.Total], call[GammaFertilityCall.MeanAge], call[GammaFertilityCall.Sd]];
        return ProfileFormula.Of(call, Dependence.None, [], [.. given.OfType<Formula>()], (_, _, numbers) =>
            GammaFertility.Of(total: numbers[0], meanAge: numbers[1], sd: numbers.Length > 2 ? numbers[2] : null, ages)
        );
    }
}
