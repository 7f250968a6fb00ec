using System.Runtime.InteropServices;
using System.Text;

namespace MctpCore.Execution;

/// <summary>A call's share of its items: all of them, one part, or the merge of every part's bytes.</summary>
public sealed record Split(long PartCount, long Part, IReadOnlyList<ReadOnlyMemory<byte>>? Parts = null)
{
    private const int HeaderBytes = sizeof(ulong) + sizeof(int);

    internal void Check()
    {
        Limits.Parts.Require(PartCount);
        if (PartCount < 1 || (Parts is null && (Part < 0 || Part >= PartCount)))
        {
            throw new InputException(
                $"There is no part {Part} of {PartCount}. Parts count from 0, and there must be at least one."
            );
        }
    }

    /// <summary>The consecutive items of this part.</summary>
    internal Range Items(int count) => (int)(count * Part / PartCount)..(int)(count * (Part + 1) / PartCount);

    /// <param name="call">Describes the call, so that parts of another cannot be merged into it.</param>
    internal byte[] Pack(string call, Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(0UL);
        writer.Write((int)Part);
        write(writer);
        byte[] bytes = stream.ToArray();
        MemoryMarshal.Write(bytes, Seal(call, bytes));
        return bytes;
    }

    /// <summary>What each part wrote, in the order of the items.</summary>
    internal BinaryReader[] Unpack(string call)
    {
        var readers = new BinaryReader[PartCount];
        foreach (ReadOnlyMemory<byte> bytes in Parts!)
        {
            if (bytes.Length < HeaderBytes || MemoryMarshal.Read<ulong>(bytes.Span) != Seal(call, bytes.Span))
            {
                throw new InputException(
                    "A part is damaged, or comes from another call or another version of rankmctp. Compute all parts with the same data, options and version."
                );
            }

            int part = MemoryMarshal.Read<int>(bytes.Span[sizeof(ulong)..]);
            readers[part] = readers[part] is null
                ? new(new MemoryStream(bytes[HeaderBytes..].ToArray()))
                : throw new InputException($"Part {part} is given twice, so another is missing.");
        }

        return readers;
    }

    internal static void Write<T>(BinaryWriter writer, T[] values)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));

    internal static T[] Read<T>(BinaryReader reader, int count)
        where T : unmanaged
    {
        var values = new T[count];
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>A checksum against accidents, not against forgery.</summary>
    internal static ulong Checksum<T>(ulong seed, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
        foreach (long word in MemoryMarshal.Cast<byte, long>(bytes))
        {
            seed = SplitMix.Derive(seed, word);
        }

        foreach (byte last in bytes[(bytes.Length & ~7)..])
        {
            seed = SplitMix.Derive(seed, last);
        }

        return seed;
    }

    private ulong Seal(string call, ReadOnlySpan<byte> bytes) =>
        Checksum(
            Checksum((ulong)PartCount, Encoding.UTF8.GetBytes($"{typeof(Split).Assembly.GetName().Version} {call}")),
            bytes[sizeof(ulong)..]
        );
}
