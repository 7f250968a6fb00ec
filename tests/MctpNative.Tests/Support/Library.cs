using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace MctpNative.Tests.Support;

/// <summary>The published libraries, called from a C program.</summary>
internal static class Library
{
    public static readonly string Folder = Environment.GetEnvironmentVariable("RANKMCTP_NATIVE_DIR") ?? "";

    private static readonly Lazy<string> s_driver = new(() => Compile("driver"));

    public static string? SkipReason =>
        Folder.Length == 0 ? "Set RANKMCTP_NATIVE_DIR to the built libraries, as make test does." : null;

    public static string Loader => Path.Combine(Folder, "librankmctp" + Suffix);

    /// <summary>make check builds only the first, but keeps the others while they are up to date.</summary>
    public static string[] BuiltEngines =>
        RuntimeInformation.ProcessArchitecture == Architecture.X64
        && (Environment.GetEnvironmentVariable("one_engine") is null || File.Exists(Engine("avx512")))
            ? ["baseline", "avx2", "avx512"]
            : ["baseline"];

    /// <summary>Those that this CPU can run.</summary>
    public static string[] Engines =>
        [
            .. BuiltEngines.Take(
                Avx512F.VL.IsSupported ? 3
                : Avx2.IsSupported && Fma.IsSupported ? 2
                : 1
            ),
        ];

    private static string Suffix => OperatingSystem.IsMacOS() ? ".dylib" : ".so";

    public static string Engine(string name) => Path.Combine(Folder, $"librankmctp-engine-{name}{Suffix}");

    /// <summary>A file that the build has copied beside the tests.</summary>
    public static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <param name="engine">Empty for the loader's own choice.</param>
    public static Answer Call(Request request, string engine = "", string? library = null)
    {
        var start = new ProcessStartInfo(s_driver.Value, [library ?? Loader])
        {
            Environment = { ["RANKMCTP_ISA"] = engine },
        };
        return Answer.Decode(Tools.Run(start, request.Encode()));
    }

    /// <returns>The program built from the C file of this name beside the tests.</returns>
    public static string Compile(string name)
    {
        Tools.Run(
            new("cc", ["-std=c11", "-Wall", "-Wextra", "-Werror", Beside(name + ".c"), "-o", Beside(name), "-ldl"])
        );
        return Beside(name);
    }
}

public sealed class NativeFactAttribute : FactAttribute
{
    public NativeFactAttribute() => Skip = Library.SkipReason;
}

public sealed class NativeTheoryAttribute : TheoryAttribute
{
    public NativeTheoryAttribute() => Skip = Library.SkipReason;
}
