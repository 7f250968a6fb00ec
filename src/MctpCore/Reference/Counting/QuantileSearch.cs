namespace MctpCore.Reference.Counting;

/// <summary>
/// Runs all replicates and finds the critical value without keeping every maximum. The first replicates are a
/// pilot that brackets it, and of the others only those inside the bracket are kept.
/// </summary>
internal sealed class QuantileSearch(ReplicateSource source, double alpha, Func<QuantileCandidates, Tally> newTally)
{
    private const double FirstReach = 3.5;

    public (List<Tally> Tallies, Quantile CriticalValue) Run(Work work)
    {
        // A pilot of B^(2/3) replicates balances its own cost against the width of its bracket.
        int wanted = (int)Math.Max(1024, Math.Pow(source.Resampling.Count, 2.0 / 3)),
            pilotTiles = Math.Min(source.TileCount, wanted / Tile.Width),
            pilotCount = pilotTiles * Tile.Width;
        double pilotShare = (double)pilotTiles / source.TileCount,
            shareAbove = (source.Resampling.MostReaching(alpha) + 1.0) / source.Resampling.Count;
        List<Tally> pilot = RunTiles(0..pilotTiles, Bracket.Everything, pilotCount, work.Stage(0, pilotShare));

        // In the rare case that the bracket misses, the others run again with a wider one.
        for (double reach = FirstReach; ; reach *= 4)
        {
            Bracket bracket =
                pilotShare == 1
                    ? Bracket.Everything
                    : QuantileCandidates.Predict(Candidates(pilot), shareAbove, reach, source, work);
            double inside = source.Resampling.Count * Math.Min(1, 3 * reach * Math.Sqrt(shareAbove / pilotCount));
            QuantileCandidates.RequireMemory(inside);
            List<Tally> all =
            [
                .. pilot,
                .. RunTiles(pilotTiles..source.TileCount, bracket, inside, work.Stage(pilotShare, 1)),
            ];
            int above = Tally.Counted(source, all).MostReaching(alpha);
            Quantile? criticalValue =
                above < 0
                    ? new(double.PositiveInfinity, IsLargest: true)
                    : QuantileCandidates.Select(Candidates(all), above, bracket, source, work);
            if (criticalValue is not null)
            {
                return (all, criticalValue.Value);
            }
        }
    }

    private static List<QuantileCandidates> Candidates(List<Tally> tallies) =>
        tallies.ConvertAll(tally => tally.Candidates!);

    /// <param name="inside">About how many replicates will fall inside the bracket.</param>
    private List<Tally> RunTiles(Range tiles, Bracket bracket, double inside, Work work) =>
        Tally.Run(source, tiles, () => newTally(new(bracket, (int)(inside / work.Threads))), work);
}
