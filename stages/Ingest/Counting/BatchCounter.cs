using System.Runtime.CompilerServices;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Steps;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>
/// What one thread does to each document of a batch: it takes it through its steps, finds its terms, cuts it and counts
/// the pieces. Its tools keep their buffers from one document to the next.
/// </summary>
internal sealed class BatchCounter(
    StepChain steps,
    WordAnalyser analyser,
    CountingOptions options,
    CancellationToken cancellation
)
{
    // All threads share these. A text is forgotten along with its last part.
    private static readonly ConditionalWeakTable<DocumentPart, LongText> LongTexts = [];

    private readonly Tokenizer tokenizer = new(analyser);
    private readonly TokenCounter counter = new(options.KeepsTokens);

    /// <summary>The next documents are kept in this pooled array, as far as they fit. The caller returns it.</summary>
    public int[] RentRoom() => counter.RentRoom();

    /// <inheritdoc cref="CountedBatch(RawBatch, TokenCounter, VocabularyBuilder, long)" path="/param"/>
    public CountedBatch Count(RawBatch raw, long leastFirstOrdinal)
    {
        try
        {
            var batch = new CountedBatch(raw, counter, analyser.Terms, leastFirstOrdinal);
            foreach (var (index, document) in raw.Documents.Index())
            {
                EndFiles(raw, documentsCounted: index);
                if (options.TalliesApart)
                    CountWithOwnTally(document, batch);
                else
                    Count(document, batch, batch.Tally);
            }

            EndFiles(raw, raw.Documents.Count);
            raw.Release();
            return batch;
        }
        finally
        {
            foreach (var document in raw.Documents)
                document.Part?.GiveUpTurn();
        }
    }

    private static void EndFiles(RawBatch raw, int documentsCounted)
    {
        while (raw.FileEnds.TryPeek(out var end) && end.Documents == documentsCounted)
            raw.Tally.Clues.Files.EndFile(raw.FileEnds.Dequeue().File);
    }

    /// <summary>Such a document is neither dropped nor cut, so it is the batch's last.</summary>
    private void CountWithOwnTally(RawDocument raw, CountedBatch batch)
    {
        var tally = new Tally();
        Count(raw, batch, tally);
        var counted = batch.Documents[^1];
        batch.Documents[^1] = counted with { Info = counted.Info with { OwnTally = tally.ToBytes() } };
    }

    private void Count(RawDocument raw, CountedBatch batch, Tally tally)
    {
        long wordsBefore = tally.Clues.Words;
        if (raw.Part is { } part)
            CountPart(raw, part, batch);
        else if (raw.Kind == ContentKind.Counts)
            AddListed(steps.Run(raw, tally), batch);
        else
            CountWhole(steps.Run(raw, tally), batch, tally);
        tally.Clues.NoteDocument(raw, wordsBefore, isCut: options.PieceLength is not null);
    }

    private void CountWhole(StepDocument document, CountedBatch batch, Tally tally)
    {
        if (IsDropped(document, batch))
            return;

        var info = Describe(document, batch);
        var tokens = TokensOf(document, tally);
        if (options.PieceLength is { } length && tokens.Length > length)
            new TextCutter(length).Add(info, tokens, TextOf(document), PlacesIn(document), isLast: true, batch.Count);
        else
            batch.Count(info, tokens, TextOf(document));
    }

    private void CountPart(RawDocument raw, DocumentPart part, CountedBatch batch)
    {
        var repairs = new Tally();
        var document = steps.Run(raw, repairs);
        if (IsDropped(document, batch))
            document.Buffer.Clear();

        var info = Describe(document, batch);
        int[] tokens = TokensOf(document, batch.Tally).ToArray();
        var places = PlacesIn(document);
        part.TakeTurn(AddToWhole, cancellation);

        void AddToWhole()
        {
            var whole = LongTexts.GetOrAdd(part.First, _ => new LongText(options.PieceLength!.Value));
            whole.CountRepairs(repairs, batch.Tally);
            whole.Cutter.Add(info, tokens, TextOf(document), places, part.IsLast, batch.Count);
        }
    }

    private void AddListed(StepDocument block, CountedBatch batch)
    {
        var info = Describe(block, batch);

        // The bags of one block are no copies of each other.
        foreach (var (index, bag) in ListedCounts.ToBags(block.Buffer, tokenizer, analyser.Terms, batch.Tally).Index())
            batch.Documents.Add(bag with { Info = info with { TextHash = info.TextHash + (uint)index } });
    }

    private bool IsDropped(StepDocument document, CountedBatch batch)
    {
        if (document.DropReason is not { } reason)
            return false;
        batch.Tally.Skip(reason);
        batch.Tally.Clues.Files.OpenWords += RoughWordsIn(document);
        batch.Note.Dropped.Add(new DroppedDocument(document.Source, document.Title, steps.DroppedBy!, reason));
        return true;
    }

    private DocumentInfo Describe(StepDocument document, CountedBatch batch)
    {
        batch.Tally.Clues.HasLabels |= document.Label is not null;
        string? site = NullIfEmpty(document.Raw.Host ?? Sites.In(document.Source));
        document.Tally.Clues.HasSites |= site is not null;
        var hash = options.HashesText ? Copies.HashOf(document.Buffer.Span) : default;
        string? label = LabelSpellings.Composed(NullIfEmpty(document.Label));
        return new DocumentInfo(document.Raw.Ordinal, document.Source, NullIfEmpty(document.Title), label, hash)
        {
            Fields = document.FieldValues.Length == 0 ? null : document.FieldValues,
            Site = site,
            Input = document.Raw.Input,
            File = options.KeepsFiles ? document.Raw.File : null,
        };

        static string? NullIfEmpty(string? value) => value is "" ? null : value;
    }

    private ReadOnlySpan<int> TokensOf(StepDocument document, Tally tally)
    {
        if (options.FindsTerms)
            return tokenizer.Tokenize(document.Buffer, tally);
        tally.Clues.Words += RoughWordsIn(document);
        return [];
    }

    /// <summary>Good enough to tell a file that was misread. The text must be tidy.</summary>
    private static int RoughWordsIn(StepDocument document)
    {
        var text = document.Buffer.Span;
        return text.IsEmpty ? 0 : 1 + text.Count(' ') + text.Count('\n');
    }

    private ReadOnlySpan<char> TextOf(StepDocument document) => options.KeepsText ? document.Buffer.Span : [];

    private List<Slice> PlacesIn(StepDocument document) => options.KeepsText ? tokenizer.Locate(document.Buffer) : [];
}
