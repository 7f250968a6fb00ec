using CsCheck;
using MctpCore.Design;

namespace MctpCore.Tests.Inputs;

public class LevelOrderTests
{
    [Theory]
    [InlineData("0|500|1,000|2,000")]
    [InlineData("0 mg|500 mg|1,000 mg|2,000 mg")]
    [InlineData("0|500 mg|1.000 mg|2.000 mg")]
    [InlineData("500|1 000|20 000")]
    [InlineData("500 IU|1\u202f000 IU|1'500 IU|2\u2019000 IU")]
    [InlineData("0,5|500|1.000|1.000,5")]
    [InlineData("50,000|1,00,000|10,00,000")]
    [InlineData("\u22127|\u22121|0|7")]
    [InlineData("day \u201314|day \u20137|day 0|day +7")]
    [InlineData("D\u22127|D\u22121|D0|D7")]
    [InlineData(".25 mg|.5 mg|1 mg")]
    [InlineData("-.5|-.25|0|.25")]
    [InlineData("0.5|1.125|2")]
    [InlineData("1e-6 M|1e-5 M|0.001 M")]
    [InlineData("-Inf|0|Inf")]
    [InlineData("I|II|III|IV|V|VIII|IX|X|XI")]
    [InlineData("stage 0|stage I|stage IV|stage IX")]
    [InlineData("1 week|2 weeks|12 weeks")]
    [InlineData("1st visit|2nd visit|3rd visit|11th visit")]
    [InlineData("Week1|week 2|Week10")]
    [InlineData("T1|T2|T10")]
    [InlineData("2023-12-30|2024-01-15|2024-02-12")]
    [InlineData("08:30|12:00|18:15")]
    [InlineData("18-29|30-49|50-120")]
    [InlineData("500-1,000|1,000-2,000")]
    [InlineData("<65|65-80|>80")]
    [InlineData("<65|\u226565")]
    [InlineData("0|<5|5|6 to 10|>10")]
    [InlineData("< 1 year|1\u20135 years|5+ years")]
    [InlineData("Age <65|Age >=65 to <75|Age >=75")]
    [InlineData("under 18|18-64|65 and over")]
    [InlineData("<-5|-5 to 5|>5")]
    [InlineData("<.5|.5-1,000|>1,000")]
    [InlineData("0|1+|2+|3+")]
    [InlineData("1:1|2:1|4:1")]
    [InlineData("1:00|1:30|2:00")]
    [InlineData("0:30|8:00|24:00")]
    [InlineData("12.01|15.02")]
    [InlineData("v1.2|v1.9|v2.10")]
    [InlineData("pH 7.25|pH 7.5")]
    [InlineData("0.05|0.25|0.5")]
    [InlineData("day 2 h 12|day 10 h 1")]
    [InlineData("C1D1|C1D15|C2D1")]
    [InlineData("Week 1 Day 5|Week 2 Day 1")]
    [InlineData("Day 1 Week 1|Day 8 Week 2")]
    [InlineData("1/4|2/4|3/4")]
    [InlineData("2024/01|2024/02")]
    [InlineData("2024-10-01|2024-10-15")]
    [InlineData("0-10|10-20|20-30")]
    [InlineData("10^3|10^4|10^5")]
    [InlineData("1x10^3|5x10^3|5x10^4")]
    [InlineData("8:00 am|9:30 am")]
    [InlineData("1 pM|12 pM")]
    [InlineData("01.03.|15.03.")]
    [InlineData("10 mg pre-op|20 mg pre-op")]
    [InlineData("A|B|C")]
    [InlineData("Group A|Group B")]
    [InlineData("1_pre|2_mid|3_post")]
    [InlineData("V1 Screening|V2 Week 4|V3 End")]
    [InlineData("Baseline|Week 2|Week 4|Week 12")]
    [InlineData("control|dose 500|dose 1,000")]
    [InlineData("no|yes")]
    [InlineData("Female|Male")]
    public void LabelsThatShowTheirOrderGetItAndRaiseNoDoubt(string levels)
    {
        string[] expected = levels.Split('|');
        foreach (int seed in (int[])[1, 2, 3])
        {
            DataTable table = Tables.WithLevels(expected).Shuffled(seed);
            Factor factor = table.Factor();
            Assert.Equal(expected, factor.Levels);
            Assert.False(factor.HasDoubtfulOrder() || factor.HasDoubtfulFirst);
            Assert.Empty(table.Warnings());
        }
    }

    [Theory]
    [InlineData("pre|mid|post", true)]
    [InlineData("pre|post", true)]
    [InlineData("Jan|Feb|Mar|Apr", true)]
    [InlineData("janvier|f\u00e9vrier|mars", true)]
    [InlineData("Mo|Di|Mi|Do", true)]
    [InlineData("low|medium|high", true)]
    [InlineData("L|M|H", true)]
    [InlineData("I|V", true)]
    [InlineData("Baseline|Week 2|Month 1", false)]
    [InlineData("Screening|Baseline", false)]
    [InlineData("30 min|1 h", true)]
    [InlineData("30 ms|1 m", true)]
    [InlineData("0 mg|500 mg|1 g", false)]
    [InlineData("15/01/2024|12/02/2024", true)]
    [InlineData("15.01.2024|12.02.2024", true)]
    [InlineData("12-30-23|01-15-24", true)]
    [InlineData("12.2023|01.2024", true)]
    [InlineData("Q4 2023|Q1 2024", true)]
    [InlineData("15 Jan|1 Feb", true)]
    [InlineData("9 am|1 pm", true)]
    [InlineData("12 pm|1 pm|2 pm", true)]
    [InlineData("12:30 AM|1:30 AM", true)]
    [InlineData("15.01.|12.02.|11.03.", true)]
    [InlineData("Day 5 Week 1|Day 1 Week 2", true)]
    [InlineData("30 min before|10 min before", true)]
    [InlineData("2 h pre-dose|1 h pre-dose", true)]
    [InlineData("1/8 dose|1/4 dose|1/2 dose", true)]
    [InlineData("0|1/4|1/2", false)]
    [InlineData("10^-9|10^-8|10^-7", true)]
    [InlineData("10-9 M|10-8 M", true)]
    [InlineData("2^-3|2^-2", true)]
    [InlineData("5x10^3|1x10^4|5x10^4", true)]
    [InlineData("D-7|D-1|D0|D7", true)]
    [InlineData("1:1000|1:100|1:10", true)]
    [InlineData("1:40|1:20|1:10", true)]
    [InlineData("1:8|1:4|1:2", true)]
    [InlineData("titre 1:1,000|titre 1:100", true)]
    [InlineData("1 in 100|1 in 10", true)]
    [InlineData("control|1:100|1:10", true)]
    [InlineData("22:00|23:00|00:00", true)]
    [InlineData("08:00|16:00|00:00", true)]
    [InlineData("23:30:00|00:30:00", true)]
    [InlineData("22h30|1h30", true)]
    [InlineData("22.30 Uhr|6.30 Uhr", true)]
    [InlineData("15.01|12.02", true)]
    [InlineData("15.12|12.01", true)]
    [InlineData("12/20|01/15", true)]
    [InlineData("15-12|12-01", true)]
    [InlineData("v1.9|v1.10", true)]
    [InlineData("1.8|1.9|1.10", true)]
    [InlineData("Visit 2.9|Visit 2.11", true)]
    [InlineData("<30 min|1-2 h|>2 h", true)]
    [InlineData("<10|5-20|>20", true)]
    [InlineData("<5|5-10|>10|unknown", true)]
    [InlineData("placebo|10 mg|20 mg", true)]
    [InlineData("placebo|reference|test", false)]
    [InlineData("500|1.125", true)]
    [InlineData("1.250 mg|5 mg", true)]
    public void MerelySortedTextIsDoubtfulUntilItsOrderIsGiven(string levels, bool firstToo)
    {
        string[] meant = levels.Split('|');
        DataTable table = Tables.WithLevels(meant);
        Assert.Equal((true, firstToo), (table.Factor().HasDoubtfulOrder(), table.Factor().HasDoubtfulFirst));

        Factor given = (table with { Levels = [new("level", meant)] }).Factor();
        Assert.Equal(meant, given.Levels);
        Assert.False(given.HasDoubtfulOrder() || given.HasDoubtfulFirst);
    }

    [Theory]
    [InlineData("sequen", null, "depend on the order of \"level\"")]
    [InlineData("williams", "pre", "depend on the order of \"level\"")]
    [InlineData("dunnett", null, "The control is \"mid\" only because")]
    [InlineData("dunnett", "pre", null)]
    [InlineData("tukey", null, null)]
    public void AComparisonWarnsOnlyIfItRestsOnTheSorting(string family, string? control, string? warning)
    {
        DataTable table = Tables.WithLevels("pre", "mid", "post");
        Options options = new()
        {
            Contrast = [family],
            Control = control is null ? [] : [control],
            Resamples = 100,
        };
        IEnumerable<string> Cautions(DataTable each) =>
            Analysis.Compare(each, options, Calls.Serial).Warnings.Where(text => text.Contains("sorted as text"));
        Assert.Equal(warning is null ? [] : [true], Cautions(table).Select(text => text.Contains(warning ?? "")));
        Assert.Empty(Cautions(table with { Levels = [new("level", ["pre", "mid", "post"])] }));
    }

    [Theory]
    [InlineData("HER2+|HER2-")]
    [InlineData("CD4+|CD8")]
    [InlineData("1+|1-")]
    public void SignsOfPositiveAndNegativeMakeNoBands(string levels)
    {
        Factor factor = Tables.WithLevels(levels.Split('|')).Factor();
        Assert.Equal(levels.Split('|'), factor.Levels);
        Assert.True(factor.HasDoubtfulOrder());
    }

    [Fact]
    public void ANamedControlMayStandAnywhere() =>
        Assert.False(Tables.WithLevels("placebo", "10 mg", "20 mg").Factor().HasDoubtfulOrder(besides: 2));

    [Theory]
    [InlineData(Language.Python, """levels={"level": ["mid", "post", "pre \"0\""]}""")]
    [InlineData(Language.R, """levels = list("level" = c("mid", "post", "pre \"0\""))""")]
    [InlineData(
        Language.C,
        """levels = &(mctp_levels){sizeof(mctp_levels), "level", MCTP_NAMES("mid", "post", "pre \"0\"")}, level_count = 1"""
    )]
    public void TheCautionsShowTheOrderUsedAsCode(Language language, string cure)
    {
        Factor factor = Tables.WithLevels("pre \"0\"", "mid", "post").Factor();
        Assert.Contains(cure, factor.OrderCaution(language));
        Assert.Contains(cure, factor.ControlCaution(language));
    }

    [Theory]
    [InlineData("Week 0|Week 2|Week 12", new[] { 0.0, 2, 12 })]
    [InlineData("0|500 mg|1,000 mg", new[] { 0.0, 500, 1000 })]
    [InlineData("\u22127|0,5", new[] { -7, 0.5 })]
    [InlineData("Week 2|Month 1", null)]
    [InlineData("Baseline|Week 2", null)]
    [InlineData("2024-01-15|2024-02-12", null)]
    [InlineData("(0,5]|(5,10]", null)]
    [InlineData("8|08", null)]
    public void PositionsAreTheLevelsNumbersInOneUnit(string levels, double[]? expected) =>
        Assert.Equal(
            expected ?? [double.NaN, double.NaN],
            Tables.WithLevels(levels.Split('|')).Printed().Numbers("position", "levels")
        );

    [Fact]
    public void AnyLabelsCanBeOrderedWhateverTheirRowOrder() =>
        Gen.String[Gen.Char["00159,..:<> '-+\u2212eIVX(s"], 1, 7]
            .Array[1, 5]
            .ForAll(3000, labels =>
            {
                if (Array.Exists(labels, string.IsNullOrWhiteSpace))
                {
                    return;
                }

                DataTable table = Tables.WithLevels(labels);
                Factor factor = table.Factor();
                Assert.Equal(
                    labels.Distinct().Order(StringComparer.Ordinal),
                    factor.Levels.Order(StringComparer.Ordinal)
                );
                Assert.Equal(factor.Levels, table.Shuffled(1).Factor().Levels);
                Assert.True(factor.HasDoubtfulOrder() || !factor.HasDoubtfulFirst);
                Assert.Equal(factor.Levels.Length, LevelOrder.Positions(factor.Levels).Length);
            });
}
