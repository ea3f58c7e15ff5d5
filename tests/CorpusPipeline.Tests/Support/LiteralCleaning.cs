using System.Text.RegularExpressions;

namespace CorpusPipeline.Tests;

/// <summary>The rules of cleaning, as the manual states them and without hashes.</summary>
internal static class LiteralCleaning
{
    public static HashSet<string> Runs(string text)
    {
        string[] words =
        [
            .. Regex.Matches(text.ToLowerInvariant(), @"[\p{L}\p{Nd}\p{Mn}\p{Mc}]+").Select(word => word.Value),
        ];
        int runs = words.Length == 0 ? 0 : Math.Max(1, words.Length - 4);
        return [.. Enumerable.Range(0, runs).Select(start => string.Join(' ', words.Skip(start).Take(5)))];
    }

    public static double Jaccard(HashSet<string> first, HashSet<string> second)
    {
        int shared = first.Count(second.Contains);
        return (double)shared / (first.Count + second.Count - shared);
    }

    /// <summary>Each text's lines that are left, and each repeated line with its site and its documents.</summary>
    public static (string[] Texts, string[] Listed) WithoutRepeatedLines(
        IReadOnlyList<(string Site, string Text)> documents,
        int threshold
    )
    {
        var holders = documents
            .SelectMany(document =>
                LinesOf(document.Text).Distinct().Select(line => (document.Site, line, document.Text))
            )
            .GroupBy(each => (each.Site, each.line), each => each.Text)
            .Where(texts => texts.Select(Flat).Distinct().Count() >= threshold)
            .ToList();
        var firstTexts = holders.ToDictionary(texts => texts.Key, texts => Flat(texts.First()));
        return (
            [.. documents.Select(Cleaned)],
            [.. holders.Select(texts => $"{texts.Key.Site}|{texts.Key.line}|{texts.Count()}")]
        );

        string Cleaned((string Site, string Text) document)
        {
            string[] lines = LinesOf(document.Text);
            string flat = Flat(document.Text);
            int firstHere = lines
                .Where(line => firstTexts.GetValueOrDefault((document.Site, line)) == flat)
                .Sum(line => line.Length);
            bool staysWhole = firstHere > 0.8 * document.Text.Length;
            return string.Join('\n', lines.Where(line => staysWhole || !firstTexts.ContainsKey((document.Site, line))));
        }
    }

    public static string[] LinesOf(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static string Flat(string text) => string.Join(' ', LinesOf(text));
}
