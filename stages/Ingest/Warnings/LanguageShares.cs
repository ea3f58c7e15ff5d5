using CorpusPipeline.Reading;

namespace CorpusPipeline.Ingest;

internal sealed record LanguageShare(string Language, double Share);

/// <summary>How the documents of a sample divide among languages, leaving out those that are too short to tell.</summary>
internal sealed class LanguageShares(LanguageSample sample)
{
    private readonly List<SampledDocument> judged = sample.Documents.FindAll(document => document.Possible is not null);

    public int Documents => judged.Count;

    public string? MostCommon => SharesAmong(judged).FirstOrDefault()?.Language;

    /// <summary>It is low for what is no language at all, such as generated text.</summary>
    public double RecognisedShare => ShareRecognisedAmong(judged);

    public double ShareOf(string language) => SharesAmong(judged).Find(each => each.Language == language)?.Share ?? 0;

    /// <summary>The largest first. A document counts only on strong evidence that it is not in this language.</summary>
    public List<LanguageShare> OtherThan(string language) => SharesAmong(NotIn(language));

    public double ShareOtherThan(string language) => ShareRecognisedAmong(NotIn(language));

    private IEnumerable<SampledDocument> NotIn(string language) =>
        judged.Where(document => !document.Possible!.Split(' ').Contains(language));

    private double ShareRecognisedAmong(IEnumerable<SampledDocument> documents) =>
        (double)documents.Count(document => document.Likeliest is not null) / Math.Max(1, judged.Count);

    private List<LanguageShare> SharesAmong(IEnumerable<SampledDocument> documents)
    {
        var groups = documents.Select(document => document.Likeliest).OfType<string>().GroupBy(language => language);
        var shares = groups
            .Select(group => new LanguageShare(group.Key, (double)group.Count() / judged.Count))
            .ToList();
        shares.Sort(LargestFirst);
        return shares;
    }

    private static int LargestFirst(LanguageShare left, LanguageShare right) =>
        left.Share == right.Share
            ? string.CompareOrdinal(left.Language, right.Language)
            : right.Share.CompareTo(left.Share);
}
