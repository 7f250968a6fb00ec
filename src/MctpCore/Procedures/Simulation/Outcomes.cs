namespace MctpCore.Procedures.Simulation;

/// <summary>What can happen in one run of one method.</summary>
internal enum Outcome
{
    Analysed,
    FalseRejection,
    AllCovered,
    AnyFound,
    AllFound,
}

/// <summary>A share of the runs, with its Monte Carlo standard error.</summary>
internal readonly record struct Rate(double Hits, double Runs)
{
    public static Rate None => new(double.NaN, 1);

    public double Value => Hits / Runs;

    public double StdError => Math.Sqrt(Value * (1 - Value) / Runs);
}

/// <summary>Counts of runs, which add up exactly however the runs were shared out.</summary>
internal sealed class Outcomes(int methods, int rows)
{
    private const int Kinds = (int)Outcome.AllFound + 1;

    public int[] Counts { get; } = new int[methods * (Kinds + rows)];

    public ref int this[int method, Outcome outcome] => ref Counts[(method * (Kinds + rows)) + (int)outcome];

    public Span<int> Rejections(int method) => Counts.AsSpan((method * (Kinds + rows)) + Kinds, rows);

    public Rate RateOf(int method, Outcome outcome) => new(this[method, outcome], this[method, Outcome.Analysed]);

    public Rate[] RejectionRates(int method) =>
        Array.ConvertAll(Rejections(method).ToArray(), hits => new Rate(hits, this[method, Outcome.Analysed]));

    public Outcomes Add(IEnumerable<int[]> others)
    {
        foreach (int[] counts in others)
        {
            for (int i = 0; i < counts.Length; i++)
            {
                Counts[i] += counts[i];
            }
        }

        return this;
    }
}
