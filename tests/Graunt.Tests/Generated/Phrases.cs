namespace Graunt.Tests.Generated;

/// <summary>Something about a person at a date, said twice: in a script's words, and in C#.</summary>
/// <param name="IsIndividual">A projection cannot know it.</param>
internal sealed record Phrase<T>(string Text, Func<Person, double, T> Of, bool IsIndividual = false);

/// <summary>A level per year, times some factors.</summary>
internal sealed record Rate(double Level, params Phrase<double>[] Factors)
{
    public string Text => $"{Level} per year" + string.Concat(Factors.Select(factor => $" * ({factor.Text})"));

    public double Of(Person person, double time)
    {
        var rate = Level;
        foreach (var factor in Factors)
        {
            rate *= factor.Of(person, time);
        }

        return rate;
    }
}

/// <summary>The conditions and factors of which generated models are made.</summary>
internal static class Phrases
{
    // An event of one instant is read just after it, so that rounding cannot put a birthday on the wrong side.
    public const double Instant = 1e-9;

    public static readonly Phrase<bool> Everyone = new("true", (_, _) => true);
    public static readonly Phrase<bool> Ill = new("health == ill", (person, _) => person.IsIll);
    public static readonly Phrase<bool> Well = new("health == well", (person, _) => !person.IsIll);
    public static readonly Phrase<bool> Men = new("sex == male", (person, _) => person.IsMale);
    public static readonly Phrase<bool> Infants = Aged(0, 1);
    public static readonly Phrase<bool> SecondArea = new("area == 2", (person, _) => person.Area == 2, IsIndividual: true);
    public static readonly Phrase<bool> Childless = new(
        "sex == female and parity == 0",
        (person, _) => !person.IsMale && person.Parity == 0,
        IsIndividual: true
    );
    public static readonly Phrase<double> Frailty = new("frailty", (person, _) => person.Frailty, IsIndividual: true);

    /// <summary>By sex, age and date of birth alone, with bounds on and off whole years, and inside the founders' open group.</summary>
    public static readonly Phrase<bool>[] Plain =
    [
        Men,
        Infants,
        Aged(0, 15),
        Aged(22.4, 27),
        Aged(3.3, 200),
        Aged(75, 200),
        new("birth_date < 1976.6", (person, _) => person.Birth < 1976.6),
        new("birth_date >= 1999", (person, _) => person.Birth >= 1999),
    ];

    public static readonly Phrase<double>[] ByAge =
    [
        new("exp((min(age, 90 years) - 60 years) / 40 years)", (person, time) => Math.Exp((Math.Min(person.Age(time), 90) - 60) / 40)),
        new("1 + 60 * exp(-age / 0.015 years)", (person, time) =>
            1 + (person.Age(time) < 1 ? 60 * Math.Exp(-person.Age(time) / 0.015) : 0)
        ),
        If(Infants, 5, 1),
    ];

    public static readonly Phrase<double>[] ByTime =
    [
        new("if year - floor(year) < 0.4 years then 1.5 else 0.3", (_, time) => time % 1 < 0.4 ? 1.5 : 0.3),
        new("interpolate(year, [2001, 2003], [0.5, 1.5])", (_, time) => Math.Clamp(0.5 + ((time - 2001) / 2), 0.5, 1.5)),
        new("if year < 2001.8 then 1 else 1.4", (_, time) => time < 2001.8 ? 1 : 1.4),
    ];

    /// <summary>A risk that is high just after infection, and gone within weeks.</summary>
    public static readonly Phrase<double> Acute = new(
        "if since(infection) < 1 year then 1 + 100 * exp(-since(infection) / 0.015 years) else 1",
        (person, time) => time - person.LastInfection < 1 ? 1 + (100 * Math.Exp(-(time - person.LastInfection) / 0.015)) : 1,
        IsIndividual: true
    );

    public static readonly Phrase<double>[] ByOwnBirths =
    [
        If(Childless, 1, 0),
        If(Childless, 1, 0.6),
        new("if count(children) == 0 then 1 else 0", (person, _) => person.Parity == 0 ? 1 : 0, IsIndividual: true),
        new("if since(childbirth) < 1 year then 0 else 1", (person, time) => time - person.LastChildbirth < 1 ? 0 : 1, IsIndividual: true),
    ];

    public static Phrase<bool> Aged(double from, double to) =>
        new(to > 130 ? $"age >= {from}" : $"age in {from}..<{to}", (person, time) => person.Age(time) >= from && person.Age(time) < to);

    public static Phrase<bool> Both(Phrase<bool> first, Phrase<bool> second) =>
        new(
            $"{first.Text} and {second.Text}",
            (person, time) => first.Of(person, time) && second.Of(person, time),
            first.IsIndividual || second.IsIndividual
        );

    public static Phrase<double> If(Phrase<bool> test, double then, double otherwise) =>
        new($"if {test.Text} then {then} else {otherwise}", (person, time) => test.Of(person, time) ? then : otherwise, test.IsIndividual);
}
