namespace Graunt.Runtime.BuiltIns;

/// <summary>Reads the blocks of a rate file, and refuses what SOCSIM would take for something else without a word.</summary>
internal sealed class RateFileReader(WordReader words)
{
    private const int OldestYears = 200;

    // The monthly probability that SOCSIM gives to ages past a block of deaths.
    private const double Certain = 0.999999999;

    private readonly Dictionary<BlockHead, RateBlock> blocks = [];
    private readonly Dictionary<BlockHead, int> lines = [];
    private readonly List<string> passedOver = [];

    public RateFile Read()
    {
        var more = words.Next();
        while (more)
        {
            var (head, line) = (Head(), words.Line);
            var rows = new List<(int Months, double Value)>();
            for (more = words.Next(); more && !char.IsLetter(words.Shown(0)[0]); more = words.Next())
            {
                rows.Add(Row(rows.Count == 0 ? 0 : rows[^1].Months, isProbability: head?.Event != VitalEvent.Birth));
            }

            if (rows.Count == 0 && (!more || IsHead()))
            {
                throw words.Fault(line, "this block has no rows", "give it rows of years, months and a value, or remove it");
            }

            if (head is { } key)
            {
                blocks[key] = Block(key.Event, rows);
            }
        }

        return new RateFile(blocks, passedOver);
    }

    private static RateBlock Block(VitalEvent kind, List<(int Months, double Value)> rows)
    {
        double PerYear(double monthly) =>
            12 * (kind == VitalEvent.Birth || monthly == 0 ? monthly : -Math.Log(1 - Math.Min(monthly, Certain)));
        return new RateBlock(
            [.. rows.Select(row => row.Months / 12.0), double.PositiveInfinity],
            [.. rows.Select(row => PerYear(row.Value)), PerYear(kind == VitalEvent.Death ? Certain : 0)]
        );
    }

    private bool IsHead() => words[0] is "birth" or "death" or "marriage" or "divorce" or "transit" or "cohab_prob";

    /// <summary>Null for a block that has no equivalent.</summary>
    private BlockHead? Head()
    {
        if (!IsHead())
        {
            throw words.Fault(
                $"{words.Shown(0)} does not start a block of rates",
                "a block starts like `death 1 F single` or `birth 1 F married 0`; a comment starts with *; settings belong in the script"
            );
        }

        if (words.Line == 1)
        {
            throw words.Fault(
                "SOCSIM skips a file's first line, and would lose this block's heading",
                "put a comment before it, such as `* rates`"
            );
        }

        if (words[0] is "transit" or "cohab_prob" || (words.Count > 3 && words[3] is "cohabiting"))
        {
            passedOver.Add(
                $"line {words.Line} of {words.Name}: rates of {(words[0] is "transit" ? "moving between groups" : "cohabitation")} are not read"
            );
            return null;
        }

        var kind = Enum.Parse<VitalEvent>(words[0], ignoreCase: true);
        var isBirth = kind == VitalEvent.Birth;
        if (words.Count != (isBirth ? 5 : 4) && !(words.Count == 5 && words[4] is "0"))
        {
            throw words.Fault(
                $"{words.Shown(0)} takes a group, a sex and a marital status, {(isBirth ? "and then a" : "but no")} parity",
                isBirth ? "write it like `birth 1 F married 0`" : $"write it like `{words.Shown(0)} 1 F married`"
            );
        }

        var sex =
            words[2] is "F" ? Sex.Female
            : words[2] is "M" && !isBirth ? Sex.Male
            : throw words.Fault($"the sex cannot be {words.Shown(2)}", isBirth ? "write F: only women have birth rates" : "write F or M");
        var status = words[3] is "single" or "divorced" or "widowed" or "married"
            ? Enum.Parse<MaritalStatus>(words[3], ignoreCase: true)
            : throw words.Fault($"the marital status cannot be {words.Shown(3)}", "write single, divorced, widowed or married");
        var head = new BlockHead(
            kind,
            words.Whole(1, "the group", 1, SocsimCalls.MostGroups),
            sex,
            status,
            isBirth ? words.Whole(4, "the parity", 0, RateFile.Parities - 1) : 0
        );
        return lines.TryAdd(head, words.Line)
            ? head
            : throw words.Fault(
                $"this block repeats that of line {lines[head]}, which SOCSIM would drop",
                "keep one; give each segment a file of its own"
            );
    }

    private (int Months, double Value) Row(int monthsBefore, bool isProbability)
    {
        if (words.Count != 3)
        {
            throw words.Fault(
                $"a row has years, months and a value, but this has {Spelling.Counted(words.Count, "field")}",
                "write three numbers between spaces"
            );
        }

        var months =
            (12 * words.Whole(0, "the number of years", 0, OldestYears)) + words.Whole(1, "the number of months", 0, 12 * OldestYears);
        var value = words.Number(2, "the value");
        return months <= monthsBefore
                ? throw words.Fault("this row ends no later than it starts", "give each row its upper age, rising from above 0")
            : value > 1
                ? throw words.Fault(
                    $"a monthly {(isProbability ? "probability" : "birth rate")} cannot be {words.Shown(2)}",
                    "give a value from 0 to 1"
                )
            : (months, value);
    }
}
