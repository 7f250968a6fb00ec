using MctpCore.Reference;

namespace MctpCore.Procedures.Simulation;

/// <summary>A comparison by some method, or a global test of the term.</summary>
/// <param name="Method">Null for the global test by Box's approximation.</param>
internal sealed record SimulatedMethod(string Name, IMethod? Method, bool IsGlobal)
{
    private static readonly SimulatedMethod[] s_all =
    [
        .. Methods.All.Select(method => new SimulatedMethod(method.Name, method, IsGlobal: false)),
        new("anova", null, IsGlobal: true),
        .. Methods
            .All.OfType<IResampler>()
            .Select(method => new SimulatedMethod($"anova_{method.Name}", method, IsGlobal: true)),
    ];

    public static SimulatedMethod Find(string name) =>
        Choices.Find("method", name, s_all, method => [method.Name]);
}
