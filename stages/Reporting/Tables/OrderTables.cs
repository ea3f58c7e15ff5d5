using CorpusPipeline.Comparison;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The tables of word order.</summary>
internal static class OrderTables
{
    public const string Meaning =
        "Hits are the documents that hold a typical phrase of the corpus. These figures depend on size, and have no intervals.";

    private const string Corner = "Word order";
    private const string Copies = "Exact copies";

    public static TextTable OfOne(WordOrderStatistics order) =>
        new([
            [Corner, "Value"],
            ["Documents measured", Show.Count(order.Documents)],
            .. Rows(order).Select(row => (string[])[row.Name, row.Shown]),
        ]);

    /// <summary>One for each corpus that could be compared.</summary>
    public static IEnumerable<TextTable> OfStudy(Study study) =>
        from other in study.Compared
        where other.Distances.WordOrder is not null
        select OfBoth(study.Real.Title, other.Name, other.Distances.WordOrder!);

    private static TextTable OfBoth(string firstName, string otherName, OrderComparison both)
    {
        string[] sizes =
        [
            "Documents measured",
            Show.Count(both.Corpus.Documents),
            Show.Count(both.Other.Documents),
            "",
        ];
        var rows = Rows(both.Corpus)
            .Zip(Rows(both.Other), (ours, theirs) =>
                (string[])[ours.Name, ours.Shown, theirs.Shown, Difference(ours, theirs)]
            );
        return new([
            [Corner, firstName, otherName, "Difference"],
            sizes,
            .. rows,
        ]);
    }

    private static string Difference(Row ours, Row theirs)
    {
        if (ours.Name == Copies || theirs.Value / ours.Value - 1 is not { } change)
            return TextTable.Nothing;
        string percent = Show.Fixed(100 * change, decimals: 0);
        return percent is ['-', ..] or "0" ? $"{percent}%" : $"+{percent}%";
    }

    private static IEnumerable<Row> Rows(WordOrderStatistics order) =>
        [
            .. order.Phrases.Select(each => new Row($"Hits for {each.Length} words", each.Hits, IsShare: false)),
            .. order.Phrases.Select(each => new Row($"Distinct runs of {each.Length}", each.Distinct, IsShare: true)),
            new("Deflated size", order.Deflated, IsShare: true),
            new(Copies, order.Copies, IsShare: true),
        ];

    private sealed record Row(string Name, double? Value, bool IsShare)
    {
        public string Shown => IsShare && Value is { } share ? Show.Percent(share) : Show.Number(Value);
    }
}
