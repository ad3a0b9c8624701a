using System.Reflection;
using Graunt.Plan.BuiltIns;
using Graunt.Plan.Types;
using Graunt.Runtime.Formulas;

namespace Graunt.Tests.Language;

/// <summary>The code is laid out as docs/architecture.md says.</summary>
public class StructureTests
{
    [Theory]
    [InlineData("compiler/Graunt.Plan")]
    [InlineData("runtime/Graunt.Runtime")]
    [InlineData("tests/Graunt.Tests")]
    public void Each_topic_has_a_folder(string project)
    {
        var topics = Catalogue.Topics.Select(topic => string.Concat(topic.Title.Where(char.IsLetter)));
        var folders = Directory.GetDirectories(Repository.File($"{project}/BuiltIns")).Select(Path.GetFileName);
        Assert.Equal(
            topics.Order(StringComparer.OrdinalIgnoreCase),
            folders.Order(StringComparer.OrdinalIgnoreCase),
            StringComparer.OrdinalIgnoreCase
        );
    }

    [Fact]
    public void No_two_types_share_a_name()
    {
        var files = Directory.GetFiles(AppContext.BaseDirectory, "?raunt*.dll").Where(path => !path.EndsWith("Tests.dll"));
        var types = files.SelectMany(path => Assembly.Load(Path.GetFileNameWithoutExtension(path)).GetTypes());
        var names = types.Where(type => !type.IsNested && type.Namespace?.StartsWith("Graunt") == true).Select(type => type.Name).ToList();
        Assert.Contains(nameof(Catalogue), names);
        Assert.Distinct(names);
    }

    [Fact]
    public void A_handles_sort_suits_its_declared_type()
    {
        var parameters = Catalogue
            .All.SelectMany(builtIn => builtIn.Parameters)
            .Where(parameter => parameter.IsWritable && parameter.Type.Kind != Kind.Unknown);
        Assert.All(parameters.Where(parameter => parameter.GetType().IsGenericType), parameter =>
            Assert.True(parameter.Accepted.All(type => Suits(parameter.GetType().GenericTypeArguments[0], type)), parameter.Name)
        );
    }

    [Fact]
    public void A_formula_keeps_no_other_formula_beside_its_parts()
    {
        var kinds = typeof(Formula).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Formula)));
        var fields = kinds
            .SelectMany(kind => kind.GetFields(BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly))
            .ToList();
        Assert.NotEmpty(fields);
        Assert.DoesNotContain(fields, field => (field.FieldType.GetElementType() ?? field.FieldType).IsAssignableTo(typeof(Formula)));
    }

    private static bool Suits(Type sort, DataType type) =>
        sort.Name switch
        {
            nameof(AValue) or nameof(AnExpression) => true,
            "Many`1" => (type.Shape == Shape.List || type.Kind == Kind.Model) && Suits(sort.GenericTypeArguments[0], type.One),
            nameof(AQuantity) or nameof(AWholeNumber) => type is { IsQuantity: true, Shape: Shape.One },
            nameof(AFlag) => type is { Kind: Kind.Condition, Shape: Shape.One },
            nameof(ACondition) => type is { Kind: Kind.Condition, Shape: Shape.Schedule },
            nameof(AText) or nameof(ASex) => type is { IsText: true, Shape: Shape.One },
            nameof(AnAgeGroup) => type is { Kind: Kind.Range, Over: Kind.Age, Shape: Shape.One },
            nameof(APeriod) => type is { Kind: Kind.Range, Over: Kind.Date, Shape: Shape.One },
            nameof(ATable) => type.Kind == Kind.Table,
            nameof(ASchedule) or nameof(AFormula) => type.Shape == Shape.Schedule || type.Is(Models.Schedules),
            _ when sort.IsEnum => type.Levels.All(Choices.Words(sort).Contains),
            _ => type.Kind == Kind.Model,
        };
}
