using System.Text.Json.Nodes;

namespace CorpusPipeline.Benchmarks;

/// <summary>A twin's word order: how close it is by an independent probe, and what it costs.</summary>
internal sealed class WordOrder(Track track, Inputs inputs)
{
    private static readonly int[] FreshSeeds = [101, 102, 103];
    private static readonly string[] Figures =
    [
        "hits_2",
        "hits_3",
        "hits_5",
        "distinct_2",
        "distinct_3",
        "distinct_5",
        "deflated",
        "copies",
    ];

    /// <summary>Prints the errors of each seed, in per cent. Rare words are replaced, as <c>twin</c> does by default.</summary>
    public void Closeness()
    {
        Console.WriteLine($"{"Errors of the twin",-34}{string.Concat(Figures.Select(figure => $"{figure,11}"))}");
        foreach (var (name, input) in inputs.ForTwins)
        {
            File.WriteAllLines(track.At("real.txt"), track.Tokens(input));
            Fit(input, "ordered", "--keep-order");
            foreach (int seed in FreshSeeds)
            {
                track.Tool(
                    Track.Ordinary,
                    "generate",
                    "--from",
                    "ordered.json",
                    "--min-documents=5",
                    "--seed",
                    $"{seed}",
                    "--text",
                    "twin.txt",
                    "--overwrite"
                );
                var errors = JsonNode.Parse(track.Script("order_probe.py", "real.txt", "twin.txt").Output)!["error"]!;
                Console.WriteLine(
                    $"{$"{name}, seed {seed}",-34}{string.Concat(Figures.Select(figure => $"{100 * (double)errors[figure]!,11:F1}"))}"
                );
            }
        }
    }

    public void Speed()
    {
        Fit([inputs.Articles], "ordered", "--keep-order");
        Fit([inputs.Articles], "shuffled");
        track.Race([Text("ordered", 300_000)], Text("shuffled", 300_000));
        Track.Print(
            "ordered text, 300,000",
            Text("ordered", 300_000).Run(),
            "ten times the size",
            Text("ordered", 3_000_000).Run()
        );

        Runner Text(string model, int documents) =>
            new($"{model} text, {documents:N0}", () =>
                track.Tool(
                    Track.Ordinary,
                    "generate",
                    "--from",
                    $"{model}.json",
                    "--documents",
                    $"{documents}",
                    "--text",
                    "/dev/null"
                )
            );
    }

    private void Fit(string[] input, string name, params string[] flags)
    {
        track.Fresh(Track.Ordinary, name, ["ingest", .. input, .. Track.Verbatim, .. flags]);
        track.Fresh(Track.Ordinary, $"{name}.json", "fit", name, "--model", "twin");
    }
}
