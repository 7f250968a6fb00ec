using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MctpCore;
using MctpCore.Reports;

namespace MctpNative;

/// <summary>What the functions of rankmctp.h share. Their entry points are generated.</summary>
internal static unsafe partial class Exports
{
    // After a call that took this much, the host gets its memory back at once and not at some later call.
    private const long BytesWorthReturning = 1L << 28;

    private static string Engine =>
        Vector<float>.Count switch
        {
            16 => "avx512",
            8 => "avx2",
            _ => "baseline",
        };

    [UnmanagedCallersOnly(EntryPoint = "mctp_abi_version")]
    public static int GetAbiVersion() => AbiVersion;

    [UnmanagedCallersOnly(EntryPoint = "mctp_result_free")]
    public static void FreeResult(NativeResult* result) => ResultMemory.Release(result);

    /// <summary>The one place where an exception becomes a status. Nothing allocates before it is entered.</summary>
    private static Status Run(
        Function function,
        void* input,
        NativeOptions* options,
        NativeSplit* split,
        NativeResult** result
    )
    {
        if (result is null)
        {
            return Status.InvalidInput;
        }

        *result = null;
        long allocatedBefore = GC.GetTotalAllocatedBytes();
        Status status = Status.Ok;
        try
        {
            Answer(function, input, options, split, result);
        }
        catch (Exception error)
        {
            status = Fail(error, result);
        }

        if (
            GC.GetTotalAllocatedBytes() - allocatedBefore > BytesWorthReturning
            && GC.GetTotalMemory(false) > BytesWorthReturning / 2
        )
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return status;
    }

    // Out of line, so that nothing of the call is still referenced when memory is returned.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Answer(
        Function function,
        void* input,
        NativeOptions* options,
        NativeSplit* split,
        NativeResult** result
    ) => *result = ResultWriter.Write(Dispatch(function, input, options, split), message: "");

    private static Report Dispatch(Function function, void* input, NativeOptions* givenOptions, NativeSplit* split)
    {
        Buffers.OnLarge = HugePages.Advise;
        (Options options, Work work) = OptionsReader.Read(givenOptions);
        return Analyse(function, input, options, split, work);
    }

    private static Status Fail(Exception error, NativeResult** result)
    {
        Status status = error switch
        {
            LimitException or OutOfMemoryException => Status.TooLarge,
            InputException => Status.InvalidInput,
            OperationCanceledException => Status.Cancelled,
            _ => Status.InternalError,
        };
        try
        {
            *result = ResultWriter.Write(
                new(),
                error switch
                {
                    OutOfMemoryException =>
                        $"The request needs more memory than the limit here of {Wording.Count(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20)} MB allows.",
                    _ when status == Status.InternalError =>
                        $"A fault in rankmctp; please report it. {error.GetType().Name}: {error.Message}",
                    _ => error.Message,
                }
            );
        }
        catch (OutOfMemoryException)
        {
            // The status stands without its message.
        }

        return status;
    }
}
