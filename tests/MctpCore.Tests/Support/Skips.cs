namespace MctpCore.Tests.Support;

/// <summary>A theory on the published data sets and other implementations' results.</summary>
public sealed class ReferenceTheoryAttribute : TheoryAttribute
{
    public ReferenceTheoryAttribute() =>
        Skip = Folder.Length == 0 ? "Set RANKMCTP_REFERENCE_DIR to the folder with data/ and reference/." : null;

    public static string Folder => Environment.GetEnvironmentVariable("RANKMCTP_REFERENCE_DIR") ?? "";
}

/// <summary>A test against values that R computes.</summary>
public sealed class RFactAttribute : FactAttribute
{
    public RFactAttribute() =>
        Skip = Tools.IsOnPath("Rscript") ? null : "Needs Rscript with multcomp and mvtnorm, which make test installs.";
}
