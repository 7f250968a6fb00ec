using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace MctpNative;

/// <summary>Reads the caller's arrays and texts. Counts are checked before anything behind a pointer is touched.</summary>
internal static unsafe class HostMemory
{
    public static int Count(long count, Limit limit, string what) =>
        count >= 0 ? limit.Require(count) : throw new InputException($"The count of {what} is negative: {count}.");

    /// <summary>The caller's array without a copy. It must not be used after the call returns.</summary>
    public static ReadOnlyMemory<T> Borrow<T>(T* values, int count, string what)
        where T : unmanaged
    {
        RequireArray(values, count, what);
        return count == 0 ? default : new Borrowed<T>(values, count).Memory;
    }

    public static T[] Copy<T>(T* values, long count, Limit limit, string what)
        where T : unmanaged => Borrow(values, Count(count, limit, what), what).ToArray();

    public static void RequireArray(void* values, int count, string what)
    {
        if (values is null && count > 0)
        {
            throw new InputException($"The pointer to {what} is NULL, but the count is {Wording.Count(count)}.");
        }
    }

    public static ReadOnlySpan<byte> Bytes(byte* text) => MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text);

    public static string? OptionalText(byte* text, string what) => text is null ? null : Text(text, what);

    public static string Text(byte* text, string what) =>
        text is null ? throw new InputException($"A text in {what} is NULL.") : Text(Bytes(text), what);

    public static string Text(ReadOnlySpan<byte> bytes, string what) =>
        Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : throw new InputException(
                $"The text {Wording.Quote(Encoding.UTF8.GetString(bytes))} in {what} is not valid UTF-8. Convert it from its own encoding."
            );

    public static string[] Texts(byte** texts, int count, string what, Work? work = null)
    {
        RequireArray(texts, count, what);
        Limits.RequireMemory(48.0 * count, $"Reading {what}");
        string[] read = new string[count];
        for (int i = 0; i < count; i++)
        {
            work?.CheckSometimes(i);
            read[i] = Text(texts[i], what);
        }

        return read;
    }

    /// <summary>A list that ends in NULL.</summary>
    public static string[] Names(byte** names, string what)
    {
        int count = 0;
        while (names is not null && names[count] is not null)
        {
            Limits.Columns.Require(++count);
        }

        return Texts(names, count, what);
    }

    private sealed class Borrowed<T>(T* values, int count) : MemoryManager<T>
        where T : unmanaged
    {
        public override Span<T> GetSpan() => new(values, count);

        public override MemoryHandle Pin(int elementIndex = 0) => new(values + elementIndex);

        public override void Unpin() { }

        protected override void Dispose(bool disposing) { }
    }
}
