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
        Description =
            "Hide all words and labels. This defeats an engine's stemmer and stop list, so queries find too much. "
            + "Prefer the default, which hides the rare words.",
    };
    private static readonly Flag MinDocuments = GenerateVerb.MinDocuments with
    {
        Description = "Replace long numbers, and words in fewer than N documents; 1 keeps every word. Default: 5.",
    };
    private static readonly Flag PartMib = GenerateVerb.PartMib with
    {
        Description = "Cut the documents into files of at most N MiB.",
    };

    public static readonly Verb Verb = new(
        "twin",
        "A synthetic test collection that can stand in for a corpus in a search engine.",
        "twin my-documents --scale 10 -o collection",
        new("INPUT", "Files, folders or archives; or one folder of tables.", 1),
        [
            Flags.Output,
            Scale,
            Documents,
            Queries,
            Layout,
            PartMib,
            MinDocuments,
            Pseudo,
            .. IngestFlags.OfReading,
            .. Flags.Common,
        ],
        Run
    );

    private static void Run(Settings settings)
    {
        var usual = new TwinOptions();
        var options = new TwinOptions
        {
            Scale = settings.Number<double>(Scale),
            Documents = settings.Number<long>(Documents),
            Queries = settings.Number<int>(Queries) ?? usual.Queries,
            MinDocuments = settings.Number<int>(MinDocuments) ?? usual.MinDocuments,
            PartMib = settings.Number<double>(PartMib),
            PseudoWords = settings.IsOn(Pseudo),
            Layout = GenerateVerb.ReadLayout(settings) ?? usual.Layout,
            Ingest = IngestFlags.ReadUnlessTables(settings, settings.Operands) ?? usual.Ingest,
        };
        var result = settings.Call(
            (job, stop) => Corpus.TwinAsync(settings.Operands, settings.Output, options, job, stop)
        );
        Summaries.Print(settings, result, () => Results.OfTwin(result) + CollectionSummary.OfTwin(result, options));
    }
}
