namespace Graunt.Plan.Diagnostics;

/// <summary>Faults in how a script is written down.</summary>
internal static class SyntaxFaults
{
    public static readonly Fault Unexpected = new(
        "G101",
        "Something is out of place",
        "The line does not have the shape of any statement. A definition is written `let name = value`, and a property "
            + "inside braces `name: value`. A line continues after an operator, inside round or square brackets, or when the "
            + "next line starts with `|>`.",
        "let growth 2"
    );

    public static readonly Fault Unclosed = new(
        "G102",
        "A bracket or a quote is not closed",
        "Each `(`, `[` and `{` needs its partner. Text in double quotes ends on the line where it starts; "
            + "text in triple quotes may span lines.",
        "let growth = (1 + 2"
    );

    public static readonly Fault ForeignCharacter = new(
        "G103",
        "A character that scripts do not use",
        "Word processors replace straight quotes with curly ones, and hyphens with long dashes. Retype the character, "
            + "and edit scripts in a plain-text editor.",
        "let title = \u201CBelgium\u201D"
    );

    public static readonly Fault NumberSpelling = new(
        "G104",
        "A number written with a comma or a space",
        "In a script the decimal mark is a point, and digits are grouped with `_`, as in `15_000.5`. A comma separates "
            + "items, and needs a space after it when it stands between two numbers. Data files may use any convention.",
        "param tfr = 7,1"
    );

    public static readonly Fault BadLiteral = new(
        "G105",
        "A date, a number or a unit that does not exist",
        "Dates are written year-month-day. The units are years, months, weeks, days, people and animals, and `per` takes a unit of "
            + "time or a number.",
        "let onset = 1993-02-30"
    );

    public static readonly Fault TooLarge = new(
        "G106",
        "The script passes a limit",
        $"A script holds at most {Limits.ScriptBytes / 1_000_000} MB, nests brackets {Limits.BracketDepth} deep, chains "
            + $"{Limits.ExpressionDepth} operations in one expression and imports {Limits.ImportDepth} files deep. "
            + "Move data to a file, and name the parts of a long expression with `let`.",
        $"let deep = {new string('(', Limits.BracketDepth + 1)}1{new string(')', Limits.BracketDepth + 1)}"
    );

    public static readonly Fault BadImport = new(
        "G107",
        "An import fails",
        "The path of an import starts from the folder of the script that holds it. Two files cannot import each other.",
        "import \"no-such-file.graunt\""
    );

    public static readonly Fault TypedAsArithmetic = new(
        "G109",
        "A range or a date typed as arithmetic",
        "In a script, `15-49` is a subtraction and `21/10/1993` a division. A range is written `15..49`, and a date `1993-10-21`. "
            + "Data files may use any convention.",
        "schedule s = if age in 15-49 then 1 else 0"
    );

    public static readonly Fault RaggedTable = new(
        "G108",
        "A table's row does not match its header",
        "Each row of an inline table has as many cells as the header, with `|` between them. Write `missing` for an empty cell.",
        "let t = table {\n  age | deaths\n  0 | 12 | 3\n}"
    );
}
