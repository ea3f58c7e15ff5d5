using CorpusPipeline.Jobs;
using CorpusPipeline.Reading.Formats;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>The flags behind <see cref="IngestOptions"/>.</summary>
internal static class IngestFlags
{
    public static readonly Flag StopWords = new(
        "--stop-words",
        "LIST",
        "A language, none, or a file of words. Default: the language's."
    );
    public static readonly Flag Metadata = new(
        "--metadata",
        "FILE",
        "Join a table to the documents, by file name or id."
    );
    public static readonly Flag Templates = new(
        "--templates",
        "FILE",
        "Further rows that say what wiki templates print."
    );
    private static readonly Flag Format = new("--format", "NAME", $"{FormatNames}. Default: from the content.");
    private static readonly Flag Language = new(
        "--language",
        "NAME",
        "A language, or auto. Sets the stemmer, stop words and spelling rules. Default: english."
    );
    private static readonly Flag Stemmer = new(
        "--stemmer",
        "NAME",
        "porter2, porter, none, or a language. Default: the language's; porter2 for English."
    );
    private static readonly Flag KeepNumbers = new(
        "--keep-numbers",
        null,
        "Digits belong to words instead of parting them."
    );
    private static readonly Flag DropAddresses = new("--drop-addresses", null, "Leave out URLs and mail addresses.");
    private static readonly Flag MainText = new(
        "--main-text",
        null,
        "Keep only the main text of a web page, without menus, banners and footers."
    );
    private static readonly Flag Chunk = new("--chunk", "N", "Cut longer documents into pieces of N tokens.");
    private static readonly Flag Ngrams = new(
        "--ngrams",
        "N",
        "Count runs of N terms, or of each length in a range such as 1-3."
    )
    {
        CostsMemory = true,
    };
    private static readonly Flag KeepOrder = new(
        "--keep-order",
        null,
        "Also write tokens.parquet: each document's terms in order."
    );
    private static readonly Flag KeepText = new(
        "--keep-text",
        null,
        "Also write texts.parquet: each document's plain text."
    );
    private static readonly Flag Sample = new("--sample", "N", "Keep a uniform sample of N documents.")
    {
        CostsMemory = true,
    };
    private static readonly Flag Dedupe = new("--dedupe", null, "Drop documents whose text equals an earlier one's.");
    private static readonly Flag LabelDepth = new(
        "--label-depth",
        "N",
        "Folder or topic levels in a label. Default: 1."
    );
    private static readonly Flag TextColumn = new(
        "--text-column",
        "NAME",
        "The column or key that holds the text. May be repeated."
    )
    {
        Repeats = true,
    };
    private static readonly Flag LabelColumn = new("--label-column", "NAME", "The column or key that holds the label.");
    private static readonly Flag IdColumn = new("--id-column", "NAME", "The column or key that identifies a document.");
    private static readonly Flag KeepColumn = new(
        "--keep-column",
        "NAME",
        "Carry a column or key into the documents table. May be repeated."
    )
    {
        Repeats = true,
    };
    private static readonly Flag Record = new("--record", "NAME", "The XML element that is a document.");
    private static readonly Flag NoHeader = new(
        "--no-header",
        null,
        "CSV has no header row; columns are named 1, 2, ..."
    );
    private static readonly Flag NoQuotes = new(
        "--no-quotes",
        null,
        "Quotation marks in CSV or TSV are ordinary text."
    );
    private static readonly Flag Charset = new("--encoding", "NAME", "The charset of text that is not Unicode.");
    private static readonly Flag Exclude = new(
        "--exclude",
        "PATTERN",
        "Leave out matching files and folders. May be repeated."
    )
    {
        Repeats = true,
    };
    private static readonly Flag SkipDamaged = new(
        "--skip-damaged",
        null,
        "Keep what is whole of damaged files, and list the rest."
    );
    private static readonly Flag MaxDocumentMib = new("--max-document-mib", "N", "Skip larger documents. Default: 64.")
    {
        CostsMemory = true,
    };
    private static readonly Flag MaxWordLength = new("--max-word-length", "N", "Skip longer words. Default: 100.");

    public static readonly Flag[] All =
    [
        Format,
        Language,
        Stemmer,
        StopWords,
        KeepNumbers,
        DropAddresses,
        MainText,
        Templates,
        Chunk,
        Ngrams,
        KeepOrder,
        KeepText,
        Sample,
        Dedupe,
        .. CleaningFlags.All,
        LabelDepth,
        TextColumn,
        LabelColumn,
        IdColumn,
        KeepColumn,
        Metadata,
        Record,
        NoHeader,
        NoQuotes,
        Charset,
        Exclude,
        SkipDamaged,
        MaxDocumentMib,
        MaxWordLength,
    ];

    /// <summary>All but those that say what a term is.</summary>
    public static readonly Flag[] OfReading =
    [
        .. All.Except([Stemmer, StopWords, KeepNumbers, Ngrams, KeepOrder, KeepText, KeepColumn]),
    ];

    private static string FormatNames =>
        Show.List([.. FormatReaders.All.Select(reader => Names.Of(reader.Format))], "or");

    /// <summary>Null if the inputs are tables, which these flags cannot change.</summary>
    public static IngestOptions? ReadUnlessTables(Settings settings, IReadOnlyList<string> inputs)
    {
        if (inputs.Count == 0 || !inputs.All(OpenCorpora.AreTables))
            return Read(settings);
        return Array.Find(All, settings.IsOnCommandLine) is { } flag
            ? throw new SettingException($"{flag.Name} is for raw text, and these are tables. It needs a new ingest.")
            : null;
    }

    public static IngestOptions Read(Settings settings)
    {
        var usual = new IngestOptions { Language = settings.Text(Language) };
        var options = new IngestOptions
        {
            Format = settings.Choice<InputFormat>(Format) ?? usual.Format,
            Language = usual.Language,
            Stemmer = settings.Text(Stemmer) ?? usual.Stemmer,
            StopWords = settings.Text(StopWords) ?? usual.StopWords,
            KeepNumbers = settings.IsOn(KeepNumbers),
            DropAddresses = settings.IsOn(DropAddresses),
            MainText = settings.IsOn(MainText),
            Templates = settings.Text(Templates),
            Chunk = settings.Number<int>(Chunk),
            Ngrams = settings.Text(Ngrams) is { } range ? NgramRange.Parse(range) : null,
            KeepOrder = settings.IsOn(KeepOrder),
            KeepText = settings.IsOn(KeepText),
            Sample = settings.Number<int>(Sample),
            Dedupe = settings.IsOn(Dedupe),
            LabelDepth = settings.Number<int>(LabelDepth) ?? usual.LabelDepth,
            TextColumns = settings.List(TextColumn),
            LabelColumn = settings.Text(LabelColumn),
            IdColumn = settings.Text(IdColumn),
            KeepColumns = [.. settings.List(KeepColumn).Distinct()],
            ColumnsAreFromConfig = !Array.Exists(
                [TextColumn, LabelColumn, IdColumn, KeepColumn],
                settings.IsOnCommandLine
            ),
            Metadata = settings.Text(Metadata),
            Record = settings.Text(Record),
            NoHeader = settings.IsOn(NoHeader),
            NoQuotes = settings.IsOn(NoQuotes),
            Encoding = settings.Text(Charset),
            Exclude = settings.List(Exclude),
            SkipDamaged = settings.IsOn(SkipDamaged),
            MaxDocumentMib = settings.Number<int>(MaxDocumentMib) ?? usual.MaxDocumentMib,
            MaxWordLength = settings.Number<int>(MaxWordLength) ?? usual.MaxWordLength,
        };
        return CleaningFlags.AddTo(options, settings);
    }
}
