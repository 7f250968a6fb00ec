using System.Numerics;

namespace MctpCore.Tests.Features;

public class CompatibilityTests
{
    private static readonly Feature[] s_single =
    [
        .. Enum.GetValues<Feature>().Where(feature => BitOperations.IsPow2((int)feature)),
    ];

    [Fact]
    public void EveryFeatureHasARow() => Assert.All(s_single, feature => Assert.True(Compatibility.Allows(feature)));

    [Fact]
    public void AFeatureWithoutARowIsNeverLetThrough() =>
        Assert.Throws<InvalidOperationException>(() => Compatibility.Allows((Feature)(1 << 30)));

    [Fact]
    public void EveryRefusalNamesTheNearestThingThatWorks()
    {
        // No call can ask for two methods, two comparisons, or a screen in a simulation.
        Feature[] exclusive =
        [
            Feature.AnyMethod,
            Feature.Ratios | Feature.Shifts,
            Feature.Screens | Feature.Simulation,
        ];
        Feature[] refused =
        [
            .. s_single
                .SelectMany(_ => s_single, (one, other) => one | other)
                .Where(both => !Compatibility.Allows(both) && !Array.Exists(exclusive, set => set.HasFlag(both))),
        ];
        Assert.NotEmpty(refused);
        Assert.All(refused, both =>
            Assert.DoesNotContain(
                "Leave one of them out",
                Assert.Throws<InputException>(() => Compatibility.Require(both)).Message,
                StringComparison.Ordinal
            )
        );
    }
}
