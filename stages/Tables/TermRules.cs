namespace CorpusPipeline.Tables;

/// <summary>
/// The ingest options that decide what a term is. Corpora made with different ones differ for that reason alone.
/// </summary>
/// <param name="Stemmer">Its name.</param>
/// <param name="StopWords">The list's name or path.</param>
/// <param name="KeepNumbers">Whether digits belong to words.</param>
/// <param name="MaxWordLength">The longest word kept.</param>
/// <param name="StopList">A hash of the list's words; null from release 1.0.</param>
internal sealed record TermRules(
    string Stemmer,
    string StopWords,
    bool KeepNumbers,
    int MaxWordLength,
    string? StopList
)
{
    public static TermRules Of(IngestOptions options, string? stopList) =>
        new(options.Stemmer, options.StopWords, options.KeepNumbers, options.MaxWordLength, stopList);

    /// <summary>Each option that differs, as this side has it.</summary>
    public IEnumerable<string> DifferencesFrom(TermRules other)
    {
        if (Terms.Stemmers.CanonicalName(Stemmer) != Terms.Stemmers.CanonicalName(other.Stemmer))
            yield return $"stemmer {Stemmer}";

        bool isSameName = StopWords.Equals(other.StopWords, StringComparison.OrdinalIgnoreCase);
        bool isSameList = StopList is null || other.StopList is null ? isSameName : StopList == other.StopList;
        if (!isSameList)
            yield return isSameName ? $"its own version of the stop words {StopWords}" : $"stop words {StopWords}";

        if (KeepNumbers != other.KeepNumbers)
            yield return KeepNumbers ? "numbers kept" : "numbers dropped";
        if (MaxWordLength != other.MaxWordLength)
            yield return $"words of up to {MaxWordLength} characters";
    }
}
