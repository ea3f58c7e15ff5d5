using System.Text.Json.Serialization;
using CorpusPipeline.Ingest;
using CorpusPipeline.Reading;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline;

/// <summary>How documents are read and turned into terms.</summary>
public sealed partial record IngestOptions
{
    private const int LargestDocumentMib = 512;
    private const int LongestWord = 10_000;

    private const string EncodingAdvice = "Use a name such as windows-1251 or shift_jis; UTF-16 is found without it.";

    /// <summary>The format of every input file. By default each file's content decides.</summary>
    public InputFormat Format { get; init; }

    /// <summary>
    /// A language or <c>auto</c>. It sets the stemmer, the stop list and the spelling rules. Null means English.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Language { get; init; }

    /// <summary>
    /// <c>porter2</c>, <c>porter</c>, <c>none</c>, a language, or <c>auto</c> for that of <see cref="Language"/>.
    /// </summary>
    public string Stemmer
    {
        get => field ?? (Language is null ? "porter2" : TermOptions.Auto);
        init;
    }

    /// <summary>
    /// A language, <c>none</c>, a word list's path, or <c>auto</c> for the list of <see cref="Language"/>.
    /// </summary>
    public string StopWords
    {
        get => field ?? (Language is null ? "english" : TermOptions.Auto);
        init;
    }

    /// <summary>Whether digits belong to words instead of parting them.</summary>
    public bool KeepNumbers { get; init; }

    /// <summary>Leave out URLs and mail addresses.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool DropAddresses { get; init; }

    /// <summary>Keep only the main text of a web page, without menus, banners and footers.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool MainText { get; init; }

    /// <summary>The path of a file with further rows that say what wiki templates print.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Templates { get; init; }

    /// <summary>Cut longer documents into pieces of this many terms. Each piece is a document from then on.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Chunk { get; init; }

    /// <summary>Count runs of terms, joined by spaces, instead of single ones.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NgramRange? Ngrams { get; init; }

    /// <summary>Also write each document's terms in the order of its text, as <c>tokens.parquet</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool KeepOrder { get; init; }

    /// <summary>Also write each document's plain text, as <c>texts.parquet</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool KeepText { get; init; }

    /// <summary>Steps of your own. Each document goes through them in this order, once its markup is gone.</summary>
    [JsonIgnore]
    public IReadOnlyList<IDocumentStep> Steps { get; init; } = [];

    /// <summary>Keep a uniform sample of this many documents.</summary>
    public int? Sample { get; init; }

    /// <summary>Drop a document whose text equals an earlier one's, but for its spaces and line ends.</summary>
    public bool Dedupe { get; init; }

    /// <summary>How many folder or topic levels make a label.</summary>
    public int LabelDepth { get; init; } = 1;

    /// <summary>The column or key that holds the text, where it cannot be guessed.</summary>
    [JsonIgnore]
    public string? TextColumn
    {
        get => TextColumns.Count == 0 ? null : TextColumns[0];
        init => TextColumns = value is null ? [] : [value];
    }

    /// <summary>The same for several, whose texts are joined in this order.</summary>
    [JsonPropertyName("text_column")]
    [JsonConverter(typeof(OneOrManyConverter))]
    public IReadOnlyList<string> TextColumns
    {
        get => field ?? [];
        init;
    }

    /// <summary>The column or key that holds the label.</summary>
    public string? LabelColumn { get; init; }

    /// <summary>The column or key that identifies a document.</summary>
    public string? IdColumn { get; init; }

    /// <summary>Further columns, keys or fields to carry into the documents table, as text.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> KeepColumns
    {
        get => StoredKeepColumns ?? [];
        init => StoredKeepColumns = value.Count == 0 ? null : value;
    }

    /// <summary>The path of a table whose rows are joined to the documents, by file name or id.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Metadata { get; init; }

    /// <summary>The XML element that is a document, where it cannot be guessed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Record { get; init; }

    /// <summary>CSV and TSV files have no header row; their columns are named 1, 2 and so on.</summary>
    public bool NoHeader { get; init; }

    /// <summary>Quotation marks in CSV and TSV files are ordinary text.</summary>
    public bool NoQuotes { get; init; }

    /// <summary>The charset of text that is not Unicode. It overrides what files declare.</summary>
    public string? Encoding { get; init; }

    /// <summary>Wildcard patterns for files and folders to leave out of folders and archives.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>Keep what is whole of a damaged file and list the rest, instead of failing.</summary>
    public bool SkipDamaged { get; init; }

    /// <summary>Larger documents, after decompression, are skipped and counted.</summary>
    public int MaxDocumentMib { get; init; } = ReadingOptions.UsualDocumentMib;

    /// <summary>Longer words are skipped and counted.</summary>
    public int MaxWordLength { get; init; } = TermOptions.UsualMaxWordLength;

    // Left out when there are none, so that such a job keeps the fingerprint that earlier releases gave it.
    [JsonInclude]
    [JsonPropertyName("keep_column")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal IReadOnlyList<string>? StoredKeepColumns { get; init; }

    /// <inheritdoc cref="NamedColumn.IsFromConfig"/>
    internal bool ColumnsAreFromConfig { get; init; }

    internal void Validate()
    {
        SettingException.Require(Enum.IsDefined(Format), $"{Format} is not an input format.");
        SettingException.Require(Sample is null or > 0, $"⟦Sample⟧ must be at least 1, not {Sample}.");
        SettingException.Require(Chunk is null or > 0, $"⟦Chunk⟧ must be at least 1, not {Chunk}.");
        Ngrams?.Validate();
        ValidateCleaning();
        ForSteps.Validate();
        SettingException.Require(Record?.Trim() is not "", $"⟦Record⟧ is empty.");
        SettingException.Require(!KeepColumns.Any(string.IsNullOrWhiteSpace), $"A name in ⟦KeepColumns⟧ is empty.");
        SettingException.Require(Metadata is not "", $"⟦Metadata⟧ is empty.");
        SettingException.Require(Templates is not "", $"⟦Templates⟧ is empty.");
        SettingException.Require(LabelDepth >= 0, $"⟦LabelDepth⟧ must be 0 or more, not {LabelDepth}.");
        SettingException.Require(
            MaxDocumentMib is >= 1 and <= LargestDocumentMib,
            $"⟦MaxDocumentMib⟧ must be from 1 to {LargestDocumentMib}, not {MaxDocumentMib}."
        );
        SettingException.Require(
            MaxWordLength is >= 1 and <= LongestWord,
            $"⟦MaxWordLength⟧ must be from 1 to {LongestWord}, not {MaxWordLength}."
        );
        SettingException.Require(
            Encoding is null || Charsets.Find(Encoding) is not null,
            $"⟦Encoding⟧ '{Encoding}' is unknown. {EncodingAdvice}"
        );
    }
}
