namespace MctpCore.Procedures.Simulation;

/// <summary>What can happen in one run of one method.</summary>
internal enum Outcome
{
    Analysed,
    FalseRejection,
    AllCovered,
    AnyFound,
    AllFound,

    /// <summary>Its estimates were added to the bias.</summary>
    Estimated,
}

/// <summary>A share of the runs, with its Monte Carlo standard error.</summary>
internal readonly record struct Rate(double Hits, double Runs)
{
    public static Rate None => new(double.NaN, 1);

    public double Value => Hits / Runs;

    public double StdError => Math.Sqrt(Value * (1 - Value) / Runs);
}

/// <summary>The mean of a row's estimates less its true value, with its Monte Carlo standard error.</summary>
internal readonly record struct Bias(double Value, double StdError);

/// <summary>Counts of runs and sums of errors. All are whole numbers, which add up exactly however the runs were shared out.</summary>
/// <param name="largestError">Of an estimate.</param>
internal sealed class Outcomes(int methods, int rows, double largestError)
{
    private const int Kinds = (int)Outcome.Estimated + 1,
        SumsPerRow = 3;

    // The largest error in whole units. The most runs that are allowed keep the sums below 2^63.
    private const double Whole = 1L << 32;

    public long[] Counts { get; } = new long[methods * (Kinds + (SumsPerRow * rows))];

    public ref long this[int method, Outcome outcome] => ref Of(method)[(int)outcome];

    public Span<long> Rejections(int method) => Of(method).Slice(Kinds, rows);

    public Rate RateOf(int method, Outcome outcome) => new(this[method, outcome], this[method, Outcome.Analysed]);

    public Rate[] RejectionRates(int method) =>
        Array.ConvertAll(Rejections(method).ToArray(), hits => new Rate(hits, this[method, Outcome.Analysed]));

    public void AddErrors(int method, double[] estimates, double[] truths)
    {
        this[method, Outcome.Estimated]++;
        for (int row = 0; row < rows; row++)
        {
            double error = (estimates[row] - truths[row]) / largestError;
            Errors(method)[row] += (long)Math.Round(Whole * error);
            Squares(method)[row] += (long)Math.Round(Whole * error * error);
        }
    }

    /// <summary>NaN if no errors were added.</summary>
    public Bias[] Biases(int method) => Array.ConvertAll(Buffers.Indices(rows), row =>
        {
            double runs = this[method, Outcome.Estimated],
                mean = Errors(method)[row] / Whole / runs,
                variance = Math.Max(0, (Squares(method)[row] / Whole / runs) - (mean * mean));
            return new Bias(
                largestError * mean,
                runs > 1 ? largestError * Math.Sqrt(variance / (runs - 1)) : double.NaN
            );
        });

    public Outcomes Add(IEnumerable<long[]> others)
    {
        foreach (long[] counts in others)
        {
            for (int i = 0; i < counts.Length; i++)
            {
                Counts[i] += counts[i];
            }
        }

        return this;
    }

    private Span<long> Of(int method) => Counts.AsSpan(method * (Counts.Length / methods), Counts.Length / methods);

    private Span<long> Errors(int method) => Of(method).Slice(Kinds + rows, rows);

    private Span<long> Squares(int method) => Of(method).Slice(Kinds + (2 * rows), rows);
}
