using System.Runtime.InteropServices;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Generation;

/// <summary>The paper's rival: each real document is drawn again, at its own length, from its label's term frequencies.</summary>
internal sealed class TopicModel : ITextModel
{
    private readonly List<(int Length, Topic Topic)> documents = [];

    public TopicModel(CorpusTables corpus, Job job)
    {
        if (!AppliesTo(corpus))
            throw new CorpusException($"{corpus.Folder}: the topic model needs documents with at least two different labels.");
        VocabularySize = corpus.VocabularySize;
        var counts = new Dictionary<string, (Topic Topic, Dictionary<int, double> Terms)>();
        foreach (var document in corpus.ReadAll().Where(document => !document.Terms.IsEmpty))
        {
            // Documents without a label are a topic of their own.
            string label = document.Info.Label ?? "";
            if (!counts.TryGetValue(label, out var entry))
                counts[label] = entry = (new Topic(document.Info.Label), []);
            for (int i = 0; i < document.Terms.Length; i++)
                CollectionsMarshal.GetValueRefOrAddDefault(entry.Terms, document.Terms.Span[i], out _) += document.Counts.Span[i];
            documents.Add(((int)document.Length, entry.Topic));
            job.Cancellation.ThrowIfCancellationRequested();
        }

        foreach (var (topic, terms) in counts.Values)
        {
            topic.Terms = [.. terms.Keys.Order()];
            topic.Law = new AliasTable(Array.ConvertAll(topic.Terms, term => terms[term]));
        }
    }

    public long Documents => documents.Count;

    public int VocabularySize { get; }

    public bool HasLabels => true;

    public static bool AppliesTo(CorpusTables corpus) =>
        corpus.ReadInfo().Where(document => document.Length > 0).Select(document => document.Info.Label).OfType<string>().Distinct().Skip(1).Any();

    public Draft Plan(long seed, long index) =>
        new(index, documents[(int)index].Length, KeptRanks: 0, new SplitMix(seed, RandomUse.Document, index), documents[(int)index].Topic.Label);

    public Author NewAuthor() => (draft, tokens) =>
    {
        var topic = documents[(int)draft.Index].Topic;
        topic.Law.Fill(tokens, draft.Random);
        foreach (ref int token in tokens)
            token = topic.Terms[token];
    };

    private sealed class Topic(string? label)
    {
        public string? Label => label;
        public int[] Terms { get; set; } = [];
        public AliasTable Law { get; set; } = new([]);
    }
}
