using System.Globalization;
using MathNet.Numerics.Distributions;

namespace MctpCore.Tests.Scales;

/// <summary>
/// How often a true value at a margin is rejected, or a true win ratio missed. RANKMCTP_RUNS raises the number of data
/// sets, and adds the other sizes of docs/margins.md.
/// </summary>
public class ErrorRateTests(ITestOutputHelper output)
{
    private static readonly int? s_asked = Environment.GetEnvironmentVariable("RANKMCTP_RUNS") is { } runs
        ? int.Parse(runs, CultureInfo.InvariantCulture)
        : null;

    private static int Runs => s_asked ?? 200;

    private static int[] Sizes => s_asked is null ? [25] : [10, 25, 60, 150];

    [Theory]
    [InlineData("superiority", "greater", 0, 0.35)]
    [InlineData("superiority", "greater", 3, 0.35)]
    [InlineData("superiority", "greater", 2, 0.35)]
    [InlineData("superiority", "greater", 0, 0.75)]
    [InlineData("superiority", "greater", 0, 0.9)]
    [InlineData("superiority", "equivalent", 0, 0.3)]
    [InlineData("shifts", "greater", 0, 0.3)]
    [InlineData("shifts", "equivalent", 0, 0.3)]
    public void AtTheMargin(string analysis, string alternative, int categories, double latentChance)
    {
        double shift = 2 * Normal.InvCDF(0, 1, latentChance);
        (double wins, double losses) = Truth(shift, categories);
        (double margin, double other) =
            analysis == "shifts" ? (shift, -shift) : ((1 + wins - losses) / 2, (1 - wins + losses) / 2);
        Options options = new()
        {
            Alternative = alternative,
            Margins = alternative == "greater" ? [margin] : [margin, other],
        };
        Study(
            $"{analysis} {alternative} {categories} {margin:0.00}",
            size => Arms(size, shift, categories),
            analysis,
            options,
            report => report.Integers("significant", "decisions")[0] == 1
        );
    }

    /// <summary>A binary response whose bad outcome is rare in the control arm, and commoner by the margin in the other.</summary>
    [Theory]
    [InlineData(0.05, 0.15, 1, 1)]
    [InlineData(0.05, 0.15, 2, 1)]
    [InlineData(0.05, 0.15, 1, 2)]
    [InlineData(0.01, 0.06, 1, 1)]
    public void AtTheMarginOfARareOutcome(double control, double treated, int controlShare, int treatedShare)
    {
        static double Shift(double rate) => -Normal.InvCDF(0, Math.Sqrt(2), rate);
        Study(
            $"rare {control} {treated} {controlShare}:{treatedShare}",
            size =>
                Arms(size, 0, 2) with
                {
                    Sizes = [controlShare * size, treatedShare * size],
                    Shifts = [Shift(control), Shift(treated)],
                },
            "superiority",
            new() { Alternative = "greater", Margins = [(1 + control - treated) / 2] },
            report => report.Integers("significant", "decisions")[0] == 1
        );
    }

    /// <summary>Two doses at opposite margins, and one that is truly equivalent.</summary>
    [Fact]
    public void InAFamilyOfEquivalences()
    {
        double shift = 2 * Normal.InvCDF(0, 1, 0.7);
        Study(
            "doses",
            size => new([4], [], [size, size, size, size], 0) { Shifts = [0, shift, -shift, 0], Missing = 0.15 },
            "superiority",
            new() { Contrast = ["dunnett"], Alternative = "equivalent", Margins = [0.3, 0.7] },
            report => report.Integers("significant", "decisions").Take(2).Contains(1)
        );
    }

    /// <summary>Two visits at opposite margins, whose values correlate 0.99.</summary>
    [Fact]
    public void InCorrelatedEquivalences()
    {
        double shift = Math.Sqrt(2 * 1.01) * Normal.InvCDF(0, 1, 0.62);
        Dataset Draw(int size, int seed)
        {
            var random = new Random(seed);
            Observation[] observations =
            [
                .. from subject in Enumerable.Range(0, 2 * size)
                let level = Normal.Sample(random, 0, 1)
                from time in Enumerable.Range(0, 2)
                let mean = subject < size ? 0 : (time == 0 ? shift : -shift)
                select new Observation(subject / size, subject, time, level + Normal.Sample(random, mean, 0.1)),
            ];
            return new([2], [2], observations);
        }

        Options options = new()
        {
            Term = ["group"],
            By = ["time"],
            Alternative = "equivalent",
            Margins = [0.38, 0.62],
        };
        Study("visits", Draw, "superiority", options, report =>
            report.Integers("significant", "decisions").Contains(1)
        );
    }

    [Theory]
    [InlineData(0, 0.7)]
    [InlineData(5, 0.5)]
    [InlineData(5, 0.7)]
    [InlineData(2, 0.7)]
    [InlineData(5, 0.9)]
    public void OfTheWinRatiosInterval(int categories, double latentChance)
    {
        double shift = 2 * Normal.InvCDF(0, 1, latentChance);
        (double wins, double losses) = Truth(shift, categories);
        Study(
            $"win ratio {categories} {wins / losses:0.0}",
            size => Arms(size, shift, categories),
            "superiority",
            new() { Scale = "ratio" },
            report => report.Numbers("conf_low")[0] > wins / losses || report.Numbers("conf_high")[0] < wins / losses
        );
    }

    private static Recipe Arms(int size, double shift, int categories) =>
        new([2], [], [size, size], 0) { Shifts = [0, shift], Categories = categories, Missing = 0.15 };

    /// <summary>A recipe's values have the variance 2, and its categories equal shares at the shift 0.</summary>
    private static (double Wins, double Losses) Truth(double shift, int categories)
    {
        if (categories == 0)
        {
            return (Normal.CDF(0, 2, shift), Normal.CDF(0, 2, -shift));
        }

        double Below(int cut) =>
            Normal.CDF(shift, Math.Sqrt(2), Normal.InvCDF(0, Math.Sqrt(2), (double)cut / categories));
        IEnumerable<int> cuts = Enumerable.Range(1, categories - 1);
        return (cuts.Average(cut => 1 - Below(cut)) * (categories - 1) / categories, cuts.Sum(Below) / categories);
    }

    private void Study(
        string name,
        Func<int, Recipe> recipe,
        string analysis,
        Options options,
        Func<Report, bool> errs
    ) => Study(name, (size, seed) => (recipe(size) with { Seed = seed }).Draw(), analysis, options, errs);

    /// <summary>Errors in results without a warning may pass 0.075 only by chance. They are printed in brackets.</summary>
    private void Study(
        string name,
        Func<int, int, Dataset> draw,
        string analysis,
        Options options,
        Func<Report, bool> errs
    )
    {
        List<string> failed = [];
        foreach (string method in (string[])["wild", "permutation"])
        {
            string line = $"{name} {method}:";
            foreach (int size in Sizes)
            {
                (double errors, double unwarned) = (0, 0);
                for (int run = 0; run < Runs; run++)
                {
                    ulong seed = SplitMix.Derive((ulong)(size * name.Sum(letter => letter)), (uint)run);
                    DataTable table = draw(size, (int)(seed >> 33)).Table();
                    Report report = Calls.Named(
                        analysis,
                        table,
                        options with
                        {
                            Method = method,
                            Resamples = 499,
                            Seed = (ulong)run,
                        }
                    );
                    errors += errs(report) ? 1.0 / Runs : 0;
                    unwarned += errs(report) && report.Warnings.Count == 0 ? 1.0 / Runs : 0;
                }

                line += $"  {size}: {errors:0.000} ({unwarned:0.000})";
                failed.AddRange(unwarned > 0.075 + (2 * Math.Sqrt(0.07 / Runs)) ? [line] : []);
            }

            output.WriteLine(line);
        }

        Assert.Empty(failed);
    }
}
