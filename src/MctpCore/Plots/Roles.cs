using static MctpCore.Text.Wording;

namespace MctpCore.Plots;

/// <summary>Which factor runs along the x axis, which sets the colour, and which make panels.</summary>
internal sealed record Roles(string? X, string? Colour, string[] Panels)
{
    /// <summary>Whether the colours stand side by side, and so need a legend.</summary>
    public bool IsDodged => Colour is not null && Colour != X && !Panels.Contains(Colour);

    /// <summary>The roles that the user gave, checked against the plot's factors.</summary>
    public static Roles Chosen(Drawing drawing, string[] names)
    {
        // A factor may also be named as the result's table has it.
        string Known(string option, string name) =>
            names.Contains(name)
                ? name
                : Array.Find(names, own => own + Factors.Suffix == name)
                    ?? throw new InputException(
                        $"`{option}` names {Quote(name)}, which is not in this plot. Its factors are {QuotedList(names)}."
                    );
        string[] Several(string option, IReadOnlyList<string> given) =>
            [.. given.Select(name => Known(option, name)).Distinct()];
        string? One(string option, IReadOnlyList<string> given) =>
            Several(option, given) is { Length: < 2 } chosen
                ? chosen.FirstOrDefault()
                : throw new InputException($"`{option}` takes one factor.");

        Roles roles = new(
            One("x_axis", drawing.XAxis),
            One("colour", drawing.Colour),
            Several("panels", drawing.Panels)
        );
        return roles.X is { } x && roles.Panels.Contains(x)
            ? throw new InputException($"{Quote(x)} cannot be in both `x_axis` and `panels`.")
            : roles;
    }

    public bool Shows(string name) => name == X || name == Colour || Panels.Contains(name);

    /// <summary>The last free factor goes on the x axis, the first sets the colour, and the rest make panels.</summary>
    public Roles Filled(IEnumerable<string> names, params string[] uncoloured)
    {
        string[] free = [.. names.Where(name => !Shows(name))];
        string? x = X ?? free.LastOrDefault() ?? Colour;
        if (x is null || Panels.Contains(x))
        {
            throw new InputException("No factor is left for the x axis. Name fewer in `panels`.");
        }

        string? colour = Colour ?? Array.Find(free, name => name != x && !uncoloured.Contains(name));
        return new(x, colour, [.. Panels, .. free.Where(name => name != x && name != colour)]);
    }
}
