using System.Diagnostics.CodeAnalysis;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>What stands before and after the words of a document or a query in a file.</summary>
internal sealed record Frame(string Before, string After);

/// <summary>The files in which one family of search tools expects a test collection. Names are relative to its folder.</summary>
/// <param name="Kind">Which family.</param>
/// <param name="Documents">The file of the documents.</param>
/// <param name="Queries">That of the queries.</param>
/// <param name="Judgements">The file that says which document each query is for.</param>
internal sealed record CollectionLayout(SearchLayout Kind, string Documents, string Queries, string Judgements)
{
    /// <summary>The file of the queries that are phrases, if they cannot stand among the others.</summary>
    public string? Phrases { get; init; }

    /// <summary>This and the next two are the files of <see cref="BulkRequests"/>.</summary>
    public string? Mapping { get; init; }

    public string? RankEvaluation { get; init; }

    public string? Workload { get; init; }

    /// <summary>If set, the documents are cut into numbered files of at most this size.</summary>
    public double? BytesInPart { get; init; }

    /// <summary>Gets the document's id and its label.</summary>
    public required Func<string, string?, Frame> FrameOfDocument { get; init; }

    /// <summary>Gets the query's id, and whether it is a phrase.</summary>
    public required Func<string, bool, Frame> FrameOfQuery { get; init; }

    /// <summary>A line, from the ids of the query and the document. By default it is TREC's.</summary>
    public Func<string, string, string> Judgement { get; init; } = (query, document) => $"{query} 0 {document} 1\n";

    public string JudgementsHeader { get; init; } = "";

    /// <summary>Its loader skips the first line of the judgements. Other readers of it need a title, even an empty one.</summary>
    private static CollectionLayout Beir =>
        new(SearchLayout.Beir, "corpus.jsonl", "queries.jsonl", "qrels/test.tsv")
        {
            FrameOfDocument = (id, label) =>
                JsonFrame(Member("_id", id) + Member("title", "") + Metadata("label", label), "text"),
            FrameOfQuery = (id, isPhrase) =>
                JsonFrame(Member("_id", id) + Metadata("type", isPhrase ? "phrase" : "terms"), "text"),
            Judgement = (query, document) => $"{query}\t{document}\t1\n",
            JudgementsHeader = "query-id\tcorpus-id\tscore\n",
        };

    /// <summary>
    /// It takes every JSON file below its input for documents, so they have a folder of their own. Topics have no header. It
    /// ignores quotes in them, and runs a whole file either as phrases or as loose words.
    /// </summary>
    private static CollectionLayout Anserini =>
        new(SearchLayout.Anserini, "collection/documents.jsonl", "topics.tsv", "qrels.txt")
        {
            Phrases = "topics-phrases.tsv",
            FrameOfDocument = (id, label) => JsonFrame(Member("id", id) + Member("label", label), "contents"),
            FrameOfQuery = (id, _) => new($"{id}\t", "\n"),
        };

    /// <summary>The bodies of a _bulk and an _msearch request. The index is named in the address that they are sent to.</summary>
    private static CollectionLayout Bulk =>
        new(SearchLayout.Bulk, "documents.ndjson", "queries.ndjson", "qrels.txt")
        {
            Mapping = "mapping.json",
            RankEvaluation = "rank-eval.json",
            Workload = "workload.json",
            FrameOfDocument = (id, label) =>
                JsonFrame(Member("label", label), "text", lineBefore: $"{{\"index\":{{\"_id\":\"{id}\"}}}}\n"),
            FrameOfQuery = (_, isPhrase) =>
                new($"{{}}\n{{\"query\":{{\"{BulkRequests.KindOfQuery(isPhrase)}\":{{\"text\":\"", "\"}}}\n"),
        };

    /// <summary>Those that are known beforehand: all but the later parts of the documents.</summary>
    public IEnumerable<string> Files => OtherFiles.Prepend(Part(0));

    public IEnumerable<string> OtherFiles =>
        new[] { Queries, Phrases, Judgements, Mapping, RankEvaluation, Workload }.OfType<string>();

    public static CollectionLayout Of(SearchLayout layout, double? partMib)
    {
        SettingException.Require(partMib is null or > 0, $"⟦PartMib⟧ must be above 0, not {partMib}.");
        var whole = layout switch
        {
            SearchLayout.Beir => Beir,
            SearchLayout.Anserini => Anserini,
            SearchLayout.Bulk => Bulk,
            _ => throw new SettingException($"{layout} is not a layout."),
        };
        return whole with { BytesInPart = partMib * (1 << 20) };
    }

    public string Part(int index) =>
        BytesInPart is null ? Documents : Marked(Documents, FormattableString.Invariant($"-{index:D5}"));

    /// <summary>
    /// The names of a shard's files sort in the order of the shards. The first shard writes the mapping for all, and none
    /// knows enough for a workload.
    /// </summary>
    public CollectionLayout ForShard(int index, int count)
    {
        string suffix = FormattableString.Invariant($"-{index:D5}-of-{count:D5}");
        return this with
        {
            Documents = Marked(Documents, suffix),
            Queries = Marked(Queries, suffix),
            Phrases = Marked(Phrases, suffix),
            Judgements = Marked(Judgements, suffix),
            Mapping = index == 0 ? Mapping : null,
            RankEvaluation = Marked(RankEvaluation, suffix),
            Workload = null,
        };
    }

    [return: NotNullIfNotNull(nameof(name))]
    private static string? Marked(string? name, string suffix) => name?.Insert(name.LastIndexOf('.'), suffix);

    /// <summary>An object whose last member holds the words. They have nothing that needs escaping.</summary>
    private static Frame JsonFrame(string members, string keyOfWords, string lineBefore = "") =>
        new($"{lineBefore}{{{members}\"{keyOfWords}\":\"", "\"}\n");

    private static string Metadata(string key, string? value) => $"\"metadata\":{{{Member(key, value).TrimEnd(',')}}},";

    private static string Member(string key, string? value) => RecordFormat.JsonField(key, value);
}
