namespace MctpCore.Text;

/// <summary>Advice as code in the caller's language.</summary>
public static class Syntax
{
    private static readonly string[] s_listsOfNames =
    [
        "response",
        "subject",
        "between",
        "within",
        "covariates",
        "strata",
        "term",
        "by",
        "contrast",
        "control",
    ];

    /// <summary>Code that sets an option to one name or several.</summary>
    public static string Argument(this Language language, string option, params string[] values)
    {
        string list = string.Join(", ", values.Select(Escapes.Literal));
        return language switch
        {
            Language.Python => values.Length == 1 ? $"{option}={list}" : $"{option}=[{list}]",
            Language.R => values.Length == 1 ? $"{option} = {list}" : $"{option} = c({list})",
            _ => values.Length > 1 || s_listsOfNames.Contains(option)
                ? $"{option} = MCTP_NAMES({list})"
                : $"{option} = {list}",
        };
    }

    /// <summary>Code that switches an option on.</summary>
    public static string Flag(this Language language, string option) =>
        language switch
        {
            Language.Python => $"{option}=True",
            Language.R => $"{option} = TRUE",
            _ => $"{option} = 1",
        };

    /// <summary>Code that gives some levels of one column, as the options levels and at take them.</summary>
    public static string LevelsArgument(
        this Language language,
        string option,
        string column,
        IEnumerable<string> levels
    )
    {
        string name = Escapes.Literal(column),
            list = string.Join(
                ", ",
                levels
                    .Take(Wording.MostListed + 1)
                    .Select((level, i) => i < Wording.MostListed ? Escapes.Literal(level) : "...")
            );
        return language switch
        {
            Language.Python => $"{option}={{{name}: [{list}]}}",
            Language.R => $"{option} = list({name} = c({list}))",
            _ => $"{option} = &(mctp_levels){{sizeof(mctp_levels), {name}, MCTP_NAMES({list})}}, "
                + $"{option.TrimEnd('s')}_count = 1",
        };
    }
}
