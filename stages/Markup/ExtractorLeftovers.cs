using System.Text.RegularExpressions;

namespace CorpusPipeline.Markup;

/// <summary>WikiExtractor's stand-ins for maths and code, and the switches that it lets through.</summary>
internal static partial class ExtractorLeftovers
{
    public static bool Blank(Span<char> text) => text.Contains('_') && Leftover().BlankMatches(text);

    [GeneratedRegex("(?:formula|codice)_[0-9]+|__[A-Z]{3,20}__")]
    private static partial Regex Leftover();
}
