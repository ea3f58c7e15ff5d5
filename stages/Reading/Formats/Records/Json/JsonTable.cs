using System.Buffers;
using System.Net;
using System.Text;
using System.Text.Unicode;
using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>
/// Turns the records of one JSON file into documents. The keys of the first few decide the text column.
/// </summary>
internal sealed class JsonTable(OpenInput input)
{
    // Twitter cuts a long tweet or a retweet short, and keeps the whole under one of these keys.
    private static readonly string[] WholeTweets =
    [
        "retweeted_status.extended_tweet.full_text",
        "retweeted_status.full_text",
        "retweeted_status.text",
        "extended_tweet.full_text",
        "note_tweet.text",
    ];

    // Whether each has held a string.
    private readonly OrderedDictionary<string, bool> earlyKeys = [];
    private readonly ColumnSizes sizes = new();
    private readonly WikimediaRecords wikimedia = new(input);
    private readonly JsonScanner scanner = new();
    private readonly ArrayBufferWriter<byte> unescaped = new();
    private List<string> knownNames = [];
    private string[]? textNames;
    private Columns? columns;
    private int[] textCandidates = [];
    private bool mayBeFromWikimedia;

    /// <summary>The first record may lack a key, so the choice of columns looks at those in the head.</summary>
    public void NoteKeys(ReadOnlyMemory<byte> json)
    {
        using var record = Utf8.IsValid(json.Span) ? JsonRecord.Parse(json) : null;
        if (record is not null && !WikimediaRecords.IsIndexLine(record))
            NoteKeys(record);
    }

    /// <summary>Null if the value is neither an object nor a string.</summary>
    public InputItem? Describe(ReadOnlyMemory<byte> json, long number)
    {
        using var record = scanner.Read(json);
        if (record is not null)
            return Describe(record, number);
        if (JsonRecord.ParseString(json) is { } text)
            return input.Document(input.File.SourceOf(number), ContentKind.Field, Encoding.UTF8.GetBytes(text));
        return null;
    }

    public InputWarning[] Doubts() => textNames is [var guessed] ? sizes.Doubts(guessed, input) : wikimedia.Doubts();

    private void NoteKeys(JsonRecord record)
    {
        foreach (var (name, value) in record.Names.Zip(record.Values))
            earlyKeys[name] = earlyKeys.GetValueOrDefault(name) || value.IsString;
    }

    private InputItem Describe(JsonRecord record, long number)
    {
        bool hasKnownKeys =
            columns is not null && (record.Names == knownNames || record.Names.SequenceEqual(knownNames));
        if ((!hasKnownKeys || mayBeFromWikimedia) && AsWikimedia(record, number) is { } item)
            return item;
        if (!hasKnownKeys)
            FindColumns(record);

        var found = WithFilledText(record, columns!);
        if (!mayBeFromWikimedia || !WikimediaRecords.IsCirrus(record))
            Measure(record, found);
        if (found.Texts.Length == 0)
            return new SkippedInput(Reasons.NoTextField);

        unescaped.ResetWrittenCount();
        var document = found.Describe(
            column => record.Values[column].Utf8Text(unescaped),
            record.Single,
            record.Text,
            number,
            input
        );
        return IsFromWikiExtractor(record) ? AsExtracted(document) : document;
    }

    /// <summary>Null for a record that is read like any other.</summary>
    private InputItem? AsWikimedia(JsonRecord record, long number)
    {
        if (WikimediaRecords.IsIndexLine(record))
            return new SkippedInput(Reasons.IndexLine);
        if (WikimediaRecords.IsInOtherNamespace(record))
            return new SkippedInput(Reasons.OtherNamespace);
        if (WikimediaRecords.IsRedirect(record))
            return new SkippedInput(Reasons.Redirect);
        bool isArticle = WikimediaRecords.IsEnterprise(record) && input.Options.TextColumns.Count == 0;
        return isArticle ? wikimedia.Article(record, number) : null;
    }

    /// <summary>Settles all that depends on the keys alone.</summary>
    private void FindColumns(JsonRecord record)
    {
        textNames ??= ChooseTexts(record);
        columns = Columns.Find(record.Names, textNames, input.Options);
        textCandidates = input.Options.TextColumns.Count == 0 ? TextCandidates(record, columns) : [];
        mayBeFromWikimedia = WikimediaRecords.HasKeysOfArticle(record);
        knownNames = record.Names;
    }

    /// <summary>The keys that may hold a record's text, the best first.</summary>
    private static int[] TextCandidates(JsonRecord record, Columns guessed)
    {
        int[] all =
        [
            .. WholeTweets.Select(name => record.Names.IndexOf(name)),
            .. guessed.Texts,
            record.Names.IndexOf("full_text"),
        ];
        return [.. all.Where(column => column >= 0).Distinct()];
    }

    /// <summary>Only one candidate counts, and an empty one does not hide the next.</summary>
    private Columns WithFilledText(JsonRecord record, Columns guessed)
    {
        if (textCandidates.AsSpan().SequenceEqual(guessed.Texts) || textCandidates.Length == 0)
            return guessed;
        int filled = Array.FindIndex(textCandidates, column => !string.IsNullOrWhiteSpace(record.Text(column)));
        return guessed with { Texts = [textCandidates[Math.Max(0, filled)]] };
    }

    private void Measure(JsonRecord record, Columns found)
    {
        for (int column = 0; column < record.Names.Count; column++)
        {
            var value = record.Values[column];
            if (found.Texts.Contains(column))
                sizes.Add(textNames![0], value.Raw.Length);
            else if (value.HoldsProse)
                sizes.Add(record.Names[column], value.Raw.Length);
        }
    }

    private string[] ChooseTexts(JsonRecord first)
    {
        NoteKeys(first);
        string[] names = [.. earlyKeys.Keys];
        string[] textual = Array.FindAll(names, name => earlyKeys[name]);
        return Array.ConvertAll(Columns.Choose(names, textual, input).Texts, column => names[column]);
    }

    private bool IsFromWikiExtractor(JsonRecord record) =>
        input.Options.Format == InputFormat.WikiExtractor
        || record.Single("url")?.Contains("curid=", StringComparison.Ordinal) == true;

    private RawDocument AsExtracted(RawDocument document)
    {
        // A user who names the title as text wants it.
        bool keepsTitle = columns!.Texts.Contains(columns.Title);
        string title = keepsTitle ? "" : WebUtility.HtmlDecode(document.Title ?? "");
        return document with
        {
            Kind = ContentKind.Extracted,
            Content = WikiExtractorReader.WithoutTitle(document.Content, title),
        };
    }
}
