using System.Text.Json.Nodes;

namespace CorpusPipeline.Benchmarks;

/// <summary>Counting plain words in JSON Lines, against the fastest tools for that and against a bare loop.</summary>
internal sealed class Engines(Track track, Inputs inputs)
{
    // The peers' rules for numbers and apostrophes differ a little from ours, and the floor counts JSON's keys too.
    private const double MostDifferenceInTokens = 0.1;

    private long? ourTokens;

    public void Run()
    {
        string file = inputs.ArticlesAsRecords;
        track.Compile("ingest_floor.cpp", "floor");
        track.Race(
            Track.BothBuilds("ingest JSON Lines", tool => Ingest(tool, file)),
            Peer("DuckDB", () => track.CondaScript("engines.py", "duckdb", file, ".")),
            Peer("Polars", () => track.CondaScript("engines.py", "polars", file, ".")),
            Peer("quanteda, counting only", () => track.CondaScript("quanteda.R", file)),
            Peer("C++ floor, one thread", () => track.Run("./floor", file, "rows"))
        );
    }

    private static long TokensIn(Timed run) => (long)JsonNode.Parse(run.Output)!["tokens"]!;

    private Timed Ingest(string tool, string file)
    {
        var run = track.Fresh(tool, "tables", "ingest", file, "--stemmer", "none", "--stop-words", "none", "--json");
        ourTokens = TokensIn(run);
        return run;
    }

    /// <summary>A peer that counts other text than we do is no measure of anything.</summary>
    private Runner Peer(string name, Func<Timed> count) => new(name, () =>
        {
            var run = count();
            if (Math.Abs((double)TokensIn(run) / ourTokens!.Value - 1) > MostDifferenceInTokens)
                throw new InvalidOperationException($"{name} counts {TokensIn(run)} tokens, and we count {ourTokens}.");
            return run.Reported("seconds");
        });
}
