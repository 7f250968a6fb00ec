using System.Runtime.InteropServices;

namespace MctpCore.Reference.Counting;

/// <summary>
/// Each replicate's maximum over many families that share their resamples. A new record is rare and is
/// taken from the plain loop, so the result does not depend on the order of the families. One per thread.
/// </summary>
internal sealed class RunningMaxima(int replicates, Work work)
{
    private readonly float[] _squared = Buffers.Filled(
        ReplicateSource.TilesFor(replicates) * Tile.Width,
        float.NegativeInfinity,
        work
    );

    public double[] Values { get; } = Buffers.Filled(replicates, double.NegativeInfinity, work);

    /// <summary>Runs a family's replicates for these maxima alone.</summary>
    public void Feed(ReplicateSource source, double stretch, Work work) =>
        Tally.Run(source, 0..source.TileCount, () => new(source, []) { Joint = (this, stretch) }, work);

    public void Add(int tile, in Tile maximum, ulong used, double stretch, ReplicateSource source, IKernel kernel)
    {
        // On the squared scale, the doubt about a value x is less than this times 1 + |x|.
        Tile doubt = new((float)(3 * source.Doubt(1)));
        Tile highest = Tile.MultiplyAdd(
            doubt,
            new Tile(1) + (maximum & new Tile(Tile.SignMask(keepSign: false))),
            maximum
        );
        highest = Tile.Max(highest, highest * new Tile((float)(stretch * stretch)));
        foreach (
            int lane in new Lanes(used & ~MemoryMarshal.Cast<float, Tile>(_squared.AsSpan())[tile].AtLeast(highest))
        )
        {
            int replicate = (tile * Tile.Width) + lane;
            Values[replicate] = Math.Max(
                Values[replicate],
                MaximumCounter.Stretched(kernel.Plain(lane).Maximum(), stretch)
            );
            _squared[replicate] = ReplicateSource.Squared(Values[replicate]);
        }
    }
}
