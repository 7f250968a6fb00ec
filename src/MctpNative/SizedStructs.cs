using MctpCore;
using MctpCore.Runtime;
using MctpCore.Simulation;

namespace MctpNative;

/// <summary>Lets a caller's struct be older or newer than ours, by its leading size.</summary>
internal static unsafe class SizedStructs
{
    // No struct will grow to this, so a larger size is a field that was never set.
    private const int LargestSize = 4096;

    public static readonly NativeOptions DefaultOptions = From(new Options());

    public static readonly NativeSimulation DefaultSimulation = From(new SimulationOptions());

    /// <summary>Writes no more than the caller's size, and zeros in the fields that we do not know.</summary>
    public static Status Initialize<T>(T* target, nuint size, T defaults)
        where T : unmanaged
    {
        if (target is null || !IsPossible(size))
        {
            return Status.InvalidInput;
        }

        new Span<byte>(target, (int)size).Clear();
        new ReadOnlySpan<byte>(&defaults, Math.Min((int)size, sizeof(T))).CopyTo(new(target, (int)size));
        *(nuint*)target = size;
        return Status.Ok;
    }

    /// <summary>Fields past the caller's size keep their defaults. Fields past ours must be unset.</summary>
    public static T Read<T>(T* given, string name, T defaults = default)
        where T : unmanaged
    {
        nuint size = given is not null ? *(nuint*)given : throw new InputException($"The {name} is NULL.");
        if (!IsPossible(size))
        {
            throw new InputException(
                $"The size field of the {name} is {size}, which no version has. Start the struct from its init function or constructor."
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

    private static NativeOptions From(Options defaults) =>
        new()
        {
            Level = defaults.Level,
            Df = defaults.Df,
            Margin = defaults.Margin,
            Resamples = defaults.Resamples,
            Seed = defaults.Seed,
        };

    private static NativeSimulation From(SimulationOptions defaults) =>
        new()
        {
            Times = defaults.Times,
            SubjectScale = defaults.SubjectScale,
            Correlation = defaults.Correlation,
            Categories = defaults.Categories,
            Runs = defaults.Runs,
            Resamples = defaults.Resamples,
            Power = defaults.Power,
            MaxSize = defaults.MaxSize,
        };

    private static bool IsPossible(nuint size) =>
        size is >= sizeof(long) and <= LargestSize && size % sizeof(long) == 0;
}
