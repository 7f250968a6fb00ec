using System.Numerics;

namespace MctpCore.Numerics;

/// <summary>Enumerates the lanes whose bits are set in a mask.</summary>
internal struct Lanes(ulong mask)
{
    private ulong _remaining = mask;

    public int Current { get; private set; }

    public readonly Lanes GetEnumerator() => this;

    public bool MoveNext()
    {
        bool any = _remaining != 0;
        Current = BitOperations.TrailingZeroCount(_remaining);
        _remaining &= _remaining - 1;
        return any;
    }
}
