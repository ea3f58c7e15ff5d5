using System.Text.Json.Serialization;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Generation;

/// <summary>Documents of about one length.</summary>
/// <param name="Share">Their share of all documents.</param>
/// <param name="Lengths">The mean length in each of some equally likely slices.</param>
/// <param name="DistinctShares">Likewise for distinct terms over length.</param>
internal sealed record LengthGroup(double Share, double[] Lengths, double[] DistinctShares);

/// <summary>Consecutive ranks of document frequency that are treated alike.</summary>
/// <param name="Size">How many ranks.</param>
/// <param name="DocumentShare">The share of documents that hold each.</param>
/// <param name="WordLength">Their words' mean length.</param>
internal sealed record RankClass(int Size, double DocumentShare, double WordLength)
{
    /// <summary>
    /// A term's log weight for repeats has two random effects. One is drawn anew in each document. The other belongs to
    /// the term and has this share of the variance, so that some terms are always burstier. Null is the usual share.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Persistence { get; init; }
}

/// <summary>How documents in one stretch of the length distribution use each class of ranks.</summary>
/// <param name="UpTo">The share of documents in this band and the shorter ones.</param>
/// <param name="Weights">The chance of drawing one rank of each class, up to a common factor.</param>
/// <param name="Stickiness">The mean weight of a drawn term when the repeats are dealt out.</param>
/// <param name="Spreads">The standard deviation of that weight's logarithm.</param>
internal sealed record LengthBand(double UpTo, double[] Weights, double[] Stickiness, double[] Spreads);

/// <summary>What makes some documents more alike than others. These are fitted to the similarity histogram.</summary>
/// <param name="Focus">The mean log-odds that a term comes from the document's own topic.</param>
/// <param name="FocusSpread">Their standard deviation from document to document.</param>
/// <param name="Breadth">The logarithm of how many topics' worth of documents share a term.</param>
/// <param name="Tilt">How much documents differ in their preference for common or rare terms.</param>
/// <param name="RepeatTilt">How much that preference also decides which terms are repeated.</param>
/// <param name="Copying">The mean log-odds that a document takes a term of its template.</param>
/// <param name="CopyingSpread">Their standard deviation from document to document.</param>
internal sealed record TwinShape(
    double Focus,
    double FocusSpread,
    double Breadth,
    double Tilt,
    double RepeatTilt,
    double Copying,
    double CopyingSpread
)
{
    public static TwinShape Of(double[] values) =>
        new(values[0], values[1], values[2], values[3], values[4], values[5], values[6]);

    public double[] ToArray() => [Focus, FocusSpread, Breadth, Tilt, RepeatTilt, Copying, CopyingSpread];
}

/// <summary>How a twin's words are put in order.</summary>
/// <param name="Follow">The chance that the next token is the one that the last likes best, in a document of median length.</param>
/// <param name="LengthEffect">By how much that chance is greater in the longest documents than in the shortest.</param>
/// <param name="Preference">A token's liking for another goes with this power of the other's rank, inverted.</param>
/// <param name="Pairing">The share of terms that always come with a partner, as the two halves of a name do.</param>
/// <param name="Kinship">The share of real words that share a topic with those that begin like them.</param>
internal sealed record WordOrder(double Follow, double LengthEffect, double Preference, double Pairing, double Kinship);

/// <summary>The exact copies of the documents in one <see cref="LengthGroup"/>.</summary>
/// <param name="Share">Their share of all documents.</param>
/// <param name="Clustering">At 1 any earlier document is as likely to be copied. The greater, the more the first are.</param>
internal sealed record CopyGroup(double Share, double Clustering);

/// <summary>A text with so many copies that its own length matters, such as an error page.</summary>
/// <param name="Share">Its copies' share of all documents.</param>
/// <param name="Length">Its tokens.</param>
/// <param name="DistinctTerms">Its terms.</param>
/// <param name="LengthQuantile">The share of the originals that are shorter.</param>
internal sealed record CommonText(double Share, int Length, int DistinctTerms, double LengthQuantile);

/// <summary>So many labels, which are treated alike, and their share of the documents together.</summary>
internal sealed record LabelClass(int Labels, double Share);

/// <summary>A twin's labels, known only by their ranks.</summary>
/// <param name="Classes">The largest labels first.</param>
/// <param name="Unlabelled">The rank that stands for having no label, if any does.</param>
/// <param name="Fidelity">The chance that a document's topic decides its label.</param>
internal sealed record LabelLaw(LabelClass[] Classes, int? Unlabelled, double Fidelity);

/// <summary>A twin. It holds statistics only: no document and no word.</summary>
/// <remarks>
/// A document of n tokens draws m distinct terms by the weights of their classes in its band. Each occurs once, and the
/// other n − m tokens are dealt out in proportion to stickiness × exp(spread × ε − spread² / 2), for a normal deviate ε.
/// A class whose terms are each in a share p of documents is cut into 1 / (p × exp(breadth)) parts, and a topic is one part
/// of every class. At the tilt level t, a class's weight is multiplied by exp(tilt × t × rarity), and its stickiness
/// likewise by the repeat tilt.
/// </remarks>
internal sealed record TwinParameters(
    LengthGroup[] LengthGroups,
    RankClass[] Classes,
    LengthBand[] Bands,
    TwinShape Shape
)
{
    private const int MostEntries = 2000;
    private const double LargestShapeValue = 20,
        LargestOrderValue = 3,
        LargestSpread = 10,
        LargestWeight = 1e12,
        LongestWord = 10_000;

    /// <summary>Null if its tokens are shuffled.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WordOrder? Order { get; init; }

    /// <summary>One for each length group. All else describes the documents that are no copies, the <i>originals</i>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CopyGroup[]? Copies { get; init; }

    /// <summary>They are the first originals.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CommonText[]? CommonTexts { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LabelLaw? Labels { get; init; }

    [JsonIgnore]
    public double CopyShare => (Copies ?? []).Sum(group => group.Share) + (CommonTexts ?? []).Sum(text => text.Share);

    /// <summary>The distinct terms to expect in so many documents.</summary>
    public static double ExpectedVocabulary(IEnumerable<RankClass> classes, double documents) =>
        classes.Sum(ranks => ranks.Size * (1 - Math.Pow(1 - ranks.DocumentShare, documents)));

    /// <summary>Names the first value that no fit could have given.</summary>
    public void Validate()
    {
        RequireEntries(LengthGroups, "length_groups");
        foreach (var group in LengthGroups)
        {
            Require([group.Share], 1e-18, 1, "length_groups: share");
            Require(group.Lengths, 1, RankingSource.LongestDocument, "length_groups: lengths");
            Require(group.DistinctShares, 1e-9, 2, "length_groups: distinct_shares");
        }

        Require([LengthGroups.Sum(group => group.Share)], 0.99, 1.01, "length_groups: the sum of the shares");

        RequireEntries(Classes, "classes");
        Require([.. Classes.Select(ranks => (double)ranks.Size)], 1, int.MaxValue, "classes: size");
        Require([Classes.Sum(ranks => (double)ranks.Size)], 1, int.MaxValue, "classes: the sum of the sizes");
        Require([.. Classes.Select(ranks => ranks.DocumentShare)], 1e-100, 1, "classes: document_share");
        Require([.. Classes.Select(ranks => ranks.WordLength)], 1, LongestWord, "classes: word_length");
        Require([.. Classes.Select(ranks => ranks.Persistence ?? 0)], 0, 1, "classes: persistence");

        RequireEntries(Bands, "bands");
        double bandStart = 0;
        foreach (var band in Bands)
        {
            Require([band.UpTo], band == Bands[^1] ? 1 : bandStart, 1, "bands: up_to");
            Require(band.Weights, 1e-100, LargestWeight, "bands: weights");
            Require(band.Stickiness, 1 / LargestWeight, LargestWeight, "bands: stickiness");
            Require(band.Spreads, 0, LargestSpread, "bands: spreads");
            bool isComplete = new[] { band.Weights, band.Stickiness, band.Spreads }.All(values =>
                values.Length == Classes.Length
            );
            SettingException.Require(
                isComplete,
                $"The twin's bands must each have a value for every one of the {Classes.Length} classes."
            );
            bandStart = band.UpTo;
        }

        SettingException.Require(Shape is not null, $"The twin's shape is missing.");
        Require(Shape.ToArray(), -LargestShapeValue, LargestShapeValue, "shape: each value");
        ValidateOrder();
        ValidateCommonTexts();
        ValidateCopies();
        Require([CopyShare], 0, 1 - 1e-9, "copies and common_texts: the sum of the shares");
        ValidateLabels();
    }

    private void ValidateOrder()
    {
        if (Order is null)
            return;
        Require(
            [Order.Follow, Order.LengthEffect, Order.Preference],
            -LargestOrderValue,
            LargestOrderValue,
            "order: each value"
        );
        Require([Order.Pairing, Order.Kinship], 0, 1, "order: pairing and kinship");
    }

    private void ValidateCommonTexts()
    {
        if (CommonTexts is null)
            return;
        RequireEntries(CommonTexts, "common_texts");
        foreach (var text in CommonTexts)
        {
            Require([text.Share, text.LengthQuantile], 0, 1 - 1e-9, "common_texts: share and length_quantile");
            Require(
                [text.Length, text.DistinctTerms],
                1,
                RankingSource.LongestDocument,
                "common_texts: length and distinct_terms"
            );
        }
    }

    private void ValidateCopies()
    {
        if (Copies is null)
            return;
        RequireEntries(Copies, "copies");
        SettingException.Require(
            Copies.Length == LengthGroups.Length,
            $"The twin's copies must have an entry for each length group."
        );
        Require([.. Copies.Select(group => group.Share)], 0, 1, "copies: share");
        Require([.. Copies.Select(group => group.Clustering)], 1, 1000, "copies: clustering");
    }

    private void ValidateLabels()
    {
        if (Labels is null)
            return;
        RequireEntries(Labels.Classes, "labels: classes");
        Require(
            [.. Labels.Classes.Select(each => (double)each.Labels), Labels.Classes.Sum(each => (double)each.Labels)],
            1,
            int.MaxValue,
            "labels: the count of labels"
        );
        Require([.. Labels.Classes.Select(each => each.Share)], 1e-18, 1, "labels: share");
        Require([Labels.Fidelity], 0, 1, "labels: fidelity");
    }

    private static void RequireEntries<T>(T[]? entries, string key) =>
        SettingException.Require(
            entries is { Length: > 0 and <= MostEntries } && entries.All(entry => entry is not null),
            $"The twin's {key} must be a list of 1 to {MostEntries} entries."
        );

    private static void Require(double[]? values, double least, double greatest, string key)
    {
        RequireEntries(values, key);
        foreach (double value in values!)
            SettingException.Require(
                value >= least && value <= greatest,
                $"The twin's {key} must be from {least} to {greatest}, not {value}."
            );
    }
}
