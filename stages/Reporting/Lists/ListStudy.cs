using System.Text.Json.Serialization;
using CorpusPipeline.Comparison;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>What is shown where one of the corpora is a frequency list. As JSON it has the keys of a comparison that apply.</summary>
internal sealed class ListStudy
{
    public ListStudy(WordList first, IReadOnlyList<WordList> others, StatisticsOptions options)
    {
        All = [first, .. others];
        Corpus = new(first);
        Models = [.. others.Select(other => new ListComparison(other, first, options.TermsListed))];
        var trimmed = All.Select(list => list.Tables.WarningOnTrimming(list.Name)).OfType<string>();
        Warnings = [.. trimmed, .. others.SelectMany(other => WarningsOn(first, other))];
    }

    [JsonIgnore]
    public IReadOnlyList<WordList> All { get; }

    public ListFigures Corpus { get; }

    public IReadOnlyList<ListComparison> Models { get; }

    public IReadOnlyList<string> Warnings { get; }

    private static IEnumerable<string> WarningsOn(WordList first, WordList other)
    {
        string[] without = [.. new[] { first, other }.Where(side => !side.HasDocuments).Select(side => side.Name)];
        if (without.Length > 0)
            yield return $"Burstiness could not be allowed for on the side of {Show.List(without)}, for want of documents. "
                + "The test of key terms takes the tokens there to be independent, so it lists too many. "
                + "Judge them by their log ratio.";
        if (Caveats.OfTerms(first.Name, first.Tables.TermRules, other.Name, other.Tables.TermRules) is { } caveat)
            yield return caveat;
    }
}

/// <summary>One corpus against the first.</summary>
internal sealed class ListComparison
{
    public ListComparison(WordList list, WordList first, int termsListed)
    {
        Name = list.Name;
        Statistics = new(list);
        (AllKeyTerms, TermsTested) = list.KeyTermsAgainst(first);
        var moreFrequent = AllKeyTerms.Where(term => term.LogRatio > 0).Take(termsListed);
        KeyTerms = [.. moreFrequent, .. AllKeyTerms.Where(term => term.LogRatio < 0).Take(termsListed)];
    }

    public string Name { get; }

    public ListFigures Statistics { get; }

    public IReadOnlyList<ListedKeyTerm> KeyTerms { get; }

    public int TermsTested { get; }

    [JsonIgnore]
    public IReadOnlyList<ListedKeyTerm> AllKeyTerms { get; }
}
