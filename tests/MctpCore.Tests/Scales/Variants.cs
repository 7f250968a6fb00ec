using MctpCore.Tests.Stratified;

namespace MctpCore.Tests.Scales;

/// <summary>One trial of two arms and three visits, fitted with each feature that changes the estimator.</summary>
internal static class Variants
{
    private static readonly Sited s_trial = Sited.Draw(5, [[12, 11], [9, 10]], times: 3);

    public static TheoryData<string> Names => ["plain", "strata", "covariates", "imputation", "at_random", "worst"];

    public static Options LastVisit =>
        new()
        {
            Term = ["group"],
            At = [new("time", ["3"])],
            Resamples = 999,
        };

    public static DataTable Table(string name)
    {
        DataTable plain = s_trial.Table() with { Strata = [] };
        return name switch
        {
            "plain" => plain,
            "strata" => s_trial.Table(),
            "covariates" => plain with { Covariates = ["x"] },
            "imputation" => Imputed(),
            _ => Changed(each => Leaves(each) ? double.NaN : each.Value) with { Missing = name, Better = "higher" },
        };
    }

    private static bool Leaves(Observation each) => each.Condition == 2 && each.Subject % 4 == 0;

    private static DataTable Changed(Func<Observation, double> value) =>
        Of(Array.ConvertAll(s_trial.Data.Observations, each => each with { Value = value(each) }));

    private static DataTable Of(Observation[] rows) =>
        (s_trial with { Data = s_trial.Data with { Observations = rows } }).Table() with
        {
            Strata = [],
        };

    private static DataTable Imputed()
    {
        var random = new Random(1);
        (int Set, Observation Row)[] rows =
        [
            .. from set in Enumerable.Range(1, 4)
            from each in s_trial.Data.Observations
            select (set, Leaves(each) ? each with { Value = random.Next(10) } : each),
        ];
        DataTable table = Of(Array.ConvertAll(rows, each => each.Row));
        return table with
        {
            Columns = [.. table.Columns, Column.OfIntegers("set", Array.ConvertAll(rows, each => each.Set))],
            Imputation = "set",
        };
    }
}
