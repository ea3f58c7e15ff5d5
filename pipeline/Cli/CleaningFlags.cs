namespace CorpusPipeline.Cli;

/// <summary>Those of the <see cref="IngestFlags"/> that clean a crawl.</summary>
internal static class CleaningFlags
{
    private static readonly Flag Clean = new(
        "--clean",
        null,
        "Short for --main-text, --drop-repeated-lines, --dedupe and --near-duplicates, which act in that order."
    );

    private static readonly Flag DropRepeatedLines = new(
        "--drop-repeated-lines",
        null,
        "Remove lines that many documents of one site have."
    );

    private static readonly Flag LineThreshold = new(
        "--line-threshold",
        "N",
        "A line is repeated if at least N documents have it. Default: 5."
    );

    private static readonly Flag NearDuplicates = new(
        "--near-duplicates",
        null,
        "Drop documents whose runs of five words are much the same as an earlier one's."
    );

    private static readonly Flag NearThreshold = new(
        "--near-threshold",
        "X",
        "The Jaccard similarity from which they go, from 0.5 to 1. Default: 0.8."
    );

    private static readonly Flag MinLength = new("--min-length", "N", "Drop documents with fewer than N tokens.");

    private static readonly Flag DetectLanguage = new(
        "--detect-language",
        null,
        "Give each document a column language."
    );

    private static readonly Flag OnlyLanguage = new(
        "--only-language",
        "NAME",
        "Do that, and drop documents that are clearly in another language."
    );

    public static readonly Flag[] All =
    [
        Clean,
        DropRepeatedLines,
        LineThreshold,
        NearDuplicates,
        NearThreshold,
        MinLength,
        DetectLanguage,
        OnlyLanguage,
    ];

    public static IngestOptions AddTo(IngestOptions options, Settings settings) =>
        options with
        {
            Clean = settings.IsOn(Clean),
            DropRepeatedLines = settings.IsOn(DropRepeatedLines),
            LineThreshold = settings.Number<int>(LineThreshold),
            NearDuplicates = settings.IsOn(NearDuplicates),
            NearThreshold = settings.Number<double>(NearThreshold),
            DetectLanguage = settings.IsOn(DetectLanguage),
            OnlyLanguage = settings.Text(OnlyLanguage),
            MinLength = settings.Number<int>(MinLength),
        };
}
