using System.Text.RegularExpressions;

namespace CorpusPipeline.Markup;

/// <summary>What Project Gutenberg puts before and after a book. A file may hold several books.</summary>
internal static partial class GutenbergLicence
{
    private const RegexOptions Spaced = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    public static bool Blank(Span<char> text)
    {
        if (!text.Contains("GUTENBERG", StringComparison.Ordinal))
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
            \*\*\* \s? START \s OF \s TH(E|IS) \s (COPYRIGHTED\s)? PROJECT \s GUTENBERG
                (?>[^*]{0,300}) \*\*\*
                ( (?>\s*) (Produced|E-?text\sprepared) \s by (?>[^\r\n]{0,100}) (\r?\n (?>[^\r\n]{1,100})){0,4}
                  (?=\r?\n\r?\n) )?
            | \*END \*? \s? THE \s SMALL \s PRINT (?>[^\r\n]{0,100})
            | \*\*\* \s? END \s OF \s TH(E|IS) \s (COPYRIGHTED\s)? PROJECT \s GUTENBERG
            | \n End \s of \s ([Tt]h(e|is)\s)? Project \s Gutenberg
            """,
        Spaced
    )]
    private static partial Regex Marker();

    [GeneratedRegex(@"^(\*\*\*\s?END|\nEnd)")]
    private static partial Regex EndMarker();
}
