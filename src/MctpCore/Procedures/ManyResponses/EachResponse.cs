using MctpCore.Design;

namespace MctpCore.Procedures.ManyResponses;

internal static class EachResponse
{
    /// <summary>A fault of one response's own data becomes its note, and costs the others nothing.</summary>
    public static T Analyse<T>(ScreenedResponse response, Func<ScreenedResponse, T> analyse, Func<string, T> refused)
    {
        try
        {
            return response.Refusal is null ? analyse(response) : refused(response.Refusal);
        }
        catch (InputException refusal) when (refusal is not LimitException)
        {
            return refused(refusal.Message);
        }
    }
}
