using CorpusPipeline.Running;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Tables;

/// <summary>A row of the vocabulary, without its id.</summary>
internal sealed record VocabularyRow(string Term, string Word, long Frequency, long DocumentFrequency);

/// <summary>What the checks after an ingest need of a vocabulary, which may be too large to hold.</summary>
internal sealed class VocabularyDigest(TableCounts counts)
{
    private const int Exact = 1000;
    private const double NearlyAll = 0.95;

    // In fewer documents, most terms would be in nearly all.
    private const int FewestDocuments = 10;

    private readonly int step = Math.Max(1, counts.VocabularySize / Exact);

    public TableCounts Counts => counts;

    /// <summary>
    /// A few thousand terms that stand for all: the most frequent as they are, and then terms at even steps, each with
    /// the weight of those passed by.
    /// </summary>
    public List<WordCount> Terms { get; } = [];

    /// <summary>The terms that nearly every document has.</summary>
    public List<VocabularyRow> Widespread { get; } = [];

    /// <summary>It is given all ranks in order, and looks at few of them.</summary>
    public void Take(Slice ranks, Func<int, VocabularyRow> rowAt)
    {
        double least = counts.Documents < FewestDocuments ? double.MaxValue : NearlyAll * counts.Documents;
        for (int rank = ranks.First; rank < ranks.End && rowAt(rank) is var row && row.Frequency >= least; rank++)
        {
            if (row.DocumentFrequency >= least)
                Widespread.Add(row);
        }

        for (int rank = ranks.First; rank < ranks.End; rank++)
        {
            if (rank >= Exact && (rank - Exact) % step != 0)
                continue;
            var row = rowAt(rank);
            Terms.Add(new WordCount(row.Term, row.Frequency * (rank < Exact ? 1 : step)));
        }
    }
}
