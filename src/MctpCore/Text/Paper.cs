namespace MctpCore.Text;

/// <summary>The source of the bootstrap and of the multiple contrast test procedure.</summary>
internal static class Paper
{
    public const string Authors = "Umlauft, Placzek, Konietschke and Pauly";

    public const string Title =
        "Wild bootstrapping rank-based procedures: multiple testing in nonparametric factorial repeated measures designs";

    public const string Journal = "Journal of Multivariate Analysis";

    public const string Doi = "10.1016/j.jmva.2018.12.005";

    public const string Procedure = $"the multiple contrast test procedure of {Authors} (2019)";

    public const string Citation = $"{Authors} (2019). {Title}. {Journal} 171, 176-192. doi:{Doi}";

    public const string Bibtex = $$"""
        @article{umlauft_wild_bootstrap,
          author = {Umlauft, Maria and Placzek, Marius and Konietschke, Frank and Pauly, Markus},
          title = {{{Title}}},
          journal = {{{Journal}}},
          volume = {171},
          year = {2019},
          pages = {176--192},
          doi = {{{Doi}}}
        }
        """;
}
