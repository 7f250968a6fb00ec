using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects.Stratified;
using MctpCore.Reference;

namespace MctpCore.Procedures.Comparisons;

/// <summary>A comparison as asked for, checked as far as it can be without the data.</summary>
internal sealed record ComparisonRequest(Estimand Estimand, Settings Settings, FamilyChoice Choice)
{
    /// <param name="used">What the data and the kind of call ask for.</param>
    /// <param name="method">In place of the one that the options name.</param>
    public static ComparisonRequest From(
        Estimand estimand,
        Options options,
        Feature used = Feature.None,
        IMethod? method = null
    ) =>
        new(
            estimand,
            estimand.SettingsFrom(Settings.RequireEffects(options), used | estimand.Features, method),
            FamilyChoice.From(options, estimand.Form)
        );

    /// <summary>Checks the request against a design.</summary>
    public FamilyBuilder BuilderFor(Roster roster, Work work)
    {
        Estimand.Check(Choice);
        return FamilyBuilder.For(roster.Layout, Choice with { Form = Estimand.FormFor(roster.Better) }, work);
    }

    /// <summary>The family on a roster of the builder's design.</summary>
    public Family FamilyFor(FamilyBuilder builder, Roster roster, Work work)
    {
        Family family = builder.Build(roster, work);
        return roster.Strata is null
            ? family
            : StratifiedFamily.Of(family, roster, contrasts => Estimand.Rows(family, contrasts, work), work);
    }

    public Family FamilyFor(Roster roster, Work work) => FamilyFor(BuilderFor(roster, work), roster, work);

    public Comparison On(Sample sample, Work work) => new(sample, FamilyFor(sample.Roster, work), Estimand, work);
}
