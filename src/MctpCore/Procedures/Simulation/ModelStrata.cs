using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Procedures.Simulation;

/// <summary>
/// A model's sites or blocks. Each adds a level of its own to its values. The levels are normal quantiles, so a true value
/// is a finite mean over them. Sites have the same levels in every data set, as a stratified analysis speaks of the sites at hand.
/// </summary>
/// <param name="Sites">0 for blocks.</param>
/// <param name="BlockSize">The subjects that a block takes from the smallest group. 0 for sites.</param>
/// <param name="Scale">The standard deviation of the levels.</param>
internal sealed record ModelStrata(int Sites, int BlockSize, double Scale)
{
    public const int MostSites = 1_000;

    private const int BlockLevels = 50;

    public double[] Levels { get; } = Quantiles(Sites > 0 ? Sites : BlockLevels, Scale);

    /// <summary>"site" or "block".</summary>
    public string Name => Sites > 0 ? "site" : "block";

    /// <summary>The subjects of each group in one block.</summary>
    /// <param name="proportions">Of the groups, all positive.</param>
    public long[] PerBlock(long[] proportions)
    {
        long common = Euclid.GreatestCommonDivisor(proportions),
            least = proportions.Min() / common;
        return BlockSize % least == 0
            ? Array.ConvertAll(proportions, share => share / common * (BlockSize / least))
            : throw new InputException(
                $"Blocks cannot keep the groups' proportions {string.Join(" : ", proportions.Select(share => share / common))} with block_size {BlockSize}, "
                    + $"which counts a block's subjects of the smallest group. Make it a multiple of {least}, or change the sizes."
            );
    }

    /// <summary>Sites share each group as evenly as they can.</summary>
    public Strata For(long[] sizes)
    {
        int count = Sites > 0 ? Sites : BlockCount(sizes);
        IEnumerable<int> OfGroup(long size) =>
            Enumerable
                .Range(0, count)
                .SelectMany(each => Enumerable.Repeat(each, (int)((size + count - 1 - each) / count)));
        return new([Name], [.. sizes.SelectMany(OfGroup)], count);
    }

    /// <summary>Where in its group the subject stands who was drawn as this one. Sites enrol in turn, so a larger study extends a smaller.</summary>
    public int PlaceOf(int drawn, int groupSize) =>
        Sites == 0
            ? drawn
            : (drawn % Sites * (groupSize / Sites)) + Math.Min(drawn % Sites, groupSize % Sites) + (drawn / Sites);

    /// <summary>The level of each stratum. Those of sites are shuffled, so that the larger sites are not the lower ones.</summary>
    public double[] Draw(int count, ulong seed)
    {
        var random = new SplitMix(SplitMix.Derive(seed, (long)SideStream.Strata));
        double[] levels = new double[count];
        for (int next = 0; next < count; next++)
        {
            if (Sites == 0)
            {
                levels[next] = Levels[random.NextBelow(Levels.Length)];
            }
            else
            {
                int place = random.NextBelow(next + 1);
                levels[next] = levels[place];
                levels[place] = Levels[next];
            }
        }

        return levels;
    }

    private static double[] Quantiles(int count, double scale)
    {
        double[] levels = [.. Enumerable.Range(0, count).Select(i => Normal.InvCDF(0, 1, (i + 0.5) / count))];
        double spread = Math.Sqrt(levels.Average(level => level * level));
        return count == 1 ? [0] : Array.ConvertAll(levels, level => scale * level / spread);
    }

    private int BlockCount(long[] sizes) =>
        PerBlock(sizes) is var perBlock && sizes.Min() % BlockSize == 0
            ? (int)(sizes.Min() / BlockSize)
            : throw new InputException(
                $"Groups of {List(sizes.Select(size => Count(size)))} do not fill whole blocks of {string.Join(" + ", perBlock)} subjects. "
                    + $"Make the smallest group a multiple of block_size, {BlockSize}."
            );
}
