using System.Text.RegularExpressions;

namespace CorpusPipeline.Markup;

/// <summary>URLs and mail addresses.</summary>
internal static partial class Addresses
{
    public static bool Blank(Span<char> text)
    {
        bool hadUrl = Url().BlankMatches(text);
        bool hadMail = text.Contains('@') && Mail().BlankMatches(text);
        return hadUrl || hadMail;
    }

    // Thai, Chinese and Japanese go on after an address without a space.
    [GeneratedRegex(
        @"(?<![a-z])(?:(?:https?|s?ftp|file)://|www\.|mailto:)[^\s<>""\u0E00-\u0E7F\u2E80-\uFFEF]+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Url();

    [GeneratedRegex(@"(?<![A-Za-z0-9._%+-])(?>[A-Za-z0-9._%+-]+)@(?>[A-Za-z0-9-]+)(?>\.[A-Za-z0-9-]+)+")]
    private static partial Regex Mail();
}
