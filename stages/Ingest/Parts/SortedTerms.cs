using System.Runtime.InteropServices;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>
/// The terms of one part in ordinal order, each with its totals and its spellings. Such files can be merged while only
/// one term of each is held.
/// </summary>
internal sealed class SortedTerms(string folder, int count) : IDisposable
{
    private const string TermsFile = "terms.bin";
    private const string OrderFile = "order.bin";

    private readonly BinaryReader file = WorkFolder.Open(Path.Join(folder, TermsFile));
    private int left = count;

    /// <summary>Counts a segment's terms, writes them into a folder, and returns the segment's size.</summary>
    public static TableCounts Write(Segment segment, string folder, Job job)
    {
        var vocabulary = segment.Vocabulary();
        var (totals, uses) = Count(segment, vocabulary);

        // Terms of one frequency are sorted by their text.
        int[] order = VocabularyOrder.Sort(
            Array.ConvertAll(totals.Frequencies, each => Math.Min(each, 1)),
            vocabulary,
            job
        );
        File.WriteAllBytes(Path.Join(folder, OrderFile), MemoryMarshal.AsBytes(order.AsSpan()));

        var spellings = Enumerable
            .Range(0, uses.Length)
            .Where(spelling => uses[spelling] > 0)
            .ToLookup(spelling => vocabulary.TermsOfSpellings[spelling]);
        using var file = WorkFolder.Create(Path.Join(folder, TermsFile));
        foreach (int term in order)
        {
            int[] own = [.. spellings[term]];
            file.Write(vocabulary.TermsAt([term])[0]);
            file.Write7BitEncodedInt64(totals.Frequencies[term]);
            file.Write7BitEncodedInt64(totals.DocumentFrequencies[term]);
            file.Write7BitEncodedInt(own.Length);
            foreach (var (spelling, text) in own.Zip(vocabulary.SpellingsAt(own)))
            {
                file.Write(text);
                file.Write7BitEncodedInt64(uses[spelling]);
            }
        }
        return totals.Counts;
    }

    /// <summary>The segment's own numbers for the terms in a folder's file.</summary>
    public static int[] OrderIn(string folder) =>
        MemoryMarshal.Cast<byte, int>(File.ReadAllBytes(Path.Join(folder, OrderFile))).ToArray();

    /// <summary>Null after the last. The rest of its entry must then be added to a sum.</summary>
    public string? NextTerm() => left-- == 0 ? null : file.ReadString();

    public void AddTo(TermSum sum)
    {
        sum.Frequency += file.Read7BitEncodedInt64();
        sum.DocumentFrequency += file.Read7BitEncodedInt64();
        for (int spellings = file.Read7BitEncodedInt(); spellings > 0; spellings--)
            sum.AddSpelling(file.ReadString(), file.Read7BitEncodedInt64());
    }

    public void Dispose() => file.Dispose();

    private static (TermTotals Terms, long[] Spellings) Count(Segment segment, Vocabulary vocabulary)
    {
        var termSums = new TermTotals.Builder(vocabulary.NumberOfTerms);
        var spellingSums = new TermTotals.Builder(vocabulary.TermsOfSpellings.Length, countsDocuments: false);
        var terms = termSums.NewPart();
        var spellings = spellingSums.NewPart();
        foreach (var document in segment.Documents)
        {
            terms.Add(document);
            spellings.Add(document.Detail.Spellings.Span, document.Detail.SpellingCounts.Span);
        }
        return (termSums.Build(), spellingSums.Build().Frequencies);
    }
}
