namespace CorpusPipeline.Cli;

/// <summary>The flags that several commands share.</summary>
internal static class Flags
{
    public static readonly Flag Output = new("--output", "DIR", "The output folder.") { Alias = "-o" };
    public static readonly Flag Config = new("--config", "FILE", "A TOML file of inputs and options. Flags beat it.");
    public static readonly Flag Seed = new("--seed", "N", "Fixes every random choice. Default: 1.");
    public static readonly Flag Threads = new("--threads", "N", "Workers for each stage. Default: all cores.")
    {
        CostsMemory = true,
    };
    public static readonly Flag Json = new("--json", null, "Print the result as JSON.");
    public static readonly Flag Quiet = new("--quiet", null, "No progress and no remarks.") { Alias = "-q" };
    public static readonly Flag Overwrite = new("--overwrite", null, "Replace earlier results, and nothing else.");
    public static readonly Flag[] Common = [Seed, Threads, Json, Quiet, Overwrite];

    private static readonly Flag CommonShare = new(
        "--common-share",
        "X",
        "Share of tokens made by common terms. Default: 0.71."
    );
    private static readonly Flag RareShare = new(
        "--rare-share",
        "X",
        "Share of tokens made by rare terms. Default: 0.08."
    );
    private static readonly Flag SimilarityDocuments = new(
        "--similarity-documents",
        "N",
        "Similarity is exact up to N documents, then sampled. Default: 50000."
    )
    {
        CostsMemory = true,
    };
    private static readonly Flag XMin = new(
        "--x-min",
        "N",
        "Fit Zipf's α to the terms of frequency N or more. Default: the N that fits best."
    );
    public static readonly Flag Top = new(
        "--top",
        "N",
        "List the N most frequent terms, and N key terms each way. Default: 20."
    );
    public static readonly Flag ByLabel = new(
        "--by-label",
        null,
        "Also measure each label, and compare them at equal size."
    );
    private static readonly Flag Unit = new(
        "--unit",
        "COLUMN",
        "Documents with one value here are one unit of chance. Default: site if there are 30, else document."
    );
    private static readonly Flag Name = new(
        "--name",
        "NAME",
        "What a report calls a corpus. Repeat it for each, in order."
    )
    {
        Repeats = true,
    };
    public static readonly Flag[] Statistics =
    [
        Top,
        ByLabel,
        Unit,
        Name,
        XMin,
        CommonShare,
        RareShare,
        SimilarityDocuments,
    ];

    public static StatisticsOptions ReadStatistics(Settings settings)
    {
        var usual = new StatisticsOptions();
        return new()
        {
            Top = settings.Number<int>(Top),
            ByLabel = settings.IsOn(ByLabel),
            Unit = settings.Text(Unit),
            Names = settings.List(Name) is { Count: > 0 } names ? names : null,
            XMin = settings.Number<long>(XMin),
            CommonShare = settings.Number<double>(CommonShare) ?? usual.CommonShare,
            RareShare = settings.Number<double>(RareShare) ?? usual.RareShare,
            SimilarityDocuments = settings.Number<int>(SimilarityDocuments) ?? usual.SimilarityDocuments,
        };
    }
}
