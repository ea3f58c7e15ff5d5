using System.Globalization;
using System.Runtime.InteropServices;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>Turns entries of a frequency list into terms by the usual rules, and adds up those that become one.</summary>
internal static class ListedCounts
{
    /// <summary>A row's count has 32 bits, so a greater one is spread over further bags.</summary>
    public static IEnumerable<CountedDocument> ToBags(
        DocumentInfo info,
        TextBuffer entries,
        Tokenizer tokenizer,
        Tally tally
    )
    {
        var left = Sum(entries.Span, tokenizer, tally).ToList();
        do
        {
            int[] terms = [.. left.Select(term => term.Key)];
            int[] counts = [.. left.Select(term => (int)Math.Min(term.Value, int.MaxValue))];
            yield return new CountedDocument(info, terms, counts);
            left =
            [
                .. left.Where(term => term.Value > int.MaxValue)
                    .Select(term => KeyValuePair.Create(term.Key, term.Value - int.MaxValue)),
            ];
        } while (left.Count > 0);
    }

    private static Dictionary<int, long> Sum(ReadOnlySpan<char> entries, Tokenizer tokenizer, Tally tally)
    {
        Dictionary<int, long> sums = [];
        var word = new TextBuffer();
        var clues = tally.Clues;
        clues.HasFrequencyList = true;
        foreach (var range in entries.Split('\n'))
        {
            var line = entries[range];
            int tab = line.IndexOf('\t');
            if (tab < 0 || !long.TryParse(line[..tab], CultureInfo.InvariantCulture, out long count) || count == 0)
                continue;
            word.Clear();
            word.Append(line[(tab + 1)..]);
            var (words, stopWords) = (clues.Words, clues.StopWords);
            foreach (int term in tokenizer.Tokenize(word, tally))
                CollectionsMarshal.GetValueRefOrAddDefault(sums, term, out _) += count;

            // The tokenizer has seen the word once.
            clues.Words += (clues.Words - words) * (count - 1);
            clues.StopWords += (clues.StopWords - stopWords) * (count - 1);
        }

        return sums;
    }
}
