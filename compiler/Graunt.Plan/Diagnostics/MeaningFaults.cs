namespace Graunt.Plan.Diagnostics;

/// <summary>Faults in names, units and arguments, found before anything runs.</summary>
internal static class MeaningFaults
{
    public static readonly Fault UnknownName = new(
        "G201",
        "An unknown name",
        "The name is not defined in this script or in one that it imports, and is not built in. Letter case matters.",
        "let toll = 8%\noutput twice = tol * 2"
    );

    public static readonly Fault Duplicate = new(
        "G202",
        "A name is used twice",
        "Values never change, so each name has one definition, and each property, argument and column is given once.",
        "let toll = 8%\nlet toll = 9%"
    );

    public static readonly Fault Cycle = new(
        "G203",
        "Definitions depend on each other",
        "Definitions may come in any order, but none may need its own value. To make one result match another, use a calibration.",
        "let a = b + 1\nlet b = a * 2"
    );

    public static readonly Fault WrongKind = new(
        "G204",
        "A value of the wrong kind",
        "Units are types, and nothing converts silently. A probability is the share of people to whom something happens over a "
            + "stated time; a rate is events per year of life. `hazard` and `risk` convert between them.",
        "population flock {\n  start: 2000\n  initial: stable(size: 500)\n  mortality: 26%\n}"
    );

    public static readonly Fault UnitMismatch = new(
        "G205",
        "An operator joins units that do not fit",
        "Only quantities of one kind can be added or compared. A bare number beside an age is years, and beside a date a "
            + "calendar year; no other unit is implied. A file's column takes its unit by multiplication, as in `exposure * 1 year`.",
        "let total = 0.3 per year + 2 years"
    );

    public static readonly Fault ProbabilityPerYear = new(
        "G206",
        "A percentage per year is ambiguous",
        "\"26% per year\" may mean that 26% die within a year, which is a rate of 0.301, or that there are 0.26 deaths per "
            + "year of life, which kills 22.9%. Say which.",
        "let mortality = 26% per year"
    );

    public static readonly Fault UnknownArgument = new(
        "G207",
        "An unknown argument or property",
        "Each block and function takes a fixed set of names. `graunt explain NAME` lists those of a built-in.",
        "schedule s = gamma_fertility(totl: 3, mean_age: 29 years)"
    );

    public static readonly Fault MissingArgument = new(
        "G208",
        "A needed argument or property is absent",
        "Some arguments have no default, and some only make sense together. `graunt explain NAME` lists those of a built-in.",
        "schedule s = gamma_fertility(total: 3)"
    );

    public static readonly Fault UnknownColumn = new(
        "G209",
        "An unknown column",
        "The table has no such column. Letter case and spaces in a header do not matter, unless two columns differ only by "
            + "them. A name that is not a plain word goes in backticks. `graunt inspect FILE` lists a file's columns.",
        "let t = table {\n  age | deaths\n  0 | 12\n}\noutput o = t |> select(death)"
    );

    public static readonly Fault Ambiguous = new(
        "G210",
        "A name has two meanings",
        "The name is both a column (or an attribute of a person) and a definition. Write `row.NAME` for the first and "
            + "`study.NAME` for the second.",
        "param tfr = 2\nlet t = table {\n  tfr\n  3\n}\noutput o = t |> where(tfr > 1)"
    );

    public static readonly Fault OutOfRange = new(
        "G211",
        "A value that cannot be",
        "A probability lies between 0 and 100%, a rate is not negative, and each argument of a built-in has bounds of its own.",
        "output r = hazard(150%, over: 1 year)"
    );

    public static readonly Fault BadRange = new(
        "G212",
        "A range that cannot be",
        "`15..49` runs to the end of its last unit, so its bounds are whole and of one unit. `..<` takes any bounds and "
            + "leaves out the upper one. A `step` divides the range evenly.",
        "let weaning = 6 months..2 years"
    );

    public static readonly Fault Misplaced = new(
        "G213",
        "Something is used where it has no meaning",
        "A person's attributes and a schedule have values only for a person at a moment; a column only inside a table verb; "
            + "and only tables, lists and single values can be written out.",
        "output o = model_mortality(e0: 50 years)"
    );

    public static readonly Fault BadReplacement = new(
        "G214",
        "A parameter cannot be replaced so",
        "`--set`, a parameter file, `under`, `vary` and `adjust` replace a `param`, and only with a value of its kind.",
        "param toll = 8%\noutput o = under(toll, toll: 0.08)"
    );

    public static readonly Fault NeedsIndividuals = new(
        "G215",
        "A projection has no individuals",
        "`project` follows expected counts by age, sex and state. Kin, unions, parity, traits, waiting times and clustered "
            + "deaths belong to individuals, and need `simulate`.",
        "population p {\n  start: 2000\n  initial: stable(size: 500, growth: 0 per year)\n"
            + "  mortality: if mother.alive then 0.01 per year else 0.03 per year\n}\noutput o = vital(project(p, until: 2010))"
    );

    public static readonly Fault StartingValue = new(
        "G216",
        "An output reads a parameter that is not yet fitted",
        "A calibration changes a parameter only inside `under(calibration, ...)`. Elsewhere the parameter keeps its starting "
            + "value. If that is meant, say so with `under(value, parameter: its value)`.",
        "param x = 1\ncalibration fit {\n  adjust x from 0 to 9\n  match: x * 2\n  to: 6\n}\noutput o = x",
        Severity.Warning
    );

    public static readonly Fault UnknownCategory = new(
        "G217",
        "A category that does not occur",
        "The comparison could never hold, because the column or state never takes that value.",
        "schedule s = if sex == \"femal\" then 1 else 2"
    );

    public static readonly Fault LikelySlip = new(
        "G219",
        "A likely slip",
        "The script runs as it is written, but most who write this mean something else. The message gives a wording for each meaning, "
            + "and neither of those gets the warning.",
        "schedule s = if age <= 49 then 1 else 0",
        Severity.Warning
    );

    public static readonly Fault AbsentText = new(
        "G218",
        "A text that the column never holds",
        "No row of the table has this text in that column, so the comparison never holds. Letter case and spaces matter.",
        "let t = table {\n  country | n\n  \"BDI\" | 1\n}\noutput o = t |> where(country == \"BID\")",
        Severity.Warning
    );
}
