using CorpusPipeline.Generation;

namespace CorpusPipeline;

/// <summary>How generated text is written.</summary>
public enum TextFormat
{
    /// <summary>A document on each line, its words parted by spaces.</summary>
    Lines,

    /// <summary>A JSON object on each line, with <c>id</c>, <c>text</c> and any <c>label</c>.</summary>
    Jsonl,

    /// <summary>One JSON array of those objects.</summary>
    Json,

    /// <summary>A table of <c>id</c>, any <c>label</c>, and <c>text</c>, with a header.</summary>
    Csv,

    /// <summary>The same table with tabs.</summary>
    Tsv,
}

/// <summary>How search tools expect the documents, queries and judgements of a test collection.</summary>
public enum SearchLayout
{
    /// <summary><c>corpus.jsonl</c>, <c>queries.jsonl</c> and <c>qrels/test.tsv</c>.</summary>
    Beir,

    /// <summary><c>collection/documents.jsonl</c>, <c>topics.tsv</c>, <c>topics-phrases.tsv</c> and TREC's <c>qrels.txt</c>.</summary>
    Anserini,

    /// <summary>
    /// For Elasticsearch and OpenSearch: <c>documents.ndjson</c>, <c>queries.ndjson</c>, <c>qrels.txt</c>,
    /// <c>mapping.json</c>, <c>rank-eval.json</c> and <c>workload.json</c>.
    /// </summary>
    Bulk,
}

/// <summary>Where a generated corpus takes its words from, and whether its text is kept.</summary>
public sealed record GenerateOptions
{
    /// <summary>
    /// A real corpus, for its words, rank law and topics. By default the one that the model was fitted to, if it is
    /// still there.
    /// </summary>
    public CorpusTables? Corpus { get; init; }

    /// <summary>Use pseudo-words even where real words are at hand. A search engine will neither stem nor stop them.</summary>
    public bool PseudoWords { get; init; }

    /// <summary>
    /// For a twin, as <see cref="TwinOptions.MinDocuments"/>. By default it is the limit with which the model was written,
    /// and otherwise every word is kept.
    /// </summary>
    public int? MinDocuments { get; init; }

    /// <summary>For a layout: cut the documents into files of at most so many MiB.</summary>
    public double? PartMib { get; init; }

    /// <summary>
    /// A file for the text in token order. It is compressed if it ends in <c>.gz</c>, <c>.zst</c> or <c>.bz2</c>.
    /// </summary>
    public string? TextPath { get; init; }

    /// <summary>By default what the file's extension says, and without one, plain lines.</summary>
    public TextFormat? TextFormat { get; init; }

    /// <summary>
    /// Write only share <c>Index</c> of <c>Count</c> of the text, counting from 0. The shares joined equal the whole.
    /// Not for tables.
    /// </summary>
    public (int Index, int Count)? Shard { get; init; }

    /// <summary>How many known-item queries to write, each with the id of the document that it came from. A layout
    /// has 1,000 unless this is set.</summary>
    public int Queries { get; init; }

    /// <summary>A file for the queries, in the format that its name says, or else with tabs.</summary>
    public string? QueriesPath { get; init; }

    /// <summary>What <see cref="MinDocuments"/> leaves of the corpus, if that has been worked out already.</summary>
    internal SafeVocabulary? Safe { get; init; }
}
