using Graunt.Tables.Reading.Cells;

namespace Graunt.Tables.Reading.Scanning;

/// <summary>Gives each column its kind, or the reason why it has none. What one column leaves open, the others may settle.</summary>
internal sealed class ColumnJudge(string file, TableSource source, ReadOptions options, IReadOnlyList<ColumnProfile> profiles)
{
    private readonly bool? fileHasDecimalComma = Agreed(
        profiles.Where(profile => KindOf(profile) is CellKind.Number or CellKind.Percentage),
        p => p.Decimals
    );
    private readonly bool? fileIsMonthFirst = Agreed(profiles.Where(profile => KindOf(profile) == CellKind.Day), p => p.DateOrders);

    public ColumnPlan Plan(int index, string name)
    {
        var profile = profiles[index];
        var kind = KindOf(profile);
        var column = new FileColumn(name, kind)
        {
            IsEmpty = profile.IsEmpty,
            Codes = profile.Column.Codes,
            Fault = profile.Column.Fault,
        };
        var plan = new ColumnPlan(column, index, profile.Rules);
        return column.Fault is not null ? plan
            : kind == CellKind.Text || IsNamibiaAlone(profile)
                ? AsText(plan with { Column = column with { Kind = CellKind.Text } }, profile)
            : kind == CellKind.Day ? AsDays(plan, profile)
            : kind == CellKind.Boolean ? plan
            : AsNumbers(plan, profile);
    }

    public string Place(int row) => $"{source.Noun} {row} of {file}";

    private static CellKind KindOf(ColumnProfile profile)
    {
        CellKind[] kinds = [.. Enum.GetValues<CellKind>().Where(kind => profile.First(kind) is not null)];
        return profile.Rules.IsVerbatim
            ? CellKind.Text
            : kinds switch
            {
                [] => profile.Column.Declared ?? CellKind.Number,
                [var only] => only,
                [CellKind.Number, CellKind.Percentage] => CellKind.Percentage,
                _ => CellKind.Text,
            };
    }

    /// <summary>True if some column needs the second reading and none the first, false for the reverse.</summary>
    private static bool? Agreed(IEnumerable<ColumnProfile> columns, Func<ColumnProfile, Readings> readings)
    {
        var all = columns.Select(readings).ToList();
        var (first, second) = (all.Any(column => column.OnlyFirst is not null), all.Any(column => column.OnlySecond is not null));
        return first == second ? null : second;
    }

    private static bool IsNamibiaAlone(ColumnProfile profile) =>
        profile.IsEmpty && profile.Spellings?.ContainsKey("NA") == true && HeaderWords.Loose(profile.Column.Name).Contains("iso2");

    private static ColumnPlan Faulty(ColumnPlan plan, string message, string fix) =>
        plan with
        {
            Column = plan.Column with { Fault = new(message, fix) },
        };

    private ColumnPlan AsText(ColumnPlan plan, ColumnProfile profile)
    {
        var rules = plan.Rules with { KeepsBlanks = plan.Rules.KeepsBlanks || profile.HasPaddedIdentifier };
        List<string>? Levels() =>
            profile
                .Spellings?.Keys.Where(text => !rules.IsMissing(new Cell(text)))
                .Select(text => rules.Text(new Cell(text)).ToString())
                .Distinct()
                .ToList();

        if (
            !rules.IsVerbatim
            && !options.Missing.Contains("NA")
            && profile.Spellings?.Keys.Any(text => text.Trim() == "NA") == true
            && Levels() is { } codes
            && (profile.Header.IsCountry ? codes.All(code => code.Length == 2) : codes.All(CellWords.IsCountryCode))
        )
        {
            rules = rules with { KeepsNamibia = true };
            source.Remarks.Add(
                $"NA in column {plan.Column.Name} of {file} is read as Namibia; if it marks a missing cell, write missing: [\"NA\"]"
            );
        }

        var levels = Levels();
        var column = plan.Column with
        {
            Levels = levels?.Count <= FileColumn.MaxLevels ? levels : null,
            IsEmpty = levels?.Count == 0,
            WhyText = rules.IsVerbatim ? null : WhyText(profile),
        };
        return plan with { Column = column, Rules = rules };
    }

    private string? WhyText(ColumnProfile profile)
    {
        if (profile.Identifier is { } identifier && identifier.Row == profile.First(CellKind.Text)?.Row)
        {
            return $"{Place(identifier.Row)} holds {identifier.Quoted}, which is kept as an identifier";
        }

        var kinds = Enum.GetValues<CellKind>().Where(kind => profile.First(kind) is not null).ToList();
        var odd = kinds.Count < 2 ? null : profile.First(CellKind.Text) ?? profile.First(kinds.MinBy(profile.Count));
        return odd is null ? null : $"{Place(odd.Row)} holds {odd.Quoted}";
    }

    private ColumnPlan AsNumbers(ColumnPlan plan, ColumnProfile profile)
    {
        var (marks, name) = (profile.Decimals, plan.Column.Name);
        if (profile is { PercentSign: { } signed, Unsigned: { } unsigned })
        {
            return Faulty(
                plan,
                $"{Place(unsigned.Row)} holds {unsigned.Quoted} without a % sign, but {source.Noun} {signed.Row} holds {signed.Quoted}",
                $"give every value of {name} a % sign, or none"
            );
        }

        if (marks is { OnlyFirst: { } point, OnlySecond: { } comma })
        {
            return Faulty(
                plan,
                $"{Place(comma.Row)} holds {comma.Quoted} but {source.Noun} {point.Row} holds {point.Quoted}, with another decimal mark",
                $"use one decimal mark throughout {name}, or keep it as it is typed with text: [\"{name}\"]"
            );
        }

        if (options.Decimal is { } stated && (stated == "," ? marks.OnlyFirst : marks.OnlySecond) is { } misfit)
        {
            return Faulty(
                plan,
                $"{Place(misfit.Row)} holds {misfit.Quoted}, which is no number with decimal: \"{stated}\"",
                "correct the cell or decimal:"
            );
        }

        var hasComma = options.Decimal is not null ? options.Decimal == "," : marks.OnlySecond is not null;
        if (options.Decimal is null && marks is { OnlyFirst: null, OnlySecond: null, Differing: { } unclear })
        {
            var isPoint = unclear.Text.Contains('.');
            var takesPoint = isPoint && source.LonePoint != LonePoint.Ambiguous;

            // Dropping a point multiplies by a thousand, and tables do mix sources: another column is not proof enough.
            if (isPoint ? fileHasDecimalComma ?? !takesPoint : fileHasDecimalComma is null)
            {
                return Faulty(
                    plan,
                    $"{Place(unclear.Row)} holds {unclear.Quoted}, whose {(isPoint ? "point" : "comma")} may mark decimals or thousands",
                    $"write decimal: \"{(isPoint ? '.' : ',')}\" if it marks decimals, "
                        + $"or decimal: \"{(isPoint ? ',' : '.')}\" if it marks thousands"
                );
            }

            hasComma = fileHasDecimalComma == true;
            if (isPoint ? fileHasDecimalComma is null && source.LonePoint == LonePoint.LikelyDecimal : !hasComma)
            {
                source.Remarks.Add(
                    $"the {(isPoint ? "point" : "comma")} of {unclear.Quoted} on {Place(unclear.Row)} is taken to mark "
                        + $"{(isPoint ? "decimals" : "thousands")}; if it does not, write decimal: \",\""
                );
            }
        }

        return plan with
        {
            Rules = plan.Rules with { HasDecimalComma = hasComma },
        };
    }

    private ColumnPlan AsDays(ColumnPlan plan, ColumnProfile profile)
    {
        var (orders, name) = (profile.DateOrders, plan.Column.Name);
        if (profile.ShortYear is { } shortYear)
        {
            return Faulty(
                plan,
                $"{Place(shortYear.Row)} holds {shortYear.Quoted}, a date that does not say its century",
                $"keep them as they are typed with text: [\"{name}\"], and convert them with date(..., layout: dmy, century: 1930)"
            );
        }

        if (orders is { OnlyFirst: { } dayFirst, OnlySecond: { } monthFirst })
        {
            return Faulty(
                plan,
                $"{Place(dayFirst.Row)} holds {dayFirst.Quoted}, day first, "
                    + $"but {source.Noun} {monthFirst.Row} holds {monthFirst.Quoted}, month first",
                "write all the dates in one order, such as 1995-04-23"
            );
        }

        var misfit = options.Dates switch
        {
            "dmy" => orders.OnlySecond,
            "mdy" => orders.OnlyFirst,
            "ymd" => orders.OnlyFirst ?? orders.OnlySecond ?? orders.Differing,
            _ => null,
        };
        if (misfit is not null)
        {
            return Faulty(
                plan,
                $"{Place(misfit.Row)} holds {misfit.Quoted}, which is no date with dates: \"{options.Dates}\"",
                "correct the cell or dates:"
            );
        }

        var isMonthFirst =
            options.Dates is not null ? options.Dates == "mdy"
            : orders.OnlySecond is not null ? true
            : orders.OnlyFirst is not null ? false
            : fileIsMonthFirst;
        if (isMonthFirst is null && orders.Differing is { } unclear)
        {
            return Faulty(
                plan,
                $"{Place(unclear.Row)} holds {unclear.Quoted}, which may have the day or the month first",
                "write dates: \"dmy\" if the day is first, or dates: \"mdy\" if the month is"
            );
        }

        if (profile.HasTimes)
        {
            source.Remarks.Add($"column {name} of {file} is read as days, without its times; text: [\"{name}\"] keeps them");
        }

        return plan with
        {
            Rules = plan.Rules with { IsMonthFirst = isMonthFirst == true },
        };
    }
}
