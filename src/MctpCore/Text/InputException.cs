namespace MctpCore.Text;

/// <summary>The data or an option cannot be used. The message is in the user's terms.</summary>
public class InputException(string message) : Exception(Escapes.OnOneLine(message));

/// <summary>A request is past a stated limit or past the memory available.</summary>
public sealed class LimitException(string message) : InputException(message);
