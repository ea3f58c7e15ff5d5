using System.Text.RegularExpressions;
using CorpusPipeline.Reading;

namespace CorpusPipeline.Markup;

/// <summary>The codes for colours and cursor moves in text that was saved from a terminal. They may stand inside a word.</summary>
internal static partial class TerminalCodes
{
    /// <summary>Says whether there were any.</summary>
    public static bool Remove(TextBuffer text)
    {
        if (!text.Span.Contains('\e') || !Code().IsMatch(text.Span))
            return false;
        string plain = Code().Replace(text.ToString(), "");
        text.Length = 0;
        text.Append(plain);
        return true;
    }

    [GeneratedRegex(@"\e(?:\[[0-9;:?]*[@-~]|\(B)")]
    private static partial Regex Code();
}
