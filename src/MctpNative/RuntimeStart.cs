using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace MctpNative;

internal static class RuntimeStart
{
    /// <summary>
    /// The runtime reads its settings at the first contended lock, which needs the UTF-8 encoding. If threads
    /// contend while that is still being constructed, it aborts. So settings are read once before any call.
    /// </summary>
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It must run before a second thread can enter.")]
    internal static void PrepareForThreads()
    {
        _ = Environment.GetEnvironmentVariable("PATH");
        _ = AppContext.GetData("System.GC.RetainVM");
    }
}
