namespace CorpusPipeline.Benchmarks;

/// <summary>The same work at one size and at ten times that.</summary>
internal sealed class Scaling(Track track)
{
    private const string Larger = "ten times the size";
    private const int WikiDocuments = 100_000;

    private static readonly string[] Html =
    [
        "<div>",
        "<b><table>",
        "<a x='",
        "<!--",
        "<title>",
        "&#1",
        "<script><!--<script>",
    ];
    private static readonly string[] Wikitext =
    [
        "{{|",
        "[[a|",
        "[[File:a|",
        "<ref>",
        "<gallery>|",
        "{|\n|",
        "[//a ",
        "<nowiki>",
        "<a ",
        "__A",
    ];

    public void Stages() =>
        AtBothSizes(documents =>
            [
                new("generate --text", () => Wiki("--documents", documents, "--text", "wiki.txt")),
                new("ingest", () => Fresh("tables", "ingest", "wiki.txt", "--format", "lines")),
                new("stats", () => track.Tool(Track.Ordinary, "stats", "tables")),
            ]
        );

    /// <summary>The preset's z is 0.005, so these fits need long runs.</summary>
    public void Fits() =>
        AtBothSizes(documents =>
        {
            Wiki("--documents", documents);
            return [Fit("dynamic"), Fit("anchored"), Fit("twin")];
        });

    /// <summary>
    /// Generated text in ten labelled parts stands in for the paper's Wiki set, so that every model applies.
    /// </summary>
    public void WholeRun() =>
        AtBothSizes(documents =>
        {
            for (int part = 0; part < 10; part++)
            {
                string folder = Directory.CreateDirectory(track.At($"labelled/part{part}")).FullName;
                string[] share =
                [
                    "--documents",
                    documents,
                    "--shard",
                    $"{part}/10",
                    "--text",
                    $"{folder}/text",
                    "--overwrite",
                ];
                track.Tool(Track.Ordinary, ["generate", "--preset", "wiki", .. share]);
            }

            return [new("run", () => Fresh("out", "run", "labelled", "--format", "lines"))];
        });

    public void Extremes()
    {
        Race("generate z = 0, 3.7 M tokens", times => Wiki("--z", "0", "--documents", $"{times * 10_000}"));
        Race("generate one 1 M-token document", times =>
            Wiki("--documents", "1", "--sigma2", "0", "--mu", $"{Math.Log(times * 1e6)}")
        );
    }

    public void Nesting() => Race("nested and unclosed markup", times => IngestMarkup(depth: times * 20_000));

    private Timed IngestMarkup(int depth)
    {
        string folder = Directory.CreateDirectory(track.At("markup")).FullName;
        foreach (var (index, opening) in Html.Index())
            File.WriteAllText(Path.Join(folder, $"{index}.html"), "fig " + Nest(opening));
        var texts = Wikitext.Select(opening => Nest(opening).Replace("<", "&lt;") + Nest("]]"));
        var pages = texts.Select(text => $"<page><revision><text>{text}</text></revision></page>");
        File.WriteAllText(Path.Join(folder, "dump"), $"<mediawiki>{string.Concat(pages)}</mediawiki>");
        return Fresh("tables", "ingest", "markup");

        string Nest(string opening) => string.Concat(Enumerable.Repeat(opening, depth));
    }

    private void Race(string work, Func<int, Timed> runAtTimes) =>
        track.Race([new(work, () => runAtTimes(1))], new Runner(Larger, () => runAtTimes(10)));

    private void AtBothSizes(Func<string, Runner[]> stepsFor)
    {
        var usual = Time(WikiDocuments);
        foreach (var (small, large) in usual.Zip(Time(10 * WikiDocuments)))
            Track.Print($"{small.Name}, Wiki size", small.Median, Larger, large.Median);

        List<(string Name, Timed Median)> Time(int documents) =>
            [.. stepsFor($"{documents}").Select(step => (step.Name, track.Repeat(step.Run)))];
    }

    private Runner Fit(string model) =>
        new($"fit {model}", () => track.Tool(Track.Ordinary, "fit", "generated", "--model", model));

    private Timed Wiki(params string[] arguments) => Fresh("generated", ["generate", "--preset", "wiki", .. arguments]);

    private Timed Fresh(string output, params string[] arguments) => track.Fresh(Track.Ordinary, output, arguments);
}
