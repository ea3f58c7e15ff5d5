namespace CorpusPipeline.Benchmarks;

/// <summary>Work that has no peer, against other work of ours.</summary>
internal sealed class OwnWork(Track track, Inputs inputs)
{
    private (string Name, string Input)[] ThePapers =>
        [("IS", inputs.Sectors), ("ODP", inputs.Descriptions), ("Wiki", inputs.Articles)];

    public void Run()
    {
        foreach (var (name, input) in ThePapers)
            track.Race(
                Track.BothBuilds($"run {name}", tool => track.Fresh(tool, "out", "run", input)),
                new Runner("ingest", () => track.Fresh(Track.Ordinary, "out", "ingest", input))
            );
    }

    /// <summary>To notice before a release that something has become slower.</summary>
    public void AgainstLastRelease()
    {
        string before = track.LastRelease;
        foreach (string command in new[] { "ingest", "run" })
        {
            foreach (var (name, input) in ThePapers)
                track.Race(
                    [new($"{command} {name}", () => track.Fresh(Track.Ordinary, "out", command, input))],
                    new Runner("the last release", () => track.Fresh(before, "out", command, input))
                );
        }
    }

    /// <summary>Writing the text against counting it.</summary>
    public void Text()
    {
        foreach (var (name, input) in inputs.OfEachKind)
            track.Race(
                [TextAs("jsonl", name, input), TextAs("parquet", name, input)],
                new Runner("ingest", () => track.Fresh(Track.Ordinary, "out", "ingest", input))
            );

        Runner TextAs(string format, string name, string input) =>
            new($"text {name}, {format}", () => track.Fresh(Track.Ordinary, $"text.{format}", "text", input));
    }

    /// <summary>On old pages, and on today's if LABELLED_PAGES names them.</summary>
    public void MainText()
    {
        Race("IS", inputs.Sectors);
        if (inputs.TodaysPages is { } today)
            Race("today's pages", today);

        void Race(string name, string pages) =>
            track.Race(
                [new($"ingest {name}", () => track.Fresh(Track.Ordinary, "out", "ingest", pages))],
                new Runner("with --main-text", () => track.Fresh(Track.Ordinary, "out", "ingest", pages, "--main-text"))
            );
    }

    public void Installed()
    {
        track.Run("env", "RunAnalyzers=false", "make", "-C", Path.GetFullPath("."), "pack");
        string packages = Path.GetFullPath("artifacts/packages");
        track.Run("dotnet", "tool", "install", "corpus-pipeline", "--tool-path", "installed", "--source", packages);
        track.Race(
            [Ingest("ingest, installed tool", track.At("installed/corpus-pipeline"))],
            Ingest("make build", Track.Ordinary)
        );

        Runner Ingest(string name, string tool) => new(name, () => track.Fresh(tool, "out", "ingest", inputs.Articles));
    }
}
