using System.Text.Json;

namespace CorpusPipeline.Benchmarks;

/// <summary>The tasks of an ingest into parts, as Slurm runs them but one after another. Each is timed once.</summary>
internal sealed class PartsMerge(Track track)
{
    private const int Shards = 16;
    private const int Documents = 1_000_000;

    private static readonly string[] Folders = [.. Enumerable.Range(0, Shards).Select(shard => $"shards/{shard}")];

    public void Run()
    {
        Generate("--preset", "wiki");
        Measure("a million documents");
        Measure("the same with --dedupe", "--dedupe");
    }

    /// <summary>Terms are drawn independently from a far longer list, so that many more of them occur.</summary>
    public void RunOnLargeVocabulary()
    {
        Generate("--preset", "wiki", "--model", "zipf", "--vocabulary", "8e6");
        Measure("ten times the vocabulary");
    }

    private static Timed Sum(IReadOnlyList<Timed> tasks) =>
        new(tasks.Sum(task => task.CpuSeconds), 0, tasks.Max(task => task.Megabytes), "");

    private void Generate(params string[] model)
    {
        track.Run("rm", "-rf", "crawl");
        Directory.CreateDirectory(track.At("crawl"));
        for (int file = 0; file < Shards; file++)
        {
            string[] share = ["--shard", $"{file}/{Shards}", "--text", $"crawl/{file:D2}.jsonl"];
            track.Tool(Track.Ordinary, ["generate", .. model, "--documents", $"{Documents}", .. share]);
        }
    }

    private void Measure(string work, params string[] options)
    {
        track.Run("rm", "-rf", "shards", "tables");
        var ingest = EachShard(shard =>
            Task(["ingest", "crawl", .. options, "--shard", $"{shard}/{Shards}", "-o", Folders[shard]])
        );
        var choose = Step("choose");
        var count = EachShard(shard => Step($"count:{shard}"));
        var vocabulary = Step("vocabulary");
        var write = EachShard(shard => Step($"write:{shard}"));
        var finish = Step("finish");

        using var summary = JsonDocument.Parse(finish.Output);
        var tables = summary.RootElement;
        Console.WriteLine(
            $"{work}: {tables.GetProperty("tokens")} tokens, {tables.GetProperty("vocabulary_size")} terms"
        );

        Timed[] alone = [choose, vocabulary, finish];
        var all = Sum([.. ingest, .. count, .. write, .. alone]);
        Track.Print("  the shards", Sum(ingest), "CPU time of all tasks", all);
        Track.Print("  count and write", Sum([.. count, .. write]), "CPU time of all tasks", all);
        Track.Print("  choose", Sum([choose]), "CPU time of all tasks", all);
        Track.Print("  vocabulary", Sum([vocabulary]), "CPU time of all tasks", all);
        Track.Print("  all steps on one node", Sum(alone), "CPU time of all tasks", all);
    }

    private static Timed[] EachShard(Func<int, Timed> task) => [.. Enumerable.Range(0, Shards).Select(task)];

    private Timed Step(string name) => Task(["merge", .. Folders, "--parts", "--step", name, "-o", "tables", "--json"]);

    private Timed Task(string[] arguments) => track.Tool(Track.Ordinary, [.. arguments, "--threads", "1"]);
}
