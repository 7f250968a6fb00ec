using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace MctpNative.Tests;

/// <summary>The header is the contract: the exports, structs and enums must be its own.</summary>
public partial class InterfaceTests
{
    private static readonly string s_header = Comments().Replace(File.ReadAllText(Library.Beside("rankmctp.h")), "");

    private static readonly Type[] s_structs =
    [
        typeof(NativeColumn),
        typeof(NativeLevels),
        typeof(NativeData),
        typeof(NativeMatrix),
        typeof(NativeOptions),
        typeof(NativeSimulation),
        typeof(NativeSplit),
        typeof(NativeTable),
        typeof(NativeResult),
        typeof(NativeDrawing),
        typeof(NativeTabulation),
    ];

    [NativeFact]
    public async Task TheLoaderAndEachEngineExportTheHeadersFunctions()
    {
        string[] declared =
        [
            .. Functions().Matches(s_header).Select(match => match.Groups[1].Value).Order(StringComparer.Ordinal),
        ];
        string[] loader = Exports(Library.Loader),
            engine = Exports(Library.Engine("baseline"));
        Assert.Equal(declared, loader);
        Assert.Equal(declared, engine.Where(symbol => symbol.StartsWith("mctp_", StringComparison.Ordinal)));
        Assert.All(Library.BuiltEngines, name => Assert.Equal(engine, Exports(Library.Engine(name))));
        await Snapshot.Verify(
            $"[loader]\n{string.Join("\n", loader)}\n\n[each engine]\n{string.Join("\n", engine)}",
            "exports"
        );
    }

    [NativeFact]
    public async Task StructsHaveTheHeadersLayout()
    {
        IEnumerable<string> statements = Structs()
            .Matches(s_header)
            .SelectMany(match =>
                Fields()
                    .Matches(match.Groups["body"].Value)
                    .Select(field => (Type: match.Groups["name"].Value, Name: field.Value))
                    .Select(field =>
                        $"printf(\"  {field.Name} at %zu, %zu bytes, %s\\n\", offsetof({field.Type}, {field.Name}), sizeof(({field.Type} *)0)->{field.Name}, KIND((({field.Type} *)0)->{field.Name}));"
                    )
                    .Prepend($"printf(\"{match.Groups["name"]}: %zu bytes\\n\", sizeof({match.Groups["name"]}));")
            );
        string[] expected = RunC("layout", statements);

        static string Kind(Type type) =>
            type == typeof(double) ? "real"
            : type == typeof(int) || type == typeof(long) ? "signed"
            : "other";
        Assert.Equal(
            expected,
            s_structs.SelectMany(type =>
                type.GetFields()
                    .Select(field =>
                        $"  {SnakeCase(field.Name)} at {Marshal.OffsetOf(type, field.Name)}, {(field.FieldType.IsPrimitive ? Marshal.SizeOf(field.FieldType) : nint.Size)} bytes, {Kind(field.FieldType)}"
                    )
                    .Prepend($"mctp_{SnakeCase(type.Name["Native".Length..])}: {Marshal.SizeOf(type)} bytes")
            )
        );
        await Snapshot.Verify(string.Join("\n", expected), "layout");
    }

    [NativeFact]
    public void EnumsHaveTheHeadersValues()
    {
        IEnumerable<string> constants = Constants().Matches(s_header).Select(match => match.Value);
        IEnumerable<Enum> values = [.. Enum.GetValues<Status>(), .. Enum.GetValues<ColumnKind>()];
        Assert.Equal(
            RunC("enums", constants.Select(name => $"printf(\"{name} %d\\n\", {name});")),
            values.Select(value => $"MCTP_{SnakeCase($"{value}").ToUpperInvariant()} {value:D}")
        );
        Assert.Equal(
            RunC("abi", ["printf(\"%d\", MCTP_ABI_VERSION);"]),
            Library.Call(new("about")).Successful.Integers("abi_version", "summary").Select(version => $"{version}")
        );
    }

    private static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    private static string[] Lines(string output) => output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Without symbol versions, whose own entries are absolute symbols.</summary>
    private static string[] Exports(string library) =>
        [
            .. Lines(Tools.Run(new("nm", ["--dynamic", "--defined-only", library])))
                .Select(line => line.Split(' '))
                .Where(fields => fields[1] != "A")
                .Select(fields => fields[2].Split('@')[0])
                .Order(StringComparer.Ordinal),
        ];

    private static string[] RunC(string name, IEnumerable<string> statements)
    {
        File.WriteAllText(
            Library.Beside(name + ".c"),
            $$"""
            #include <stdio.h>
            #include "rankmctp.h"
            #define KIND(field) _Generic((field), double: "real", int32_t: "signed", int64_t: "signed", default: "other")
            int main(void) {
            {{string.Join("\n", statements)}}
            }
            """
        );
        return Lines(Tools.Run(new(Library.Compile(name))));
    }

    [GeneratedRegex(@"/\*.*?\*/", RegexOptions.Singleline)]
    private static partial Regex Comments();

    [GeneratedRegex(@"^MCTP_API \w+ (\w+)\(", RegexOptions.Multiline)]
    private static partial Regex Functions();

    [GeneratedRegex(@"typedef struct (?<name>\w+) \{(?<body>[^}]*)\}")]
    private static partial Regex Structs();

    [GeneratedRegex(@"\w+(?=;)")]
    private static partial Regex Fields();

    [GeneratedRegex(@"MCTP_\w+(?= = )")]
    private static partial Regex Constants();
}
