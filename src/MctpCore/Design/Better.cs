namespace MctpCore.Design;

/// <summary>Which values of the response are the good ones.</summary>
internal enum Better
{
    Lower,
    Higher,
}
