namespace MctpCore.Tests.Stratified;

/// <summary>A data set whose subjects lie in strata, and have a covariate.</summary>
/// <param name="StratumOf">By the subject's number.</param>
public sealed record Sited(Dataset Data, int[] StratumOf, double[] Covariate)
{
    /// <param name="sizes">For each stratum, the subjects of each group.</param>
    public static Sited Draw(int seed, int[][] sizes, int times = 1, double missing = 0, int replicates = 1)
    {
        var random = new Random(seed);
        (int Group, int Stratum)[] subjects =
        [
            .. from group_ in Enumerable.Range(0, sizes[0].Length)
            from stratum in Enumerable.Range(0, sizes.Length)
            from _ in Enumerable.Range(0, sizes[stratum][group_])
            select (group_, stratum),
        ];
        double[] covariate = Array.ConvertAll(subjects, _ => random.NextDouble());
        Observation[] observations =
        [
            .. from subject in Enumerable.Range(0, subjects.Length)
            from time in Enumerable.Range(0, times)
            where time == 0 || random.NextDouble() >= missing
            from _ in Enumerable.Range(0, random.Next(1, replicates + 1))
            let value = Math.Round((4 * covariate[subject]) + (6 * random.NextDouble())) + subjects[subject].Stratum
            select new Observation(subjects[subject].Group, subject, time, value),
        ];
        return new(
            new([sizes[0].Length], times > 1 ? [times] : [], observations, replicates > 1 ? "subjects" : null),
            Array.ConvertAll(subjects, subject => subject.Stratum),
            covariate
        );
    }

    /// <summary>Two strata that hold everything, and a few of any size, which may lack groups.</summary>
    public static Sited Any(int seed)
    {
        var random = new Random(seed);
        int groups = random.Next(2, 4);
        int[] Stratum(int index) =>
            [.. Enumerable.Range(0, groups).Select(_ => index < 2 ? random.Next(5, 8) : random.Next(0, 4))];
        return Draw(
            seed,
            [.. Enumerable.Range(0, random.Next(2, 7)).Select(Stratum)],
            times: random.Next(1, 4),
            missing: random.Next(2) * 0.15,
            replicates: random.Next(1, 3)
        );
    }

    public static Sited Blocks(int seed, int blocks, int treatments) =>
        Draw(seed, [.. Enumerable.Repeat(Enumerable.Repeat(1, treatments).ToArray(), blocks)]);

    public DataTable Table(bool withIds = true)
    {
        DataTable table = Data.Table(withIds);
        return table with
        {
            Columns =
            [
                .. table.Columns,
                Column.OfIntegers("block", Array.ConvertAll(Data.Observations, each => StratumOf[each.Subject])),
                Column.OfNumbers("x", Array.ConvertAll(Data.Observations, each => Covariate[each.Subject])),
            ],
            Strata = ["block"],
        };
    }
}
