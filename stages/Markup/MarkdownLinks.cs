using System.Text.RegularExpressions;

namespace CorpusPipeline.Markup;

/// <summary>Where Markdown's links and images lead. Their labels are text.</summary>
internal static partial class MarkdownLinks
{
    private const RegexOptions Spaced =
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.Multiline;

    // No part of a pattern reads past an opening bracket, which keeps the search linear.
    private const string TargetAndTitle = """(?> [^\s()\[]+ | \( (?>[^\s()\[]*) \) )+ ( \x20 "(?>[^"\n\[]*)" )? \)""";

    /// <summary>Forum posts and chats hold such links too. There, only what is plainly an address counts.</summary>
    public static bool BlankTargets(Span<char> text, bool isMarkdown)
    {
        if (isMarkdown)
            return AnyTarget().BlankMatches(text);
        return text.Contains("](", StringComparison.Ordinal) && AddressTarget().BlankMatches(text);
    }

    [GeneratedRegex($$"""\]\( (?= https?:// | www\. | mailto: | \.{0,2}/ ) {{TargetAndTitle}}""", Spaced)]
    private static partial Regex AddressTarget();

    [GeneratedRegex(
        $$"""
            \]\( {{TargetAndTitle}}
            | \]\[ (?>[^\[\]\n]*) \]
            | ^\x20{0,3} \[ [^\[\]\n^] (?>[^\[\]\n]*) \]: \x20+ (?>\S+) ( \x20+ "(?>[^"\n]*)" )? \x20* \r?$
            | <https?:// (?>[^\s<>]+) >
            """,
        Spaced
    )]
    private static partial Regex AnyTarget();
}
