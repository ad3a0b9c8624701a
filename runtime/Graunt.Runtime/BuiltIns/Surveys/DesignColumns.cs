using Graunt.Demography.Surveys;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Reads the columns weight, cluster and stratum of a table of respondents, each of which may be absent.</summary>
internal sealed class DesignColumns(Arguments call, Parameter<ATable> source, double weightUnit = 1)
{
    private readonly Table table =
        call[source].RowCount > 0 ? call[source] : throw call.Fault(source, "this table has no rows", "check the conditions that made it");
    private readonly Dictionary<Scalar, int> strata = [];
    private readonly Dictionary<(int, Scalar), int> clusters = [];

    /// <summary>Clusters are nested in strata, so that their numbers may start again in each.</summary>
    public Respondent Respondent(int row, Sex? sex, double birth, double interview, Questions asked)
    {
        var stratum = NumberOf(Cell(SurveyForm.Stratum, row, otherwise: 0), strata);
        var cluster = NumberOf((stratum, Cell(SurveyForm.Cluster, row, otherwise: row)), clusters);
        var weight = Cell(SurveyForm.Weight, row, otherwise: weightUnit).Number;
        if (!(weight >= 0))
        {
            throw call.RowFault(source, row, "the weight is negative, or not a number", "correct it");
        }

        if (double.IsNaN(interview))
        {
            throw call.RowFault(
                source,
                row,
                "the date of the interview is missing",
                "fill it in, or leave the row out with where, and any reports that go with it"
            );
        }

        return new Respondent(sex, birth, interview, weight / weightUnit, cluster, stratum, asked);
    }

    private static int NumberOf<T>(T key, Dictionary<T, int> known)
        where T : notnull
    {
        known.TryAdd(key, known.Count);
        return known[key];
    }

    private Scalar Cell(ColumnType column, int row, double otherwise)
    {
        var cell = table.Find(column)?.At(row) ?? otherwise;
        return cell.IsMissing
            ? throw call.RowFault(
                source,
                row,
                $"the {column.Name} is missing",
                $"fill it in, or take the {column.Name} from another column"
            )
            : cell;
    }
}
