using System.Text.Json.Serialization;
using CorpusPipeline.Terms;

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
    /// <summary>As named, or as <c>auto</c> chose it. Null means English.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Language { get; init; }

    /// <summary>The library and version that found the words of a script without spaces.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Segmenter { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool DropAddresses { get; init; }

    /// <summary>The lengths of the runs that are terms, such as 1-3. Null for single terms.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Ngrams { get; init; }

    private string LanguageName => Language ?? Terms.Language.English;

    /// <summary>The rules by which an analyser makes single terms.</summary>
    public static TermRules Of(WordAnalyser analyser)
    {
        var options = analyser.Options;
        string stemmer = Terms.Language.StemmerOf(options);
        string stopWords = Terms.Language.StopWordsOf(options);
        return new TermRules(stemmer, stopWords, options.KeepNumbers, options.MaxWordLength, analyser.StopListIdentity)
        {
            Language = options.Language is null ? null : analyser.Language.Name,
            Segmenter = analyser.Language.IsUnspaced ? IcuWordBreaker.Version : null,
        };
    }

    /// <summary>An analyser that makes the same single terms again.</summary>
    public WordAnalyser NewAnalyser(string? storedStopList) =>
        new(
            new TermOptions
            {
                Language = Language,
                Stemmer = Stemmer,
                StopWords = StopWords,
                StoredStopList = storedStopList,
                KeepNumbers = KeepNumbers,
                MaxWordLength = MaxWordLength,
            }
        );

    /// <summary>How the first differ from the second. Tables that were generated without a corpus have no rules.</summary>
    public static string[] Differences(TermRules? own, TermRules? other) =>
        (own, other) switch
        {
            (null, null) => [],
            (null, _) => ["terms that a model made up"],
            (_, null) => ["the terms of a text"],
            _ => [.. own.DifferencesFrom(other)],
        };

    /// <summary>Each option that differs, as this side has it.</summary>
    public IEnumerable<string> DifferencesFrom(TermRules other)
    {
        if (LanguageName != other.LanguageName)
            yield return $"language {LanguageName}";
        else if (Segmenter != other.Segmenter)
            yield return $"words found by {Segmenter}";
        if (Terms.Stemmers.CanonicalName(Stemmer) != Terms.Stemmers.CanonicalName(other.Stemmer))
            yield return $"stemmer {Stemmer}";

        bool isSameName = StopWords.Equals(other.StopWords, StringComparison.OrdinalIgnoreCase);
        bool isSameList = StopList is null || other.StopList is null ? isSameName : StopList == other.StopList;
        if (!isSameList)
            yield return isSameName ? $"its own version of the stop words {StopWords}" : $"stop words {StopWords}";

        if (KeepNumbers != other.KeepNumbers)
            yield return KeepNumbers ? "numbers kept" : "numbers dropped";
        if (DropAddresses != other.DropAddresses)
            yield return DropAddresses ? "addresses dropped" : "addresses kept";
        if (Ngrams != other.Ngrams)
            yield return Ngrams is null ? "single terms" : $"n-grams of {Ngrams} terms";
        if (MaxWordLength != other.MaxWordLength)
            yield return $"words of up to {MaxWordLength} characters";
    }
}
