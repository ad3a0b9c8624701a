namespace Graunt.Tests.BuiltIns;

public class ClassEndTests : ScriptTests
{
    // Total fertility is 10 x 0.1 + 10 x 0.2 + 15 x 0.05.
    [Theory]
    [InlineData("select(rates, age, r)")]
    [InlineData("select(read(\"r.csv\"), age, r)")]
    [InlineData("summarize(rates, r: mean(r), by: age)")]
    [InlineData("rates |> rename(x: age) |> select(age: number(x) * 1 year, r)")]
    [InlineData("stack(select(rates, age, r) |> where(age < 20), select(rates, age, r) |> where(age > 20))")]
    [InlineData("longer(rates, keep: [age], values: r)")]
    [InlineData("join(combinations(k: [1]), select(rates, age, r), by: [])")]
    [InlineData("collected")]
    [InlineData("read(\"r.csv\", text: [\"age\"]) |> add(age: class_start(age))")]
    public void A_class_keeps_its_end_through_any_verb(string table)
    {
        Work.Folder.Write("r.csv", "age,r\n15-24,0.1\n25-34,0.2\n35-49,0.05\n");
        var run = Work.Run(
            $$"""
let rates = table {
  age    | r
  15..24 | 0.1
  25..34 | 0.2
  35..49 | 0.05
}
param k = 1
experiment collected { vary k in [2], collect: select(rates, age, r) }
schedule f: rate per year = r by age from {{table}}
population p { start: 2000, initial: stable(size: 1000), mortality: model_mortality(e0: 60 years), fertility: f }
output o = value(indicators(project(p, until: 2001)), tfr)
"""
        );
        Assert.Equal(3.75, run.Value("o"), 0.01);
    }

    [Fact]
    public void Classes_that_are_regrouped_do_not_keep_the_ends_of_the_old_ones()
    {
        var run = Work.Run(
            """
let fine = combinations(age: 0..19 step 5) |> add(age_end: age + 5, n: age)
schedule s: number = n by age from fine |> add(age: floor(age / 10) * 10) |> summarize(n: sum(n), by: age)
output o = lookup(s, age: 17)
"""
        );
        Assert.Equal(25, run.Value("o"));
    }

    [Fact]
    public void Rows_are_numbered_multiplied_looked_ahead_to_and_filled() =>
        Work.Run(
            """
let t = table {
  g | k | p
  a | x | 0.5
  b | x | 0.9
  a | y | 0.4
}
let u = t |> add(i: row_number(), l: cumulative_product(p), after: next(p), by: g)
expect u.i == [1, 1, 2]
expect u.l == [0.5, 0.9, 0.2]
expect is_missing(u.after) == [false, true, true]
expect first(u.after) == 0.4
expect where(t, row_number() > 1).p == [0.9, 0.4]
expect wider(t, names: k, values: p, fill: 0).y == [0.4, 0]
"""
        );
}
