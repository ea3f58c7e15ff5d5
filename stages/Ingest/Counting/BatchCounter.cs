using System.Runtime.CompilerServices;
using CorpusPipeline.Reading;
using CorpusPipeline.Steps;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>What one thread does to each document of a batch: it takes it through its steps, and has its text counted.</summary>
internal sealed class BatchCounter
{
    // All threads share these. A text is forgotten along with its last part.
    private static readonly ConditionalWeakTable<DocumentPart, LongText> LongTexts = [];

    private readonly StepChain steps;
    private readonly TextCounter counter;
    private readonly LanguageSampler languages;
    private readonly WordAnalyser analyser;
    private readonly CountingOptions options;
    private readonly CancellationToken cancellation;

    public BatchCounter(
        StepOptions steps,
        WordAnalyser analyser,
        CountingOptions options,
        CancellationToken cancellation
    )
    {
        counter = new TextCounter(analyser, options);
        languages = new LanguageSampler(everyTallyCounts: !options.TalliesApart);
        this.steps = new StepChain(steps, counter.TokensIn);
        this.analyser = analyser;
        this.options = options;
        this.cancellation = cancellation;
    }

    /// <inheritdoc cref="TextCounter.RentRoom"/>
    public int[] RentRoom() => counter.RentRoom();

    /// <param name="raw">What is to be counted.</param>
    /// <param name="leastFirstOrdinal">At least so many documents come before the batch's stretch.</param>
    public CountedBatch Count(RawBatch raw, long leastFirstOrdinal)
    {
        try
        {
            var note = new BatchNote(raw.Place, raw.EndsStretch, raw.Checkpoint, raw.Tally);
            var batch = counter.NewBatch(note, leastFirstOrdinal, raw.InputBytes);
            batch.Documents.Capacity = raw.Documents.Count;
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
        tally.Clues.NoteDocument(raw, wordsBefore, isCut: options.PieceLength is not null || options.IsCutLater);
    }

    private void CountWhole(StepDocument document, CountedBatch batch, Tally tally)
    {
        if (IsDropped(document, batch))
            return;
        languages.Offer(document.Source, document.Buffer.Span, tally.Clues.Languages);
        counter.Count(Describe(document, batch), document.Buffer, batch, tally);
    }

    private void CountPart(RawDocument raw, DocumentPart part, CountedBatch batch)
    {
        var repairs = new Tally();
        var document = steps.Run(raw, repairs);
        if (IsDropped(document, batch))
            document.Buffer.Clear();

        var text = document.Buffer;
        languages.Offer(document.Source, text.Span, batch.Tally.Clues.Languages);
        var info = counter.WithKeys(Describe(document, batch), text);
        int[] tokens = counter.TokensOf(text, batch.Tally).ToArray();
        var places = counter.PlacesIn(text);
        part.TakeTurn(AddToWhole, cancellation);

        void AddToWhole()
        {
            var whole = LongTexts.GetOrAdd(part.First, _ => new LongText(options.PieceLength!.Value));
            whole.CountRepairs(repairs, batch.Tally);
            whole.Cutter.Add(info, tokens, counter.TextOf(text), places, part.IsLast, batch.Count);
        }
    }

    private void AddListed(StepDocument block, CountedBatch batch)
    {
        var info = counter.WithKeys(Describe(block, batch), block.Buffer);

        // The bags of one block are no copies of each other.
        foreach (
            var (index, bag) in ListedCounts
                .ToBags(block.Buffer, counter.Tokenizer, analyser.Terms, batch.Tally)
                .Index()
        )
            batch.Documents.Add(bag with { Info = info with { TextHash = info.TextHash + (uint)index } });
    }

    private bool IsDropped(StepDocument document, CountedBatch batch)
    {
        if (document.DropReason is not { } reason)
            return false;
        batch.Tally.Skip(reason);
        batch.Tally.Clues.Files.OpenWords += TextCounter.RoughWordsIn(document.Buffer);
        batch.Note.Dropped.Add(new DroppedDocument(document.Source, document.Title, steps.DroppedBy!, reason));
        return true;
    }

    private DocumentInfo Describe(StepDocument document, CountedBatch batch)
    {
        batch.Tally.Clues.HasLabels |= document.Label is not null;
        string? site = NullIfEmpty(document.Raw.Host ?? Sites.In(document.Source));
        document.Tally.Clues.HasSites |= site is not null;
        string? label = LabelSpellings.Composed(NullIfEmpty(document.Label));
        return new DocumentInfo(document.Raw.Ordinal, document.Source, NullIfEmpty(document.Title), label)
        {
            Fields = document.FieldValues.Length == 0 ? null : document.FieldValues,
            Site = site,
            Input = document.Raw.Input,
            File = options.KeepsFiles ? document.Raw.File : null,
        };

        static string? NullIfEmpty(string? value) => value is "" ? null : value;
    }
}
