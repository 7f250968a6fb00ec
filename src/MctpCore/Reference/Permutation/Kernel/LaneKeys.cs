using System.Numerics;

namespace MctpCore.Reference.Permutation.Kernel;

/// <summary>Each measurement's key, whose lanes index the cells that it can land in.</summary>
internal sealed class LaneKeys
{
    private readonly LaneDraws _draws;
    private readonly Address[] _keys;

    // Where both sides are shuffled, the keys that join two choices.
    private readonly List<(Address Key, Measurement Measurement)> _joined = [];

    public LaneKeys(ShuffledSample shuffled, LaneDraws draws, ArenaPlan plan)
    {
        _draws = draws;
        Dictionary<int, Address> joined = [];
        _keys = Array.ConvertAll(shuffled.Measurements, measurement =>
        {
            if (measurement.LevelChoices == 1 || measurement.LevelChoices == measurement.Cells.Length)
            {
                return draws.ChoiceOf(measurement.LevelChoices == 1 ? measurement.Subject : measurement.LevelItem);
            }

            if (joined.TryAdd(measurement.LevelItem, default))
            {
                _joined.Add((joined[measurement.LevelItem] = plan.Take(), measurement));
            }

            return joined[measurement.LevelItem];
        });
    }

    public Address this[int measurement] => _keys[measurement];

    public void Run<T>(Arena<T> arena)
        where T : unmanaged
    {
        foreach ((Address key, Measurement measurement) in _joined)
        {
            Span<Vector<int>> keys = arena.Integers(key),
                groups = arena.Integers(_draws.ChoiceOf(measurement.Subject)),
                levels = arena.Integers(_draws.ChoiceOf(measurement.LevelItem));
            for (int vector = 0; vector < keys.Length; vector++)
            {
                keys[vector] = (groups[vector] * measurement.LevelChoices) + levels[vector];
            }
        }
    }
}
