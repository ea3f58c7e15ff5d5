using CorpusPipeline.Ingest;
using CorpusPipeline.Reading;
using CorpusPipeline.Steps;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline;

// What each stage gets of the options.
public sealed partial record IngestOptions
{
    internal NgramRange RunLengths => Ngrams ?? NgramRange.SingleTerms;

    internal bool CountsNgrams => RunLengths.Longest > 1;

    internal ReadingOptions ForReading =>
        new()
        {
            Format = Format,
            Encoding = Encoding,
            LabelDepth = LabelDepth,
            TextColumns = TextColumns,
            LabelColumn = LabelColumn,
            IdColumn = IdColumn,
            KeepColumns = KeepColumns,
            ReadsLanguage = ForLanguages is not null,
            ColumnsAreFromConfig = ColumnsAreFromConfig,
            Record = Record,
            NoHeader = NoHeader,
            NoQuotes = NoQuotes,
            Exclude = Exclude,
            MetadataFile = Metadata,
            SkipDamaged = SkipDamaged,
            MaxDocumentMib = MaxDocumentMib,
            ReadsLongTextsInParts = Chunk is not null && !NeedsWholeTexts,
            CountsAllWords = !SamplesEarly,
            LackedByLists = LackedByLists,
        };

    internal TermOptions ForTerms =>
        new()
        {
            Language = Language,
            Stemmer = Stemmer,
            StopWords = StopWords,
            KeepNumbers = KeepNumbers,
            MaxWordLength = MaxWordLength,
        };

    internal StepOptions ForSteps =>
        new()
        {
            Encoding = Encoding,
            KeepsStrayMarkup = Format == InputFormat.Text,
            MainText = KeepsMainText,
            DropAddresses = DropAddresses,
            KeptColumns = KeepColumns,
            Languages = ForLanguages,
            UsersSteps = Steps,
            NeedsTidyText = KeepText || DropsCopies || NeedsWholeTexts,
        };

    /// <summary>Where lines are to go, texts are first kept whole, and <see cref="LineStep"/> counts them again.</summary>
    internal CountingOptions ForCounting =>
        new()
        {
            PieceLength = DropsLines ? null : Chunk,
            IsCutLater = DropsLines && Chunk is not null,
            MinLength = DropsLines ? null : MinLength,
            RunLengths = RunLengths,
            KeepsTokens = !DropsLines && (KeepOrder || CountsNgrams),
            KeepsText = DropsLines || KeepText,
            KeepsFiles = Metadata is not null,
            HashesText = DropsLines || DropsCopies,
            HashesLines = DropsLines,
            SignsText = !DropsLines && DropsNearCopies,
            TalliesApart = SamplesEarly,
        };

    internal CorpusStepOptions ForCorpusSteps =>
        new(
            DropsCopies,
            Sample,
            Metadata is null ? null : new MetadataOptions(Metadata, Encoding, IdColumn, LabelColumn)
        )
        {
            NearThreshold = DropsNearCopies ? NearThreshold ?? UsualNearThreshold : null,
            Lines = DropsLines
                ? new LineOptions(LineThreshold ?? UsualLineThreshold, MinLength, KeepOrder, KeepText)
                : null,
        };

    /// <summary>Whether the sample can be drawn before documents are stripped, since none will be dropped or cut.</summary>
    internal bool SamplesEarly => Sample is not null && !MayDrop && !JudgesByTerms;

    /// <summary>Whether a document may go before any corpus step has seen it.</summary>
    internal bool MayDrop => ForSteps.MayDrop || MinLength is not null;

    /// <summary>Whether it takes their terms to know which documents there will be.</summary>
    internal bool JudgesByTerms =>
        Chunk is not null || MinLength is not null || DropsCopies || DropsNearCopies || DropsLines;

    private string? LackedByLists =>
        this switch
        {
            { Sample: not null } => "documents for ⟦Sample⟧ to draw",
            { KeepOrder: true } or { CountsNgrams: true } => "word order for ⟦KeepOrder⟧ or ⟦Ngrams⟧",
            { KeepText: true } => "text to keep, write or search",
            { NeedsWholeTexts: true } => "documents to clean",
            { Steps.Count: > 0 } => "documents for a step",
            _ => null,
        };
}
