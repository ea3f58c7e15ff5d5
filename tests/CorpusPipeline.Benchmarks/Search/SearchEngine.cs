using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Lucene.Net.Search;

namespace CorpusPipeline.Benchmarks;

/// <summary>Indexes real corpora and their twins in Lucene, and prints each twin's figures over its corpus's.</summary>
internal sealed class SearchEngine(Track track, Inputs inputs)
{
    // The logarithm of a query's hits varies by about 2.5, so a ratio of two geometric means is good to about 2.5%.
    private const int Queries = 20_000;
    private const int KnownItems = 6000;

    private static readonly string[] Headings =
    [
        "Size",
        "Term",
        "AND",
        "OR",
        "Phrase",
        "MRR@10",
        "Indexing",
        "Querying",
    ];

    public void Run()
    {
        Console.WriteLine(
            $"{"Twin over corpus, in Lucene",-34}{string.Concat(Headings.Select(heading => $"{heading,9}"))}"
        );
        foreach (var (name, input) in inputs.ForTwins)
            Compare(name, input);
    }

    private void Compare(string name, string[] input)
    {
        string[] withEmpty = track.Tokens(input);
        string[] inOwnOrder = Array.FindAll(withEmpty, text => text.Length > 0);

        // Neighbours in a real corpus are often alike, which makes its index smaller. A twin's order is random.
        string[] real = [.. inOwnOrder];
        new Random(1).Shuffle(real);
        using (var ordered = new SearchIndex(track.At("index"), inOwnOrder))
            Console.WriteLine($"{$"{name}, in its own order",-34}{ordered.Bytes / 1e6,6:F1} MB");

        var draws = new QueryDraws(real);
        double[] own = Measure(
            real,
            Enumerable.Range(0, KnownItems).Select(number => draws.KnownItem(isPhrase: number % 3 == 2))
        );
        Console.WriteLine(
            $"{$"{name}, shuffled",-34}{own[0] / 1e6,6:F1} MB{string.Concat(own[1..].Select(figure => $"{figure,9:F2}"))}"
        );
        Print("  twin", OfTwin(input));
        Print(
            "  twin of a tenth",
            OfTwin([.. input, "--sample", $"{withEmpty.Length / 10}", "--documents", $"{real.Length}"])
        );

        void Print(string work, double[] figures) =>
            Console.WriteLine(
                $"{work,-34}{string.Concat(figures.Zip(own, (figure, wanted) => $"{figure / wanted,9:F2}"))}"
            );
    }

    /// <summary>It is asked the queries that it comes with.</summary>
    private double[] OfTwin(string[] arguments)
    {
        track.Fresh(Track.Ordinary, "twin", ["twin", .. arguments, "--queries", $"{KnownItems}"]);
        var documents = File.ReadLines(track.At("twin/qrels/test.tsv"))
            .Skip(1)
            .Select(line => int.Parse(line.Split('\t')[1], CultureInfo.InvariantCulture));
        var items = Records("queries.jsonl")
            .Zip(documents, (query, document) =>
                new KnownItem(
                    document,
                    TextOf(query).Split(' '),
                    IsPhrase: (string?)query["metadata"]!["type"] == "phrase"
                )
            );
        return Measure([.. Records("corpus.jsonl").Select(TextOf)], items);

        IEnumerable<JsonNode> Records(string file) =>
            File.ReadLines(track.At($"twin/{file}")).Select(line => JsonNode.Parse(line)!);

        static string TextOf(JsonNode record) => (string)record["text"]!;
    }

    /// <summary>One figure for each heading.</summary>
    private double[] Measure(string[] texts, IEnumerable<KnownItem> knownItems)
    {
        using var index = new SearchIndex(track.At("index"), texts);
        var draws = new QueryDraws(texts);
        Query[][] kinds =
        [
            Many(_ => SearchIndex.Joined(draws.Words(1), Occur.MUST)),
            Many(_ => SearchIndex.Joined(draws.Words(2), Occur.MUST)),
            Many(_ => SearchIndex.Joined(draws.Words(2), Occur.SHOULD)),
            Many(number => SearchIndex.Phrase(draws.Phrase(length: 2 + number % 2))),
        ];
        double meanReciprocalRank = knownItems.Average(index.ReciprocalRank);

        GC.Collect();
        var clock = Stopwatch.StartNew();
        double[] hits = Array.ConvertAll(kinds, queries =>
            Math.Exp(queries.Average(query => Math.Log(Math.Max(1, index.Hits(query)))))
        );
        return [index.Bytes, .. hits, meanReciprocalRank, index.Seconds, clock.Elapsed.TotalSeconds];

        static Query[] Many(Func<int, Query> draw) => [.. Enumerable.Range(0, Queries).Select(draw)];
    }
}
