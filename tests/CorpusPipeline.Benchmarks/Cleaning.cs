namespace CorpusPipeline.Benchmarks;

/// <summary>What cleaning adds to the time of an ingest.</summary>
internal sealed class Cleaning(Track track, Inputs inputs)
{
    private const string NearDuplicates = "--near-duplicates";

    /// <summary>Ten copies of a corpus would be all near-copies, so the two sizes are of generated text.</summary>
    public void NearCopies()
    {
        Race("IS", inputs.Sectors, NearDuplicates);
        Race("Wiki", inputs.Articles, NearDuplicates);
        Race("30,000 generated", Generated(30_000), NearDuplicates);
        Race("300,000 generated", Generated(300_000), NearDuplicates);
        track.Race(
            [Ingest("100,000 copies of a page", Copies(100_000), NearDuplicates)],
            Ingest("a million copies", Copies(1_000_000), NearDuplicates)
        );
    }

    /// <summary>The peer only signs and indexes texts that it has read already. We also read, count and write tables.</summary>
    public void AgainstDatasketch()
    {
        Against("Wiki", inputs.Articles);
        Against("30,000 generated", Generated(30_000));

        void Against(string name, string input)
        {
            track.Fresh(Track.Ordinary, "texts.jsonl", "text", input);
            track.Race(
                [Ingest($"ingest {name}, near-copies", input, NearDuplicates)],
                new Runner("datasketch", () =>
                    track.CondaScript("near_duplicates.py", "texts.jsonl").Reported("seconds")
                )
            );
        }
    }

    /// <summary>On old pages, and on today's if LABELLED_PAGES names them.</summary>
    public void All()
    {
        Race("IS", inputs.Sectors, "--clean");
        if (inputs.TodaysPages is { } pages)
            Race("today's pages", pages, "--clean");
    }

    private void Race(string name, string input, string flag) =>
        track.Race([Ingest($"ingest {name}", input)], Ingest($"with {flag}", input, flag));

    private Runner Ingest(string name, params string[] arguments) =>
        new(name, () => track.Fresh(Track.Ordinary, "out", ["ingest", .. arguments]));

    private string Generated(int documents)
    {
        string file = $"generated-{documents}.jsonl";
        track.Tool(
            Track.Ordinary,
            "generate",
            "--preset",
            "wiki",
            "--documents",
            $"{documents}",
            "--text",
            file,
            "--overwrite"
        );
        return file;
    }

    private string Copies(int count)
    {
        string page = string.Join(
            ' ',
            Enumerable.Range(0, 100).Select(number => $"word{(char)('a' + number % 26)}{number}")
        );
        string file = $"copies-{count}.jsonl";
        File.WriteAllLines(track.At(file), Enumerable.Repeat($$"""{"text": "{{page}}"}""", count));
        return file;
    }
}
