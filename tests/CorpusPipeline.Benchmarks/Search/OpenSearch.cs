using System.Globalization;
using System.Text.Json.Nodes;

namespace CorpusPipeline.Benchmarks;

/// <summary>Twins in a real OpenSearch, which tests/with-opensearch starts. That needs root.</summary>
internal sealed class OpenSearch(Track track, Inputs inputs)
{
    private static readonly string[] Sides = ["real", "safe", "unsafe"];

    private static string[] WithServer =>
        [
            "bash",
            Path.GetFullPath("tests/with-opensearch"),
            Environment.GetEnvironmentVariable("OPENSEARCH_ENVIRONMENT")
                ?? throw new InvalidOperationException(
                    "Set OPENSEARCH_ENVIRONMENT to the prefix for tests/with-opensearch."
                ),
        ];

    /// <summary>The default twin's index over that of the real text, and over that of a twin with every word.</summary>
    public void Sizes()
    {
        foreach (var (name, input) in inputs.ForTwins)
        {
            track.Fresh(Track.Ordinary, $"{name}-real.jsonl", ["text", .. input]);
            track.Fresh(Track.Ordinary, "tables", ["ingest", .. input, .. Track.Verbatim, "--keep-order"]);
            track.Fresh(Track.Ordinary, "twin", "twin", "tables");
            File.Move(track.At("twin/corpus.jsonl"), track.At($"{name}-safe.jsonl"));
            track.Tool(
                Track.Ordinary,
                "generate",
                "--from=twin/model.json",
                "--min-documents=1",
                "--text",
                $"{name}-unsafe.jsonl"
            );
        }

        var files = inputs.ForTwins.SelectMany(corpus => Sides.Select(side => $"{corpus.Name}-{side}.jsonl"));
        string probe = Path.Join(Track.PeersFolder, "opensearch_sizes.py");
        string[] lines = track.Run([.. WithServer, "/usr/bin/python3", probe, .. files]).Output.TrimEnd().Split('\n');
        Console.WriteLine($"{"Index: standard, english",-34}{"Over real",18}{"Over unsafe",18}");
        foreach (var (corpus, sizes) in inputs.ForTwins.Zip(lines.Chunk(Sides.Length)))
            Console.WriteLine($"{corpus.Name,-34}{Ratios(sizes[1], sizes[0])}{Ratios(sizes[1], sizes[2])}");

        static string Ratios(string line, string other) =>
            string.Concat(Numbers(line).Zip(Numbers(other), (size, otherSize) => $"{size / otherSize,9:F3}"));

        static IEnumerable<double> Numbers(string line) =>
            line.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture));
    }

    /// <summary>Runs the commands that <c>twin</c> prints, for a collection that is too large for one request.</summary>
    public void Load()
    {
        string[] arguments = ["twin", inputs.Articles, "--scale=10", "--layout=bulk", "--part-mib=10", "--json"];
        var twin = JsonNode.Parse(track.Fresh(Track.Ordinary, "twin", arguments).Output)!;
        File.WriteAllLines(track.At("load.sh"), twin["commands"]!.AsArray().Select(command => $"{command}; echo"));
        string output = track.Run([.. WithServer, "bash", "-e", "load.sh"]).Output;

        var answers = output.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!).ToList();
        var parts = new DirectoryInfo(track.At("twin")).GetFiles("documents-*");
        int found = answers[^2]["responses"]!.AsArray().Count(answer => (int?)answer!["hits"]?["total"]!["value"] > 0);
        Console.WriteLine(
            $"{parts.Sum(part => part.Length) / 1e6:F0} MB in {parts.Length} parts: {answers[^3]["count"]} of {twin["documents"]} "
                + $"documents loaded, hits for {found} of {twin["queries"]} queries, MRR@10 {(double)answers[^1]["metric_score"]!:F2}"
        );
        if ((long)answers[^3]["count"]! != (long)twin["documents"]! || found != (int)twin["queries"]!)
            throw new InvalidOperationException("A document was not loaded, or a query found nothing.");
    }
}
