namespace Graunt.Tests.Language;

/// <summary>A call of each built-in function.</summary>
/// <param name="Use">What is written out, with @ for the call.</param>
/// <param name="Needed">Arguments, each as "name: value" if the built-in names them.</param>
internal sealed record SampleCall(string Use, string Function, string[] Needed, string[] Optional)
{
    public const string World = """
let rows = table {
  g | k | x       | n
  a | 1 | 2       | 3
  a | 2 | missing | 5
  b | 3 | 7       | 4
  b | 4 | 1       | 9
  b | 5 | 6       | 2
}
let rates = table {
  age   | mx   | estimate      | population | source
  0..4  | 0.04 | 0.04 per year | 100        | a
  5..59 | 0.01 | 0.01 per year | 500        | a
  60..  | 0.09 | 0.09 per year | 80         | a
}
let collection = table {
  stage  | `20-39` | `40-59` | `60+`
  open   | 42      | 15      | 4
  closed | 4       | 17      | 37
}
let site = table {
  stage  | count
  open   | 31
  closed | 17
}
schedule dying = model_mortality(e0: 50 years)
schedule tabled: rate per year = mx by age from rates
population town {
  start: 1990
  initial: stable(size: 300)
  mortality: dying
  fertility: gamma_fertility(total: 5, mean_age: 29 years)
  state health: well, ill
  event onset { when: health == well, rate: 0.05 per year, set: health = ill }
}
population villages extends town { areas: 4 }
population plain { start: 1990, initial: stable(size: 300), mortality: dying, fertility: gamma_fertility(total: 5, mean_age: 29 years) }
crisis war { during: 1995, kills: 10% }
survey asked { on: 2000, sample: everyone(), ask children, ask siblings }
estimator births_asked: fertility_rates { }
estimator at_death: age_structure { reference: collection, draws: 2000 }
let past = simulate(villages, with: [war], until: 2000)
let expected = project(town, until: 2000)
let answers = conduct(asked, past)
let fitted = regression(rows, n, terms: [k])
let counted = pyramid(project(town, with: [war], until: 2000), ages: [0..14, 15..])

""";

    private const string Rate = "lookup(@, age: 30, sex: female)";
    private const string Founders = "\npopulation p extends plain { initial: @ }\noutput o = vital(simulate(p, until: 1992))";
    private const string Wait = "lookup(density(@, age), age: 2)";
    private const string Crisis =
        "\ncrisis c { during: 1991, kills: 20%, clustering: @ }\noutput o = tolls(simulate(villages, with: [c], until: 1993))";
    private const string Sample = "\nsurvey s { on: 2000, sample: @ }\noutput o = conduct(s, past).respondents";
    private const string Dated =
        "\npopulation p extends town { event e { at: @, chance: 10% } }\noutput o = events(simulate(p, until: 1993))";
    private const string Held =
        "\npopulation p extends town { event e { when: health == well, at: every(1 year), target: @, set: health = ill } }\noutput o = events(simulate(p, until: 1993))";

    public static readonly SampleCall[] All =
    [
        Of("hazard", "probability: 20% | over: 2 years"),
        Of("risk", "rate: 0.2 per year | over: 2 years"),
        .. "abs exp log sqrt sin cos floor ceiling is_missing number date".Split(' ').Select(name => Of(name, "x: 1993.5 / 1000")),
        Of("round", "x: 7.26", "to: 0.1"),
        Of("round", "x: 7.26", "digits: 1"),
        Of("number", "x: \"1,500\" | decimal: \",\""),
        Of("date", "x: \"21/10/93\" | layout: \"dmy\" | century: 1930"),
        Of("date", "x: 1993 | month: 10", "day: 21"),
        .. "year month day week week_year calendar_day".Split(' ').Select(name => Of(name, "date: 1993-10-21")),
        Of("class_start", "x: \"15-19\""),
        Of("class_end", "x: rates.age"),
        Of("next", "x: rows.n"),
        Of("cumulative_product", "x: rows.n"),
        Of("cumulative_chance", "distribution: normal(0, 1) | at: 1"),
        Of("text", "1 | \"a\""),
        Of(
            "read",
            "file: \"rows.csv\"",
            "decimal: \".\" | dates: \"dmy\" | header: 1 | encoding: \"utf-8\" | separator: \",\" | text: [\"a\"] | missing: [\"2\"]"
        ),
        Of("where", "table: rows | condition: x > 1"),
        Of("add", "rows | m: cumulative(n)", "by: g"),
        Of("select", "rows | g"),
        Of("rename", "rows | h: g"),
        Of("summarize", "rows | total: sum(x)", "by: g"),
        Of("sort", "rows | descending(x)"),
        Of("join", "table: rows | other: select(where(rows, k < 3), k, m: n)", "by: [k] | keep: \"left\""),
        Of("stack", "rows | rows"),
        Of("longer", "table: rows | columns: [x, n]", "names: what | values: much"),
        Of("wider", "table: select(rows, g, k, n) | names: g | values: n", "columns: [b, a] | fill: 0"),
        Of("value", "table: where(rows, k == 1) | column: x"),
        Of("combinations", "a: 1..2"),
        .. "count sum median sd standard_error min max first last".Split(' ').Select(name => Of(name, "x: rows.x", "where: rows.k > 1")),
        Of("mean", "x: rows.x", "where: rows.k > 1 | weight: rows.n"),
        Of("any", "x: rows.x > 6", "where: rows.k > 3"),
        Of("all", "x: rows.x > 1", "where: rows.k < 4"),
        Of("quantile", "x: rows.x | share: 25%", "where: rows.k > 1"),
        Of("correlation", "x: rows.x | y: rows.n", "where: rows.k > 1"),
        Of("cumulative", "x: rows.n"),
        Of("previous", "x: rows.n"),
        Of("extend", "schedule: tabled", use: Rate),
        Of("interpolate", "at: 2 | points: [1, 3] | values: [10, 20]"),
        Of("lookup", "schedule: dying | age: 30 | sex: male", "year: 2000"),
        Of("gamma_fertility", "total: 4 | mean_age: 28 years", "sd: 6 years | ages: 15..44", Rate),
        Of("model_mortality", "e0: 40 years", use: Rate),
        Of("life_table", "mortality: dying", "ages: [0..9, 10..] | at: 2000"),
        Of("life_table", "rates: life_table(dying)"),
        Of("life_table", "run: project(town, until: 2000, step: 5 years)", "during: 1990..1994 | ages: [0..9, 10..]"),
        Of("life_expectancy", "mortality: dying", "age: 60", Rate),
        Of("from_life_table", "table: life_table(dying)", use: Rate),
        Of("interpolate_mortality", "schedules: [dying, dying * 2] | e0: 45 years", "beyond: \"scale\"", Rate),
        Of("replace_infant_mortality", "mortality: dying | q0: 5%", use: Rate),
        Of("add_risk", "mortality: dying | risk: 1%", use: Rate),
        Of("brass", "standard: dying | alpha: 0.2", "beta: 1.1", Rate),
        Of("single_ages", "mortality: tabled", use: Rate),
        Of("normal", "mean: 2 years | sd: 1 year", use: Wait),
        Of("uniform", "from: 1 year | to: 3 years", use: Wait),
        Of("exponential", "mean: 2 years", use: Wait),
        Of("weibull", "shape: 2 | scale: 3 years", use: Wait),
        Of("gamma", "shape: 2 | scale: 3 years", use: Wait),
        Of("lognormal", "median: 2 years | sigma: 0.5", use: Wait),
        Of("mixture", "parts: [exponential(1 year), exponential(5 years)] | weights: [30%, 70%]", use: Wait),
        Of("density", "distribution: exponential(20 years) | at: age", use: Rate),
        Of("stable", "size: 100", "at: 1991 | growth: 0.01 per year", Founders),
        Of("cohort", "size: 100", use: Founders),
        Of("growth", "population: plain", "at: 1995"),
        Of("steady_state", "population: plain", "ages: [0..14, 15..] | at: 1995"),
        Of("every", "interval: 1 year", "from: 1990.5", Dated),
        Of("overall", "level: 10%", "among: age < 30", Held),
        Of("coverage", "level: 30% | among: age < 30", use: Held),
        Of("since", "event: \"onset\"", use: "select(people(past), s: @)"),
        Of("age_at", "event: \"onset\"", use: "select(people(past), s: @)"),
        Of("family", "factor: 3", use: Crisis),
        Of("area", "variance: 1", use: Crisis),
        Of("tolls", "history: past"),
        Of("simulate", "population: town | until: 1996", "with: [war]", "vital(@)"),
        Of("project", "population: town | until: 2000", "with: [war] | step: 6 months | open_age: 80", "vital(@)"),
        Of("people", "history: past", "at: 1995 | who: sex == male"),
        .. "lives events deliveries unions".Split(' ').Select(name => Of(name, "history: past")),
        Of("pyramid", "run: project(town, until: 2000, step: 2 years)", "at: 1994 | ages: [0..9, 10..] | who: health == ill"),
        Of("structure", "run: past", "at: 1995 | adult: 20..59"),
        Of("vital", "run: expected", "during: 1990..1999 step 5 | by: \"sex\""),
        Of("indicators", "run: expected", "during: 1990..1999 step 5"),
        .. "births deaths departures migrants event_counts"
            .Split(' ')
            .Select(name => Of(name, "run: past", "during: 1990..1999 step 5 | ages: [0..29, 30..] | who: age > 0 | by: \"health\"")),
        Of("decompose", "baseline: expected | scenario: project(town, with: [war], until: 2000)", "who: sex == male"),
        Of("residual_migration", "closed: expected | census: counted", "timing: 2 | ages: 15.."),
        Of("implied_births", "projection: expected | census: counted | during: 1990..1999"),
        Of("simple", "people: 50", use: Sample),
        Of("everyone", "", use: Sample),
        Of("clusters", "count: 2 | people: 40", "by: \"area\" | chances: \"equal\"", Sample),
        Of("conduct", "survey: asked | history: past", use: "(@).reports"),
        Of("dhs", "table: dhs_table(answers)", "weight: v005 | cluster: v021 | stratum: v022", "(@).reports"),
        Of("dhs_table", "answers: answers"),
        Of("survey_answers", "respondents: answers.respondents | reports: answers.reports", "recall: 2 years", "(@).reports"),
        Of("estimate", "estimator: births_asked | data: answers"),
        Of("assess", "estimator: births_asked | data: answers"),
        Of("truth", "estimator: hazards | history: past", use: "@\nestimator hazards: event_rates { }"),
        Of("standardize", "table: rates | standard: rates", "by: [source]"),
        Of("combine_sources", "table: select(rates, source, age, age_end, estimate) | rule: \"higher\""),
        Of("death_toll", "rates: rates | pyramid: rates | over: 1 year", "by: [source]"),
        Of("posterior", "estimator: at_death | data: site", use: "(@).ages"),
        Of("merge_ages", "posterior: posterior(at_death, site) | ages: [20..59, 60..]", use: "(@).ages"),
        Of(
            "cemetery",
            "history: past | reference: collection | during: 1990..1999",
            "skeletons: 5 | sex: female | cause: \"war\"",
            "(@).site"
        ),
        Of("resample_reference", "reference: collection"),
        Of("follow_up", "records: lives(past)", "events: events(past) | deliveries: deliveries(past)", "lexis(@, by: [])"),
        Of(
            "lexis",
            "records: lives(past)",
            "event: \"death\" | width: 5 years | unit: \"vertical\" | by: [age] | ages: [0..9, 10..] | periods: 1990..1999 | origin: 1990"
        ),
        Of("difference", "table: select(rows, k, estimate: n, se: 1) | between: k", "base: 2 | confidence: 90%"),
        Of(
            "regression",
            "table: rows | y: n | terms: [k]",
            "family: \"poisson\" | weight: k | intercept: false | confidence: 90%",
            "(@).coefficients"
        ),
        Of("predict", "model: fitted | table: rows", "interval: \"prediction\""),
        Of("cross_validate", "model: fitted", "folds: 3 | by: [k]"),
        Of(
            "socsim_rates",
            "file: \"rates.txt\" | event: \"death\"",
            "group: 1",
            "\npopulation p extends plain { initial: cohort(200), mortality: @ }\noutput o = vital(simulate(p, until: 1992))"
        ),
        Of("socsim_history", "file: \"a.opop\" | start: 1900 | first_month: 1201", "last_month: 1300", "lives(@)"),
        Of("socsim_population", "file: \"a.opop\"", "last_month: 1300", Founders),
        Of("socsim_files", "history: past", "first_month: 2401"),
    ];

    private static SampleCall Of(string function, string needed, string optional = "", string use = "@") =>
        new(use.StartsWith('\n') ? use : $"output o = {use}", function, Split(needed), Split(optional));

    private static string[] Split(string arguments) => arguments.Split(" | ", StringSplitOptions.RemoveEmptyEntries);
}
