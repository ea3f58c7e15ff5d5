using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Generation;

/// <summary>
/// How many different texts hold each term and each label. The pieces of one text count once, and so do documents with the
/// same words, since neither makes a name any better known.
/// </summary>
internal sealed class DistinctHolders
{
    private readonly Holders[] ofTerms;
    private readonly Dictionary<string, Holders> ofLabels = [];

    public DistinctHolders(CorpusTables corpus, Job job)
    {
        ofTerms = new Holders[corpus.VocabularySize];
        HashSet<ulong> seen = [];
        foreach (var (document, key) in corpus.ReadContents().Zip(corpus.ReadKeys(withFields: false)))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (document.Terms.IsEmpty)
                continue;

            long text = key.Info.Ordinal;
            bool isNew = seen.Add(HashOf(document));
            if (key.Info.Label is { Length: > 0 } label)
            {
                var holders = ofLabels.GetValueOrDefault(label);
                ofLabels[label] = isNew ? holders.With(text) : holders;
            }

            if (!isNew)
                continue;
            foreach (int term in document.Terms.Span)
                ofTerms[term] = ofTerms[term].With(text);
        }
    }

    public IEnumerable<string> Labels => ofLabels.Keys;

    public int OfTerm(int term) => ofTerms[term].Texts;

    public int OfLabel(string label) => ofLabels[label].Texts;

    private static ulong HashOf(CountedDocument document)
    {
        ulong hash = 0;
        for (int i = 0; i < document.Terms.Length; i++)
            hash += SplitMix.Mix((ulong)document.Terms.Span[i] << 32 | (uint)document.Counts.Span[i]);
        return hash;
    }

    /// <summary>The pieces of a text follow each other, so it is enough to remember the last text.</summary>
    private readonly record struct Holders(int Texts, long LastText)
    {
        public Holders With(long text) => Texts > 0 && text == LastText ? this : new(Texts + 1, text);
    }
}
