using System.Runtime.InteropServices;

namespace MctpNative;

/// <summary>
/// The block that holds a result. The C function that releases it is stored right after the mctp_result, so
/// that it returns to the heap it came from without entering a runtime, which a forked child cannot do.
/// </summary>
internal static unsafe class ResultMemory
{
    private static readonly nint s_cLibrary = OperatingSystem.IsWindows()
        ? NativeLibrary.Load("ucrtbase.dll")
        : NativeLibrary.GetMainProgramHandle();

    private static readonly nint s_malloc = NativeLibrary.GetExport(s_cLibrary, "malloc");
    private static readonly nint s_free = NativeLibrary.GetExport(s_cLibrary, "free");

    /// <summary>The mctp_result and its release function.</summary>
    public static int HeadBytes => sizeof(NativeResult) + sizeof(nint);

    /// <returns>Null if there is no memory.</returns>
    public static byte* Allocate(nuint bytes)
    {
        byte* block = ((delegate* unmanaged<nuint, byte*>)s_malloc)(bytes);
        if (block is not null)
        {
            *(nint*)(block + sizeof(NativeResult)) = s_free;
        }

        return block;
    }

    public static void Release(NativeResult* result)
    {
        if (result is not null)
        {
            (*(delegate* unmanaged<NativeResult*, void>*)((byte*)result + result->Size))(result);
        }
    }
}
