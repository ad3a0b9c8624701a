namespace Graunt.Plan.Expressions;

/// <summary>One value: a text, or else a quantity or a condition (1 or 0). A missing value of any kind is NaN with no text.</summary>
internal readonly record struct Scalar
{
    public static readonly Scalar Missing = double.NaN;

    private Scalar(double number, string? text) => (Number, Text) = (number, text);

    public double Number { get; }
    public string? Text { get; }
    public bool IsMissing => Text is null && double.IsNaN(Number);

    public static implicit operator Scalar(double number) => new(number, null);

    public static implicit operator Scalar(string? text) => new(double.NaN, text);

    /// <summary>With its unit, as a message shows it.</summary>
    public string Written(DataType type, int digits = 6) => Text ?? Quantities.Written(Number, type, digits);

    /// <summary>As a label or part of one: no unit, and all its digits.</summary>
    public string? Label(DataType type) => IsMissing ? null : Written(type.Kind is Kind.Day or Kind.Condition ? type : DataType.Number, 15);
}
