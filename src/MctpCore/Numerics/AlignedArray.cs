using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MctpCore.Numerics;

/// <summary>
/// Vectors that start on a cache line, since a load across two lines costs double. If the collector
/// moves the array it only gets slower, so small ones, which are short-lived, are not pinned.
/// </summary>
internal readonly struct AlignedArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private const int SmallestPinnedBytes = 1 << 18;

    private readonly long[] _storage;
    private readonly int _offset;

    /// <summary>The contents start undefined.</summary>
    public unsafe AlignedArray(int length)
    {
        long bytes = ((long)length * Unsafe.SizeOf<T>()) + CacheLine + sizeof(long);
        _storage = GC.AllocateUninitializedArray<long>(
            checked((int)(bytes / sizeof(long))),
            pinned: bytes >= SmallestPinnedBytes
        );
        fixed (long* start = _storage)
        {
            _offset = (int)(-(nint)start & (CacheLine - 1)) / sizeof(long);
        }

        Length = length;
    }

    public int Length { get; }

    public Span<T> Span => MemoryMarshal.CreateSpan(ref Unsafe.As<long, T>(ref _storage[_offset]), Length);
}
