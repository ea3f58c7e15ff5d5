using System.Diagnostics;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Search.Similarities;
using Lucene.Net.Store;
using Lucene.Net.Util;

namespace CorpusPipeline.Benchmarks;

/// <summary>A Lucene index of one segment, with positions and stored text. A document's number is its place in the list.</summary>
internal sealed class SearchIndex : IDisposable
{
    private const string Field = "text";
    private const int RanksJudged = 10;

    private readonly FSDirectory files;
    private readonly DirectoryReader reader;
    private readonly IndexSearcher searcher;

    public SearchIndex(string folder, IEnumerable<string> texts)
    {
        files = FSDirectory.Open(folder);
        GC.Collect();
        var clock = Stopwatch.StartNew();
        Write(texts);
        Seconds = clock.Elapsed.TotalSeconds;
        Bytes = files.ListAll().Sum(files.FileLength);
        reader = DirectoryReader.Open(files);
        searcher = new IndexSearcher(reader) { Similarity = new BM25Similarity() };
    }

    /// <summary>The time that indexing took.</summary>
    public double Seconds { get; }

    public long Bytes { get; }

    public static Query Joined(string[] words, Occur occurrence)
    {
        var query = new BooleanQuery();
        foreach (string word in words)
            query.Add(new TermQuery(new Term(Field, word)), occurrence);
        return query;
    }

    public static Query Phrase(string[] words)
    {
        var query = new PhraseQuery();
        foreach (string word in words)
            query.Add(new Term(Field, word));
        return query;
    }

    public int Hits(Query query) => searcher.Search(query, RanksJudged).TotalHits;

    public double ReciprocalRank(KnownItem item)
    {
        var query = item.IsPhrase ? Phrase(item.Words) : Joined(item.Words, Occur.SHOULD);
        int place = Array.FindIndex(searcher.Search(query, RanksJudged).ScoreDocs, hit => hit.Doc == item.Document);
        return place < 0 ? 0 : 1.0 / (place + 1);
    }

    public void Dispose()
    {
        reader.Dispose();
        files.Dispose();
    }

    private void Write(IEnumerable<string> texts)
    {
        using var analyzer = new WhitespaceAnalyzer(LuceneVersion.LUCENE_48);
        var settings = new IndexWriterConfig(LuceneVersion.LUCENE_48, analyzer)
        {
            OpenMode = OpenMode.CREATE,
            Similarity = new BM25Similarity(),

            // This policy merges only neighbours, so the documents keep their order.
            MergePolicy = new LogDocMergePolicy(),
        };
        using var writer = new IndexWriter(files, settings);
        foreach (string text in texts)
            writer.AddDocument([new TextField(Field, text, Lucene.Net.Documents.Field.Store.YES)]);
        writer.ForceMerge(maxNumSegments: 1);
    }
}
