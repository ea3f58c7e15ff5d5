namespace CorpusPipeline.Statistics;

internal sealed record ListedTerm(string Term, string Word, long Frequency);

/// <summary>A <see cref="KeyTerm"/> whose counts of documents are null on a side that has none.</summary>
internal sealed record ListedKeyTerm(
    string Term,
    string Word,
    double LogLikelihood,
    double LogRatio,
    long Frequency,
    long ReferenceFrequency,
    long? DocumentFrequency,
    long? ReferenceDocumentFrequency,
    double AdjustedP
);

/// <summary>The keys of <see cref="CorpusStatistics"/> that a frequency list has.</summary>
internal sealed class ListFigures(WordList list)
{
    public const string Reason =
        "A frequency list has no documents and no word order, so lengths, Heaps' law, burstiness, similarity, models "
        + "and intervals are left out. The tests of Zipf's law take the terms' frequencies to be independent.";

    public int VocabularySize => list.Zipf.VocabularySize;
    public long Tokens => list.Zipf.Tokens;
    public double? ZipfAlpha => list.Zipf.ZipfAlpha;
    public long? ZipfXMin => list.Zipf.ZipfXMin;
    public long? ZipfTailTerms => list.Zipf.ZipfTailTerms;
    public NullTest? ZipfAgainstNull => list.Zipf.ZipfAgainstNull;
    public LawTest? ZipfAgainstLognormal => list.Zipf.ZipfAgainstLognormal;
    public LawTest? ZipfAgainstExponential => list.Zipf.ZipfAgainstExponential;
    public ZipfRegimes? ZipfRegimes => list.Zipf.ZipfRegimes;
    public double? ZipfGamma => list.Zipf.ZipfGamma;
    public IReadOnlyList<ListedTerm> TopTerms => list.TopTerms;
    public string LeftOut { get; } = Reason;
}
