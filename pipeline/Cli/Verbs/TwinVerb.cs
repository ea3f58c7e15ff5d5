using CorpusPipeline.Jobs;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Cli;

internal static class TwinVerb
{
    private static readonly Flag Scale = new(
        "--scale",
        "X",
        "Write X times as many documents as the corpus has. Default: 1."
    );
    private static readonly Flag Documents = new("--documents", "N", "Write N documents instead.");
    private static readonly Flag Queries = new(
        "--queries",
        "N",
        "Write N queries, a third of them phrases. Default: 1000."
    );
    private static readonly Flag Layout = GenerateVerb.Layout with
    {
        Description = "beir (default), anserini, or bulk for Elasticsearch and OpenSearch.",
    };
    private static readonly Flag Pseudo = GenerateVerb.Pseudo with
    {
        Description = "Hide the corpus's words and the names of its labels.",
    };

    public static readonly Verb Verb = new(
        "twin",
        "A synthetic test collection that can stand in for a corpus in a search engine.",
        "twin my-documents --scale 10 -o collection",
        new("INPUT", "Files, folders or archives; or one folder of tables.", 1),
        [Flags.Output, Scale, Documents, Queries, Layout, Pseudo, .. IngestFlags.OfReading, .. Flags.Common],
        Run
    );

    private static void Run(Settings settings)
    {
        AnalysisVerbs.RefuseIngestFlagsForTables(settings);
        var options = new TwinOptions(
            settings.Number<double>(Scale),
            settings.Number<long>(Documents),
            settings.Number<int>(Queries) ?? CollectionJob.UsualQueries,
            settings.IsOn(Pseudo),
            GenerateVerb.ReadLayout(settings) ?? SearchLayout.Beir
        );

        // A search engine does its own stemming and has its own stop words.
        var reading = IngestFlags.Read(settings) with
        {
            Stemmer = Stemmers.None,
            StopWords = StopWords.None,
            KeepNumbers = true,
            KeepOrder = true,
        };
        var result = settings.Work(job => new TwinJob(options, settings.Output, job).Run(settings.Operands, reading));
        Summaries.Print(settings, result, () => Results.OfTwin(result));
    }
}
