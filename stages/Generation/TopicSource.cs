using System.Runtime.InteropServices;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Generation;

/// <summary>Draws each real document again, at its own length, from its label's term frequencies.</summary>
internal sealed class TopicSource : ITextSource
{
    private readonly List<(int Length, Topic Topic)> documents = [];

    public TopicSource(CorpusTables corpus, Job job)
    {
        VocabularySize = corpus.VocabularySize;
        var topics = new Dictionary<string, Topic>();
        foreach (var document in corpus.ReadAll().Where(document => !document.Terms.IsEmpty))
        {
            job.Cancellation.ThrowIfCancellationRequested();

            // Documents without a label are a topic of their own.
            string? label = document.Info.Label;
            if (!topics.TryGetValue(label ?? "", out var topic))
                topics[label ?? ""] = topic = new Topic(label);
            topic.Add(document);
            documents.Add(((int)document.Length, topic));
        }

        foreach (var topic in topics.Values)
            topic.FinishCounting();
    }

    public long Documents => documents.Count;

    public int VocabularySize { get; }

    public bool HasLabels => true;

    public DocumentPlan Plan(long seed, long index)
    {
        var (length, topic) = documents[(int)index];
        return new(index, length, new SplitMix(seed, RandomUse.Document, index)) { Label = topic.Label };
    }

    public IDocumentMaker NewMaker() => new Maker(this);

    private sealed class Maker(TopicSource source) : TokenByTokenMaker
    {
        protected override void Draw(DocumentPlan plan, Span<int> tokens) =>
            source.documents[(int)plan.Index].Topic.Draw(tokens, plan.Random);
    }

    private sealed class Topic(string? label)
    {
        private Dictionary<int, double> frequencies = [];
        private int[] terms = [];
        private AliasTable law = new([]);

        public string? Label => label;

        public void Add(CountedDocument document)
        {
            ReadOnlySpan<int> held = document.Terms.Span,
                counts = document.Counts.Span;
            for (int i = 0; i < held.Length; i++)
                CollectionsMarshal.GetValueRefOrAddDefault(frequencies, held[i], out _) += counts[i];
        }

        public void FinishCounting()
        {
            terms = [.. frequencies.Keys.Order()];
            law = new AliasTable(Array.ConvertAll(terms, term => frequencies[term]));
            frequencies = [];
        }

        public void Draw(Span<int> tokens, SplitMix random)
        {
            law.Fill(tokens, random);
            foreach (ref int token in tokens)
                token = terms[token];
        }
    }
}
