using System.Runtime.InteropServices;

namespace MctpNative;

/// <summary>Asks Linux to back large arrays with huge pages. It is only advice, and failure is harmless.</summary>
internal static unsafe class HugePages
{
    private const int AdviceHugePage = 14;
    private const long HugePageBytes = 2 << 20;

    private static readonly delegate* unmanaged<nint, nuint, int, int> s_madvise =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? (delegate* unmanaged<nint, nuint, int, int>)address
            : null;

    public static void Advise(nint start, long bytes)
    {
        long first = (start + HugePageBytes - 1) & -HugePageBytes,
            end = (start + bytes) & -HugePageBytes;
        if (s_madvise is not null && end > first)
        {
            _ = s_madvise((nint)first, (nuint)(end - first), AdviceHugePage);
        }
    }
}
