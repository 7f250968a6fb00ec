using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace MctpNative;

internal static class RuntimeStart
{
    // What the runtime itself gives its heap in a container.
    private const double ShareOfContainer = 0.75;

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It must run before a second thread can enter.")]
    internal static void Prepare()
    {
        // The runtime reads its settings at the first contended lock, which needs the UTF-8 encoding. If threads
        // contend while that is still being constructed, it aborts. So settings are read once before any call.
        _ = Environment.GetEnvironmentVariable("PATH");
        _ = AppContext.GetData("System.GC.RetainVM");

        if (Environment.GetEnvironmentVariable("DOTNET_GCHeapHardLimit") is not null)
        {
            KeepHeapWithinContainer();
        }
    }

    /// <summary>Under `ulimit -v` the loader limits the heap, and the runtime then ignores a container's limit.</summary>
    private static void KeepHeapWithinContainer()
    {
        try
        {
            double limit = ShareOfContainer * SystemMemory.Host.ContainerLimit();
            if (limit < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
            {
                AppContext.SetData("GCHeapHardLimit", (ulong)limit);
                GC.RefreshMemoryLimit();
            }
        }
        catch (Exception error) when (error is InvalidOperationException or OutOfMemoryException)
        {
            // The heap is past that limit already. Each large step is still checked against the container.
        }
    }
}
