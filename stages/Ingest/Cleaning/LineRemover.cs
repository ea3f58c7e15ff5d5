using System.Text;
using CorpusPipeline.Markup;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>Takes the repeated lines out of a document's text. One for each worker.</summary>
internal sealed class LineRemover(RepeatedLines repeated)
{
    // Versions of one page share nearly all their lines, and its text would go from all of them.
    private const double ShareThatMakesAnOriginal = 0.8;

    private readonly TextBuffer whole = new();
    private readonly TextBuffer rest = new();

    /// <summary>
    /// What is left of the text, until the next call, and whether a line went. A text stays whole if it is mostly
    /// repeated lines that no earlier text has.
    /// </summary>
    /// <param name="document">It must carry its text.</param>
    /// <param name="listed">Gets each repeated line that this document is the first to have.</param>
    public (TextBuffer Text, bool IsShortened) Clean(CountedDocument document, List<RemovedLine> listed)
    {
        var info = document.Info;
        whole.Clear();
        whole.Length = Encoding.UTF8.GetChars(document.Text, whole.Reserve(document.Text?.Length ?? 0));
        rest.Clear();

        ulong site = RepeatedLines.HashOf(info.Site);
        List<RemovedLine> firstHere = [];
        long charactersFirstHere = 0;
        bool isShortened = false;
        ReadOnlySpan<char> text = whole.Span;
        foreach (var place in text.Split('\n'))
        {
            var line = text[place];
            if (repeated.Of(line, site) is not { } found)
            {
                rest.Append(line);
                rest.Append('\n');
                continue;
            }

            isShortened = true;
            if (found.FirstText == (ulong)info.TextHash)
                charactersFirstHere += line.Length;
            if (found.FirstPlace == info.Place)
                firstHere.Add(new RemovedLine(info.Site, line.ToString(), found.Documents));
        }
        listed.AddRange(firstHere.Distinct());

        if (!isShortened || charactersFirstHere > ShareThatMakesAnOriginal * whole.Length)
            return (whole, IsShortened: false);
        Lines.Tidy(rest, keepsEmptyLines: true);
        return (rest, IsShortened: true);
    }
}
