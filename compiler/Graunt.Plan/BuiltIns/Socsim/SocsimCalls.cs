using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static class SocsimCalls
{
    /// <summary>SOCSIM's arrays of groups have 60 places, and it counts from 1.</summary>
    public const int MostGroups = 59;
    public const int LatestMonth = 1_000_000;
    public const string PeopleExtension = ".opop";
    public const string MarriagesExtension = ".omar";

    public static readonly Bounds Month = Bounds.Whole(1, LatestMonth);
    public static readonly Parameter<AText> PeopleFile = new("file", Text, "the .opop file; the .omar of the same name is read with it");
    public static readonly Optional<AWholeNumber> LastMonth = new(
        "last_month",
        Number,
        "the last month that the files cover; by default that of their latest event"
    )
    {
        Bounds = Month,
    };

    public static readonly BuiltIn<AStartingPopulation> Population = new(
        "socsim_population",
        "Founders from SOCSIM's files, with their kin and unions. The population starts when the files' last month ends.",
        Models.Founders,
        PeopleFile,
        LastMonth
    )
    {
        File = PeopleFile,
        Companion = MarriagesExtension,
    };

    public static BuiltIn[] All => [SocsimRatesCall.BuiltIn, SocsimHistoryCall.BuiltIn, Population, SocsimFilesCall.BuiltIn];
}

internal static class SocsimRatesCall
{
    public enum Rated
    {
        Birth,
        Death,
        Marriage,
        Divorce,
    }

    public static readonly Parameter<AText> File = new("file", Text, "a path from the script's folder");
    public static readonly Parameter<Rated> Event = new(
        "event",
        Category<Rated>(),
        "divorce runs on the union's duration, and adds both spouses' rates"
    );
    public static readonly Parameter<AWholeNumber> Group = new("group", Number, "SOCSIM's group")
    {
        Default = "1",
        Bounds = Bounds.Whole(1, SocsimCalls.MostGroups),
    };

    public static readonly BuiltIn<AFormula> BuiltIn = new(
        "socsim_rates",
        "Reads one event from a SOCSIM rate file as rates per year, by age, sex, marital status and parity, with SOCSIM's fall-backs.",
        Rate.Schedule,
        File,
        Event,
        Group
    )
    {
        File = File,
    };
}

internal static class SocsimHistoryCall
{
    public static readonly Parameter<AQuantity> Start = new("start", Date, "the date at which first_month begins, and the history with it")
    {
        Bounds = Bounds.Dates,
    };
    public static readonly Parameter<AWholeNumber> FirstMonth = new(
        "first_month",
        Number,
        "the number of that month; SOCSIM's log gives its starting month"
    )
    {
        Bounds = SocsimCalls.Month,
    };

    public static readonly BuiltIn<AHistory> BuiltIn = new(
        "socsim_history",
        "Reads the population that SOCSIM wrote as a history. Each event falls in the middle of its month, and groups become areas.",
        Models.History,
        SocsimCalls.PeopleFile,
        Start,
        FirstMonth,
        SocsimCalls.LastMonth
    )
    {
        IsRandom = true,
        File = SocsimCalls.PeopleFile,
        Companion = SocsimCalls.MarriagesExtension,
    };
}

internal static class SocsimFilesCall
{
    public static readonly Optional<AWholeNumber> FirstMonth = new(
        "first_month",
        Number,
        "the number of the history's first month; by default 1201, or whole centuries more if anyone is older"
    )
    {
        Bounds = SocsimCalls.Month,
    };

    public static readonly Heading<AQuantity> People = new("people", Count);
    public static readonly Heading<AQuantity> Marriages = new("marriages", Number);
    public static readonly Heading<AQuantity> Start = new("start", Date);
    public static readonly Heading<AQuantity> First = new("first_month", Number);
    public static readonly Heading<AQuantity> Last = new("last_month", Number);

    /// <summary>The table that is written beside the two files, so that their months can be dated.</summary>
    public static readonly DataType Summary = Table(People, Marriages, Start, First, Last);

    public static readonly BuiltIn<ASetOfFiles> BuiltIn = new(
        "socsim_files",
        "A history in SOCSIM's formats. As an output it gives NAME.opop and NAME.omar, and NAME.csv dates their months.",
        Named("pair of SOCSIM files"),
        RunCalls.History,
        FirstMonth
    );
}
