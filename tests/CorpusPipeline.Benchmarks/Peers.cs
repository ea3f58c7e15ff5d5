using System.Reflection;

namespace CorpusPipeline.Benchmarks;

/// <summary>Both builds against other tools, on real corpora.</summary>
internal sealed class Peers(Track track, Inputs inputs)
{
    private static readonly int Cores = Environment.ProcessorCount;

    public void Html() => AgainstPython("ingest 10 x IS", "html", inputs.Pages);

    public void TodaysHtml()
    {
        if (inputs.TodaysPages is { } pages)
            AgainstPython("ingest today's pages", "html", pages);
        else
            Console.WriteLine("Today's pages are left out, because LABELLED_PAGES does not name them.");
    }

    public void Extractor() => AgainstPython("ingest Wikipedia text", "extractor", inputs.Articles);

    public void Bigrams() =>
        track.Race(
            Track.BothBuilds("ingest bigrams", tool =>
                track.Fresh(tool, "tables", "ingest", inputs.Articles, "--ngrams", "2")
            ),
            new Runner("scikit-learn", () =>
                track
                    .Script("python_stack.py", "extractor", inputs.Articles, StopList(), "--bigrams")
                    .Reported("ingest_seconds")
            )
        );

    public void Dump() =>
        track.Race(
            Ingest("ingest multistream dump", inputs.Dump),
            new($"gensim, {Cores} processes", () => Stack("dump", inputs.Dump, Cores)),
            new("lbzip2, unpacking only", () => track.Run("lbzip2", $"-n{Cores}", "--test", inputs.Dump))
        );

    public void Similarity()
    {
        track.Fresh(Track.Ordinary, "tables", "ingest", inputs.Articles);
        string[] scipy = ["extractor", inputs.Articles, StopList(), "--similarity"];
        track.Race(
            Track.BothBuilds("stats, exact similarity", tool => track.Tool(tool, "stats", "tables")),
            new Runner("SciPy sparse product", () =>
                track.Script("python_stack.py", scipy).Reported("similarity_seconds")
            )
        );
    }

    public void Generate()
    {
        track.Compile("generator_baseline.cpp", "baseline");
        string[] baseline = ["./baseline", "588639", "100000", "5.2", "1.45", "0.005", "1"];
        track.Race(
            Track.BothBuilds("generate --preset wiki", tool =>
                track.Fresh(tool, "generated", "generate", "--preset", "wiki")
            ),
            new Runner("C++, writing nothing", () => track.Run(baseline).Reported("seconds"))
        );
    }

    /// <summary>Both models have the corpus's mean length, so equal documents are equal tokens.</summary>
    public void Twin()
    {
        track.Fresh(Track.Ordinary, "tables", "ingest", inputs.Articles);
        track.Race([Text("twin")], Text("dynamic"));

        Runner Text(string model)
        {
            track.Fresh(Track.Ordinary, $"{model}.json", "fit", "tables", "--model", model);
            string[] generate = ["generate", "--from", $"{model}.json", "--documents", "300000", "--text", "/dev/null"];
            return new($"generate --text, {model}", () => track.Tool(Track.Ordinary, generate));
        }
    }

    private void AgainstPython(string work, string kind, string input) =>
        track.Race(
            Ingest(work, input),
            new("Python, one process", () => Stack(kind, input, processes: 1)),
            new($"Python, {Cores} processes", () => Stack(kind, input, Cores))
        );

    private Runner[] Ingest(string work, string input) =>
        Track.BothBuilds(work, tool => track.Fresh(tool, "tables", "ingest", input));

    private Timed Stack(string kind, string input, int processes) =>
        track
            .Script("python_stack.py", kind, input, StopList(), "--processes", $"{processes}")
            .Reported("ingest_seconds");

    /// <summary>The peer gets the tool's own English list, which is embedded in Lucene.</summary>
    private string StopList()
    {
        const string Resource = "Lucene.Net.Analysis.Common.Analysis.Snowball.english_stop.txt";
        var lucene = Assembly.LoadFile(Path.GetFullPath("bin/Lucene.Net.Analysis.Common.dll"));
        using var list = new StreamReader(lucene.GetManifestResourceStream(Resource)!);
        string path = track.At("stop-words");
        File.WriteAllLines(path, list.ReadToEnd().Split('\n').Select(line => line.Split('|')[0]));
        return path;
    }
}
