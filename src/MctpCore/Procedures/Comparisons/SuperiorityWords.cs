using MctpCore.Design;

namespace MctpCore.Procedures.Comparisons;

/// <summary>How reports speak of superiority. Where lower values are better, every title and heading says so.</summary>
internal static class SuperiorityWords
{
    public static EstimandWords Of(SuperiorityScale scale, Better? better)
    {
        bool isLower = better == Better.Lower;
        string beats = isLower ? "is lower than" : "exceeds",
            chance = $"the chance that a value on the left {beats} one on the right, ties counting half",
            ofLower = isLower ? " for lower values" : "";
        (string axis, string subject, string meaning, string none) = scale switch
        {
            SuperiorityScale.Probability => (
                isLower ? "Probability of a lower value" : "Probability of superiority",
                "Probabilities of superiority, with ties counting half,",
                $"Estimates are {chance}",
                "0.5"
            ),
            SuperiorityScale.Odds => (
                $"Win odds{ofLower}",
                "Win odds, with ties counting half,",
                $"Win odds are w / (1 - w), where w is {chance}",
                "1"
            ),
            SuperiorityScale.Delta => (
                $"Cliff's delta{ofLower}",
                "Net benefits (Cliff's delta), with ties counting half,",
                $"Cliff's delta is 2 w - 1, where w is {chance}",
                "0"
            ),
            SuperiorityScale.Ratio => (
                $"Win ratio{ofLower}",
                "Win ratios (wins over losses, with ties left out)",
                $"The win ratio is wins over losses, with ties left out, where a win is a value on the left that {beats} one on the right",
                "1"
            ),
        };
        string good = isLower ? "Lower" : "Higher";
        return new("superiority", axis, subject, "comparison", axis)
        {
            Scale = Wording.Name(scale),
            Reading =
                $"{meaning}; {none} is no difference."
                + (better is null ? "" : $" {good} values are better, so an estimate above {none} favours the left."),
            Rule = better is null
                ? null
                : $"{good} values counted as better, so an estimate above {none} favours the level that is named first.",
            IsLogarithmic = scale is SuperiorityScale.Odds or SuperiorityScale.Ratio,
            HasLogLimits = scale == SuperiorityScale.Ratio,
            Tests = scale == SuperiorityScale.Ratio ? " for the probability of superiority" : "",
        };
    }
}
