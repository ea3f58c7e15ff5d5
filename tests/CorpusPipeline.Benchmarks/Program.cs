namespace CorpusPipeline.Benchmarks;

/// <summary>
/// Runs whole processes, ours and each peer's, on the same input. Arguments choose benchmarks by name.
/// </summary>
internal static class Program
{
    private static int Main(string[] chosen)
    {
        string corpora = Environment.GetEnvironmentVariable("CORPORA") ?? "data/corpora";
        var scratch = Directory.CreateTempSubdirectory("corpus-bench-");
        try
        {
            int repeats = int.TryParse(Environment.GetEnvironmentVariable("REPEATS"), out int given) ? given : 3;
            var all = Benchmarks(new Track(scratch.FullName, repeats), Path.GetFullPath(corpora));
            if (chosen.Except(all.Keys).FirstOrDefault() is { } unknown)
                throw new InvalidOperationException(
                    $"'{unknown}' is not a benchmark. Choose from: {string.Join(' ', all.Keys)}."
                );
            Console.WriteLine(
                $"Medians of {repeats} runs on {Environment.ProcessorCount} cores. The ratio is the other's time over ours."
            );
            Console.WriteLine(
                $"{"Work",-34}{"Seconds",9}{"MB",7}  {"Against",-26}{"Seconds",9}{"MB",7}{"Ratio",8}"
            );
            foreach (var (_, run) in all.Where(benchmark => chosen.Length == 0 || chosen.Contains(benchmark.Key)))
                run();
            return 0;
        }
        catch (InvalidOperationException failure)
        {
            Console.Error.WriteLine(failure.Message);
            return 1;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static OrderedDictionary<string, Action> Benchmarks(Track track, string corpora)
    {
        var inputs = new Inputs(track, corpora);
        var peers = new Peers(track, inputs);
        var own = new OwnWork(track, inputs);
        var scaling = new Scaling(track);
        var cleaning = new Cleaning(track, inputs);
        var order = new WordOrder(track, inputs);
        return new()
        {
            ["engines"] = new Engines(track, inputs).Run,
            ["run"] = own.Run,
            ["last-release"] = own.AgainstLastRelease,
            ["text"] = own.Text,
            ["main-text"] = own.MainText,
            ["near-duplicates"] = cleaning.NearCopies,
            ["datasketch"] = cleaning.AgainstDatasketch,
            ["clean"] = cleaning.All,
            ["installed"] = own.Installed,
            ["html"] = peers.Html,
            ["html-today"] = peers.TodaysHtml,
            ["extractor"] = peers.Extractor,
            ["bigrams"] = peers.Bigrams,
            ["dump"] = peers.Dump,
            ["cores"] = new Cores(track, inputs).Run,
            ["similarity"] = peers.Similarity,
            ["generate"] = peers.Generate,
            ["twin"] = peers.Twin,
            ["twin-speed"] = order.Speed,
            ["twin-order"] = order.Closeness,
            ["twin-search"] = new SearchEngine(track, inputs).Run,
            ["twin-opensearch"] = new OpenSearch(track, inputs).Sizes,
            ["twin-load"] = new OpenSearch(track, inputs).Load,
            ["scale"] = scaling.Stages,
            ["scale-select"] = scaling.Selections,
            ["parts"] = new PartsMerge(track).Run,
            ["parts-vocabulary"] = new PartsMerge(track).RunOnLargeVocabulary,
            ["scale-fit"] = scaling.Fits,
            ["scale-run"] = scaling.WholeRun,
            ["wikipedia"] = () => scaling.EnglishWikipedia(inputs.Articles),
            ["extremes"] = scaling.Extremes,
            ["nesting"] = scaling.Nesting,
            ["recovery"] = new Recovery(arguments => track.Tool(Track.Ordinary, arguments)).Run,
        };
    }
}
