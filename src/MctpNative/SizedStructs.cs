namespace MctpNative;

/// <summary>Lets a caller's struct be older or newer than ours, by its leading size.</summary>
internal static unsafe class SizedStructs
{
    // No struct will grow to this, so a larger size is a field that was never set.
    private const int LargestSize = 4096;
    private const int PointerSize = sizeof(long);

    /// <summary>Writes no more than the caller's size, and zeros in the fields that we do not know.</summary>
    public static Status Initialize<T>(T* target, nuint size, T defaults)
        where T : unmanaged
    {
        // A pointer's size is written, and refused by the call that follows, which can say why.
        if (target is null || !(IsPossible(size) || size == PointerSize))
        {
            return Status.InvalidInput;
        }

        new Span<byte>(target, (int)size).Clear();
        new ReadOnlySpan<byte>(&defaults, Math.Min((int)size, sizeof(T))).CopyTo(new(target, (int)size));
        *(nuint*)target = size;
        return IsPossible(size) ? Status.Ok : Status.InvalidInput;
    }

    /// <summary>Fields past the caller's size keep their defaults. Fields past ours must be unset.</summary>
    public static T Read<T>(T* given, string name, T defaults = default)
        where T : unmanaged
    {
        nuint size = given is not null ? *(nuint*)given : throw new InputException($"The {name} is NULL.");
        if (!IsPossible(size))
        {
            throw new InputException(
                $"The size field of the {name} is {size}, which no version has. "
                    + (
                        size == PointerSize
                            ? "Give the sizeof of the struct, not of a pointer to it."
                            : "Start the struct from its init function or constructor."
                    )
            );
        }

        var bytes = new ReadOnlySpan<byte>(given, (int)size);
        int known = Math.Min(bytes.Length, sizeof(T));
        if (bytes[known..].ContainsAnyExcept((byte)0))
        {
            throw new InputException(
                $"The {name} sets fields that this version of rankmctp does not have. Update the library."
            );
        }

        bytes[..known].CopyTo(new(&defaults, sizeof(T)));
        return defaults;
    }

    /// <summary>An array's stride is the caller's size of an element, which all must share.</summary>
    public static T ReadElement<T>(T* array, int index, string name)
        where T : unmanaged
    {
        // The first element's size is checked when it is read, before any other.
        nuint stride = *(nuint*)array;
        var element = (T*)((byte*)array + ((nuint)index * stride));
        T read = Read(element, name);
        return *(nuint*)element == stride
            ? read
            : throw new InputException(
                $"{char.ToUpperInvariant(name[0])}{name[1..]} {index + 1} (counting from 1) has another size field than the first."
            );
    }

    private static bool IsPossible(nuint size) => size is > PointerSize and <= LargestSize && size % sizeof(long) == 0;
}
