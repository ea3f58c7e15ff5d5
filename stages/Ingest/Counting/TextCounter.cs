using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Takes a document from its plain text on: it finds its terms and its keys, cuts it and counts the pieces. One for each
/// worker, as its tools keep their buffers from one document to the next.
/// </summary>
internal sealed class TextCounter(WordAnalyser analyser, CountingOptions options)
{
    private readonly TokenCounter counter = new(options.KeepsTokens);
    private readonly MinHash? minHash = options.SignsText ? new() : null;

    // For words that are counted only to say how many a step has taken.
    private readonly Tally unheeded = new();

    public Tokenizer Tokenizer { get; } = new(analyser);

    /// <summary>The next documents are kept in this pooled array, as far as they fit. The caller returns it.</summary>
    public int[] RentRoom() => counter.RentRoom();

    /// <inheritdoc cref="CountedBatch(BatchNote, TokenCounter, VocabularyBuilder, long)" path="/param"/>
    public CountedBatch NewBatch(BatchNote note, long leastFirstOrdinal, long inputBytes) =>
        new(note, counter, analyser.Terms, leastFirstOrdinal) { InputBytes = inputBytes };

    /// <summary>The tokens that the tables would have of a text.</summary>
    public long TokensIn(TextBuffer text) => options.RunLengths.RunsIn(Tokenizer.Tokenize(text, unheeded).Length);

    /// <summary>Adds a whole text to a batch, unless it is too short. Returns the same as <see cref="TokensIn"/>.</summary>
    public long Count(DocumentInfo info, TextBuffer text, CountedBatch batch, Tally tally)
    {
        var tokens = TokensOf(text, tally);
        long inTables = options.RunLengths.RunsIn(tokens.Length);
        if (tokens.Length < options.MinLength)
        {
            batch.Tally.Skip(Reasons.TooShort);
            batch.Tally.Takings.Drop(Takings.MinLength, inTables);
            batch.Note.Dropped.Add(new DroppedDocument(info.Source, info.Title, Takings.MinLength, Reasons.TooShort));
            return inTables;
        }

        info = WithKeys(info, text);
        if (options.PieceLength is { } length && tokens.Length > length)
            new TextCutter(length).Add(info, tokens, TextOf(text), PlacesIn(text), isLast: true, batch.Count);
        else
            batch.Count(info, tokens, TextOf(text));
        return inTables;
    }

    /// <summary>The description, with what the corpus steps will need to know of the text.</summary>
    public DocumentInfo WithKeys(DocumentInfo info, TextBuffer text) =>
        info with
        {
            TextHash = options.HashesText ? Copies.HashOf(text.Span) : default,
            Signature = minHash?.SignatureOf(text.Span),
            LineHashes = options.HashesLines ? RepeatedLines.HashesOf(text.Span) : null,
        };

    public ReadOnlySpan<int> TokensOf(TextBuffer text, Tally tally)
    {
        if (options.FindsTerms)
            return Tokenizer.Tokenize(text, tally);
        tally.Clues.Words += RoughWordsIn(text);
        return [];
    }

    /// <summary>Good enough to tell a file that was misread. The text must be tidy.</summary>
    public static int RoughWordsIn(TextBuffer text) =>
        text.Length == 0 ? 0 : 1 + text.Span.Count(' ') + text.Span.Count('\n');

    /// <summary>Nothing, unless text is kept.</summary>
    public ReadOnlySpan<char> TextOf(TextBuffer text) => options.KeepsText ? text.Span : [];

    public List<Slice> PlacesIn(TextBuffer text) => options.KeepsText ? Tokenizer.Locate(text) : [];
}
