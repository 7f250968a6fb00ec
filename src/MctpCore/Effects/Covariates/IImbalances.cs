namespace MctpCore.Effects.Covariates;

/// <summary>The regression of an estimate on the groups' imbalances in the covariates.</summary>
internal interface IImbalances
{
    /// <summary>How many of them vary independently.</summary>
    int Count { get; }

    /// <summary>Of each unit.</summary>
    double[] Leverages();

    /// <summary>Turns an estimate's influences into their residuals.</summary>
    /// <returns>The part of the estimate that the imbalances explain.</returns>
    double Regress(double[] influence);
}
