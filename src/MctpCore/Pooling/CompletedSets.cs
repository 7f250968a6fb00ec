using MctpCore.Design;

namespace MctpCore.Pooling;

/// <summary>The completed data sets of a multiple imputation. All have the same subjects and cells.</summary>
/// <param name="Column">The one that numbers them.</param>
/// <param name="LeftOutOriginal">Whether the table also held the data before imputation, as the set 0.</param>
internal sealed record CompletedSets(string Column, Sample[] Samples, bool LeftOutOriginal);
