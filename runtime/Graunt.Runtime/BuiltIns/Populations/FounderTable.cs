namespace Graunt.Runtime.BuiltIns;

/// <summary>A table given as a population's <c>initial</c>: counts by age and sex, or a row for each person.</summary>
internal sealed class FounderTable(Arguments call)
{
    private readonly Table table = call[FoundersCall.Rows];
    private readonly SourceSpan span = call.Span;

    public Founders For(double start, int areas, IReadOnlyList<StateVariable> states)
    {
        if (table.RowCount == 0)
        {
            throw RunFaults.TableRows.Stop(span, "the table of founders has no rows", "check the filter that selects them");
        }

        var isCounted =
            table.Has(Headings.Population)
            || !table.Has(Headings.Sex)
            || table.Has(Headings.Ages.Upper)
            || table.Find(Headings.Ages.Lower) is TextColumn;
        return isCounted ? Counted(States(states), Areas(areas)) : People(start, States(states), Areas(areas));
    }

    private FaultException Fault(int row, string message, string fix) => call.RowFault(FoundersCall.Rows, row, message, fix);

    private int?[] Areas(int areas)
    {
        if (table.FindNumbers(FoundersCall.Area) is not { } given)
        {
            return new int?[table.RowCount];
        }

        var odd = Array.FindIndex(given, area => !Bounds.Whole(1, areas).Allows(area));
        return odd < 0
            ? Array.ConvertAll(given, area => (int?)area - 1)
            : throw Fault(odd, $"area must be a whole number from 1 to {areas}", "correct it, or raise the population's areas");
    }

    private ulong[] States(IReadOnlyList<StateVariable> states)
    {
        var packed = new ulong[table.RowCount];
        foreach (var state in states.Where(state => table.Find(state.Name) is not null))
        {
            var levels = state.Levels.ToList();
            foreach (var (row, word) in table.Texts(state.Name).Index())
            {
                var level = word is null ? 0 : levels.IndexOf(word);
                packed[row] =
                    level >= 0
                        ? state.Set(packed[row], level)
                        : throw Fault(row, $"{state.Name} cannot be {word}", $"write {Spelling.List(levels, "or")}");
            }
        }

        return packed;
    }

    private FounderGroups Counted(ulong[] states, int?[] areas)
    {
        var isLong = table.Has(Headings.Sex);
        if (!table.Has(Headings.Ages.Lower) || (isLong && !table.Has(Headings.Population)))
        {
            throw MeaningFaults.UnknownColumn.Stop(
                span,
                "a table by age and sex needs the columns age and population",
                "rename the column of counts, as in rename(population: n)"
            );
        }

        var ages = ClassColumns.AgeGroups(table, span);
        var sexes = isLong ? ClassColumns.Sexes(table, span) : null;
        var groups = new List<(int Row, FounderGroup Group)>();
        for (var row = 0; row < table.RowCount; row++)
        {
            foreach (var sex in sexes is null ? Sexes.Both : [sexes[row]])
            {
                var own = sex == Sex.Female ? FoundersCall.Females : FoundersCall.Males;
                var count = table.Numbers(isLong ? Headings.Population : own)[row];
                if (count is not (>= 0 and < 1e13))
                {
                    throw Fault(row, "the count is negative or missing", "correct it");
                }

                groups.Add((row, new FounderGroup(sex, ages[row], count, states[row], areas[row])));
            }
        }

        RefuseOverlaps(groups);
        return groups.Exists(entry => entry.Group.Count > 0)
            ? new FounderGroups(groups.ConvertAll(entry => entry.Group))
            : throw RunFaults.TableRows.Stop(span, "the table of founders counts nobody", "check its counts");
    }

    private void RefuseOverlaps(List<(int Row, FounderGroup Group)> groups)
    {
        foreach (var alike in groups.GroupBy(entry => (entry.Group.Sex, entry.Group.States, entry.Group.Area)))
        {
            var sorted = alike.OrderBy(entry => entry.Group.Ages.Lower).ToList();
            foreach (var (first, second) in sorted.Zip(sorted.Skip(1)))
            {
                if (second.Group.Ages.Lower < first.Group.Ages.Upper - Interval.Tolerance)
                {
                    throw Fault(
                        second.Row,
                        $"{alike.Key.Sex.Name()}s aged {second.Group.Ages} are already counted in {table.DescribeRow(first.Row)}",
                        "keep one year and one country, with where"
                    );
                }
            }
        }
    }

    private FounderList People(double start, ulong[] states, int?[] areas)
    {
        var sexes = ClassColumns.Sexes(table, span);
        var births = table.FindNumbers(FoundersCall.Birth) ?? Array.ConvertAll(table.Numbers(Headings.ExactAge), age => start - age);
        var unborn = Array.FindIndex(births, birth => !(birth <= start && birth > start - 1000));
        if (unborn >= 0)
        {
            throw Fault(unborn, "this person is not alive when the population starts", "correct the age or the date of birth");
        }

        RefusePyramid(sexes, births);
        int[] order = [.. Enumerable.Range(0, table.RowCount).OrderBy(row => births[row])];
        var places = PlacesById(order);

        // A relative who is not in the table is simply unknown.
        int Relative(ColumnType column, int row, Sex sex, bool isOlder)
        {
            if (table.Find(column) is not { } ids || ids.IsMissing(row) || !places.TryGetValue(ids.At(row), out var place))
            {
                return -1;
            }

            var fits = sexes[order[place]] == sex && (!isOlder || births[order[place]] < births[row]);
            return fits
                ? place
                : throw Fault(row, $"the {column.Name} must be {sex.Name()}{(isOlder ? " and older" : "")}", "correct the id");
        }

        var people = Array.ConvertAll(order, row => new Founder(
            sexes[row],
            births[row],
            states[row],
            areas[row],
            Relative(FoundersCall.Mother, row, Sex.Female, isOlder: true),
            Relative(FoundersCall.Father, row, Sex.Male, isOlder: true),
            Relative(FoundersCall.Partner, row, 1 - sexes[row], isOlder: false)
        ));
        foreach (var (place, person) in people.Index())
        {
            if (person.Partner >= 0 && people[person.Partner].Partner != place)
            {
                throw Fault(order[place], "this person's partner has another partner, or none", "give each of a couple the other's id");
            }
        }

        return new FounderList(people);
    }

    // A pyramid whose counts went unrecognised must not pass for one person of each age.
    private void RefusePyramid(Sex[] sexes, double[] births)
    {
        if (table.Has(FoundersCall.Id) || table.Has(FoundersCall.Birth) || table.RowCount <= 4)
        {
            return;
        }

        if (table.Numbers(Headings.ExactAge).All(double.IsInteger) && sexes.Zip(births).Distinct().Count() == table.RowCount)
        {
            throw MeaningFaults.UnknownColumn.Stop(
                span,
                "this looks like a table by age and sex, but it has no column population",
                "rename the column of counts; or, if each row is one person, add a column id"
            );
        }
    }

    private Dictionary<Scalar, int> PlacesById(int[] order)
    {
        var places = new Dictionary<Scalar, int>();
        foreach (var (place, row) in table.Has(FoundersCall.Id) ? order.Index() : [])
        {
            if (!places.TryAdd(table.Cells(FoundersCall.Id).At(row), place))
            {
                throw Fault(row, "this id is used twice", "give each person an id of their own");
            }
        }

        return places;
    }
}
