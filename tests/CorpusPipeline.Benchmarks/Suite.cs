namespace CorpusPipeline.Benchmarks;

internal sealed class Suite(string corpora, string scratch, int repeats)
{
    private const string Python = "/usr/bin/python3";
    private readonly string peers = Path.GetFullPath("tests/Peers");
    private readonly string tool = Path.GetFullPath("bin/corpus-pipeline"),
        articles = Path.Join(corpora, "wikiextractor-en-2018ids");

    public OrderedDictionary<string, Action> All =>
        new()
        {
            ["html"] = Html,
            ["extractor"] = () =>
                Race(
                    "ingest WikiExtractor files",
                    () => Ingest(articles),
                    ("Python stack", () => Stack("extractor", articles))
                ),
            ["dump"] = Dump,
            ["similarity"] = Similarity,
            ["generate"] = Generate,
            ["run"] = WholeRun,
            ["scale"] = Scale,
            ["extremes"] = Extremes,
            ["nesting"] = Nesting,
            ["recovery"] = new Recovery(Ours).Run,
        };

    private void Html()
    {
        Directory.CreateDirectory(Path.Join(scratch, "pages"));
        for (int copy = 0; copy < 10; copy++)
            Run("cp", "-r", Path.Join(corpora, "industry-sector-7"), $"pages/{copy}");
        Race("ingest 10 x Industry Sector", () => Ingest("pages"), ("Python stack", () => Stack("html", "pages")));
    }

    private void Dump()
    {
        string dumps = Path.Join(corpora, "wiki-xml");
        Run([
            Python,
            Path.Join(peers, "make_multistream.py"),
            "dump.xml.bz2",
            "8",
            .. Directory.GetFiles(dumps, "enwiki-latest-*"),
            Path.Join(dumps, "wp2txt-en-a.bz2"),
        ]);
        Race(
            "ingest multistream dump",
            () => Ingest("dump.xml.bz2"),
            ("gensim, 2 processes", () => Stack("dump", "dump.xml.bz2")),
            ("lbzip2 -n2, unpacking only", () => Run("lbzip2", "-n2", "--test", "dump.xml.bz2"))
        );
    }

    private void Similarity()
    {
        Ingest(articles);
        Race(
            "stats, exact similarity",
            () => Ours("stats", "tables"),
            ("SciPy sparse product", () =>
                Run(Python, Path.Join(peers, "python_stack.py"), "extractor", articles, StopList(), "--similarity")
                    .Reported("similarity_seconds")
            )
        );
    }

    private void Generate()
    {
        Run("g++", "-O3", "-march=native", "-std=c++17", Path.Join(peers, "generator_baseline.cpp"), "-o", "baseline");
        Race(
            "generate --preset wiki",
            () => Wiki(),
            ("C++, writing nothing", () =>
                Run("./baseline", "588639", "100000", "5.2", "1.45", "0.005", "1").Reported("seconds")
            )
        );
    }

    /// <summary>Generated text in ten labelled parts stands in for the paper's Wiki set, so that every model applies.</summary>
    private void WholeRun()
    {
        Wiki("--text", "wiki.txt");
        foreach (var (part, lines) in File.ReadLines(Path.Join(scratch, "wiki.txt")).Chunk(10_000).Index())
            File.WriteAllLines(
                Path.Join(Directory.CreateDirectory(Path.Join(scratch, "labelled", $"part{part}")).FullName, "text"),
                lines
            );
        Print("run, Wiki size, once", Ours("run", "labelled", "--format", "lines", "-o", "run"));
    }

    private void Scale()
    {
        var atPaperSize = Steps("100000");
        foreach (var (index, (name, large)) in Steps("1000000").Index())
            Print($"{name}, Wiki size", atPaperSize[index].Median, "ten times the size", large);

        (string Name, Timed Median)[] Steps(string documents) =>
            [
                ("generate --text", Repeat(() => Wiki("--documents", documents, "--text", "wiki.txt"))),
                ("ingest", Repeat(() => Ingest("wiki.txt", "--format", "lines"))),
                ("stats", Repeat(() => Ours("stats", "tables"))),
            ];
    }

    private void Extremes()
    {
        Race(
            "generate z = 0, 3.7 M tokens",
            () => Wiki("--z", "0", "--documents", "10000"),
            ("ten times the size", () => Wiki("--z", "0"))
        );
        Race("generate one 1 M-token document", () => OneDocument(1e6), ("ten times the size", () => OneDocument(1e7)));

        Timed OneDocument(double tokens) => Wiki("--documents", "1", "--sigma2", "0", "--mu", $"{Math.Log(tokens)}");
    }

    private void Nesting()
    {
        Race("nested and unclosed markup", () => Markup(20_000), ("ten times the size", () => Markup(200_000)));

        Timed Markup(int depth)
        {
            string folder = Directory.CreateDirectory(Path.Join(scratch, "markup")).FullName;
            foreach (
                var (index, html) in new[]
                {
                    "<div>",
                    "<b><table>",
                    "<a x='",
                    "<!--",
                    "<title>",
                    "&#1",
                    "<script><!--<script>",
                }.Index()
            )
                File.WriteAllText(Path.Join(folder, $"{index}.html"), "fig " + Nest(html));
            string[] wikitexts =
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
            File.WriteAllText(
                Path.Join(folder, "dump"),
                $"<mediawiki>{string.Concat(wikitexts.Select(text => $"<page><revision><text>{Nest(text).Replace("<", "&lt;")}{Nest("]]")}</text></revision></page>"))}</mediawiki>"
            );
            return Ingest("markup");

            string Nest(string opening) => string.Concat(Enumerable.Repeat(opening, depth));
        }
    }

    /// <summary>Runs take turns, so that a slow spell of the machine falls on all of them.</summary>
    private void Race(string work, Func<Timed> ours, params (string Name, Func<Timed> Run)[] others)
    {
        Func<Timed>[] all = [ours, .. others.Select(other => other.Run)];
        var rounds = Enumerable.Range(0, repeats).Select(_ => Array.ConvertAll(all, run => run())).ToList();
        foreach (var (index, other) in others.Index())
            Print(
                work,
                Timed.Median([.. rounds.Select(round => round[0])]),
                other.Name,
                Timed.Median([.. rounds.Select(round => round[index + 1])])
            );
    }

    private static void Print(string work, Timed ours, string against = "", Timed? other = null) =>
        Console.WriteLine(
            $"{work,-34}{ours.Seconds,9:F2}{ours.Megabytes,7:F0}  {against,-26}{other?.Seconds,9:F2}{other?.Megabytes,7:F0}{other?.Seconds / ours.Seconds,8:F2}".TrimEnd()
        );

    private Timed Repeat(Func<Timed> run) => Timed.Median([.. Enumerable.Range(0, repeats).Select(_ => run())]);

    private Timed Ingest(params string[] arguments) => Fresh("tables", ["ingest", .. arguments]);

    private Timed Wiki(params string[] arguments) => Fresh("generated", ["generate", "--preset", "wiki", .. arguments]);

    /// <summary>Nothing is left to reuse, and removing the last run's output is not timed.</summary>
    private Timed Fresh(string output, string[] arguments)
    {
        Run(["rm", "-rf", output, .. arguments.SkipWhile(argument => argument != "--text").Skip(1).Take(1)]);
        return Ours([.. arguments, "-o", output]);
    }

    private Timed Ours(params string[] arguments) => Run([tool, .. arguments, "--quiet"]);

    private Timed Stack(string kind, string input) =>
        Run(Python, Path.Join(peers, "python_stack.py"), kind, input, StopList()).Reported("ingest_seconds");

    /// <summary>The peer gets the tool's own English list, which is embedded in Lucene.</summary>
    private string StopList()
    {
        var lucene = System.Reflection.Assembly.LoadFile(Path.GetFullPath("bin/Lucene.Net.Analysis.Common.dll"));
        using var list = new StreamReader(
            lucene.GetManifestResourceStream("Lucene.Net.Analysis.Common.Analysis.Snowball.english_stop.txt")!
        );
        string path = Path.Join(scratch, "stop-words");
        File.WriteAllLines(path, list.ReadToEnd().Split('\n').Select(line => line.Split('|')[0]));
        return path;
    }

    private Timed Run(params string[] command) => Timed.Run(scratch, command);
}
