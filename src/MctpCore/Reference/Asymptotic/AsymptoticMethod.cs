using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;

namespace MctpCore.Reference.Asymptotic;

/// <summary>The maximum of a multivariate t or normal with the family's correlation.</summary>
internal abstract class AsymptoticMethod(IResampler resampler) : IMethod
{
    public abstract string Name { get; }

    public abstract Weaknesses Weaknesses { get; }

    public IResampler Resampler => resampler;

    public abstract Feature Feature { get; }

    public FamilyReference For(EstimatedFamily family, Settings settings, Work work) =>
        FamilyReference.Studentized(
            family,
            settings,
            resampling: null,
            studentized => new MultivariateT(studentized, settings, Df(family, settings)),
            work
        );

    public abstract MethodWords Words(string resamples, string df);

    public string WhyNothingRejects(Sample sample, Family family, Settings settings, Resampling? resampling) =>
        "the level is too close to 1.";

    protected abstract double Df(EstimatedFamily family, Settings settings);
}

internal sealed class TMethod(IResampler resampler) : AsymptoticMethod(resampler)
{
    public override string Name => "t";

    public override Weaknesses Weaknesses => Weaknesses.OfStandardErrors;

    public override Feature Feature => Feature.T;

    public override MethodWords Words(string resamples, string df) =>
        new(
            "the",
            "multivariate t distribution" + (df.Length > 0 ? $" ({df})" : ""),
            $"a small-sample variant of {Paper.Procedure}"
        );

    protected override double Df(EstimatedFamily family, Settings settings) => settings.Df ?? family.Df;
}

internal sealed class NormalMethod(IResampler resampler) : AsymptoticMethod(resampler)
{
    public override string Name => "normal";

    public override Weaknesses Weaknesses => Weaknesses.OfStandardErrors | Weaknesses.ModerateCells;

    public override Feature Feature => Feature.Normal;

    public override MethodWords Words(string resamples, string df) =>
        new("the", "multivariate normal distribution", Paper.Procedure);

    protected override double Df(EstimatedFamily family, Settings settings) => double.PositiveInfinity;
}
