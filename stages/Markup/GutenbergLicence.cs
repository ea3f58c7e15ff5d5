using System.Text.RegularExpressions;

namespace CorpusPipeline.Markup;

/// <summary>What Project Gutenberg puts before and after a book. A file may hold several books.</summary>
internal static partial class GutenbergLicence
{
    private const RegexOptions Spaced = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    public static bool Blank(Span<char> text)
    {
        if (!text.Contains("PROJECT GUTENBERG", StringComparison.Ordinal))
            return false;

        List<Range> outside = [];
        int? outsideFrom = 0;
        bool hasMarker = false;
        foreach (var marker in Marker().EnumerateMatches(text))
        {
            bool isEnd = EndMarker().IsMatch(text.Slice(marker.Index, marker.Length));
            if (isEnd && (outsideFrom is null || !hasMarker))
            {
                outsideFrom = marker.Index;
            }
            else if (!isEnd)
            {
                outside.Add((outsideFrom ?? marker.Index)..(marker.Index + marker.Length));
                outsideFrom = null;
            }

            hasMarker = true;
        }

        if (!hasMarker)
            return false;
        if (outsideFrom is { } last)
            outside.Add(last..);
        foreach (var range in outside)
            text[range].Fill(' ');
        return true;
    }

    // A start marker takes the volunteers' credit after it along. Before 2003 the header ended in "small print".
    [GeneratedRegex(
        """
            \*\*\* \x20? START \x20 OF \x20 TH(E|IS) \x20 (COPYRIGHTED\x20)? PROJECT \x20 GUTENBERG
                (?>[^*]{0,300}) \*\*\*
                ( (?>\s*) (Produced|E-?text\x20prepared) \x20 by (?>[^\r\n]{0,100}) (\r?\n (?>[^\r\n]{1,100})){0,4}
                  (?=\r?\n\r?\n) )?
            | \*END \*? \x20? THE \x20 SMALL \x20 PRINT (?>[^\r\n]{0,100})
            | \*\*\* \x20? END \x20 OF \x20 TH(E|IS) \x20 (COPYRIGHTED\x20)? PROJECT \x20 GUTENBERG
            | \n End \x20 of \x20 ([Tt]h(e|is)\x20)? Project \x20 Gutenberg
            """,
        Spaced
    )]
    private static partial Regex Marker();

    [GeneratedRegex(@"^(\*\*\*\x20?END|\nEnd)")]
    private static partial Regex EndMarker();
}
