using System.Globalization;
using CorpusPipeline.Running;
using MathNet.Numerics.Distributions;

namespace CorpusPipeline.Tests;

public class KeyTermTests : Scratch
{
    // Every document's residual is written out, and G² is in its entropy form, so no step is shared with the code.
    private const string Literal = """
        CREATE MACRO h(x) AS x * ln(greatest(x, 1));
        CREATE TABLE uses AS
          SELECT 0 AS side, doc_id, term, count FROM 'first/term_frequencies.parquet' JOIN 'first/vocabulary.parquet' USING (term_id)
          UNION ALL
          SELECT 1, doc_id, term, count FROM 'second/term_frequencies.parquet' JOIN 'second/vocabulary.parquet' USING (term_id);
        CREATE TABLE docs AS SELECT side, doc_id, sum(count) AS length FROM uses GROUP BY ALL;
        WITH size AS (SELECT sum(length * side) AS m, sum(length * (1 - side)) AS n, count(*) AS d FROM docs),
        terms AS (
          SELECT term, sum(count * side) AS a, sum(count * (1 - side)) AS b, sum(side) AS da, sum(1 - side) AS db
          FROM uses GROUP BY term HAVING count(*) >= 5),
        spread AS (
          SELECT term, sum((coalesce(count, 0) - (a + b) / (m + n) * length) ^ 2) AS squares
          FROM terms CROSS JOIN docs CROSS JOIN size LEFT JOIN uses USING (term, side, doc_id) GROUP BY term)
        SELECT term, a, b, da, db, log2(greatest(a, 0.5) / m * n / greatest(b, 0.5)),
          2 * (h(a) + h(b) + h(m - a) + h(n - b) - h(a + b) - h(m + n - a - b) - h(m) - h(n) + h(m + n)) AS g,
          greatest(g, 0) / greatest(1, squares / (a + b) / (1 - (a + b) / (m + n))) AS score,
          d, CASE WHEN a / m > b / n THEN da ELSE db END
        FROM terms JOIN spread USING (term), size ORDER BY score DESC
        """;

    [Fact]
    public void Key_terms_agree_with_sql() =>
        AssertAgreeWithSql($"{Repository.Pages}/cooking", $"{Repository.Pages}/railways");

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void They_agree_on_a_real_corpus_too() =>
        AssertAgreeWithSql(
            Needs.Corpus("industry-sector-7/energy.sector"),
            Needs.Corpus("industry-sector-7/utilities.sector")
        );

    [Fact]
    public void A_term_of_many_documents_is_key_and_one_of_a_few_bursts_is_not()
    {
        string burst = string.Concat(Enumerable.Repeat(" zeppelin", 40));
        var marked = Make.BurstyTexts(80, seed: 2)
            .Select((text, i) => text + (i < 5 ? burst : "") + (i < 40 ? " quince" : ""));
        var found = Compare(Ingest(Make.BurstyTexts(80, seed: 1)), Ingest(marked));

        var term = Assert.Single(found.KeyTerms);
        Assert.Equal(("quince", 40, 0), (term.Term, term.DocumentFrequency, term.ReferenceDocumentFrequency));
        Assert.InRange(term.AdjustedP, 0, 1e-6);
    }

    [Fact]
    public void The_pieces_of_one_text_are_one_witness()
    {
        var texts = Make.BurstyTexts(40, seed: 2, shortest: 100, longest: 100);
        texts[0] = string.Join(
            ' ',
            Make.BurstyTexts(30, seed: 3, shortest: 99, longest: 99).Select(text => "ahab " + text)
        );
        var reference = Ingest(Make.BurstyTexts(70, seed: 1, shortest: 100, longest: 100));
        var apart = texts.SelectMany(text => text.Split(' ').Chunk(100)).Select(words => string.Join(' ', words));

        Assert.Contains("ahab", Compare(reference, Ingest(apart)).KeyTerms.Select(term => term.Term));
        Assert.Empty(Compare(reference, Ingest(texts, chunk: 100)).KeyTerms);
    }

    [Fact]
    public void Of_thirty_labels_only_the_marked_one_has_a_key_term()
    {
        var documents = Make.BurstyTexts(900, seed: 5)
            .Select((text, i) => new Document(i % 30 == 7 ? text + " quince" : text) { Label = $"l{i % 30}" });
        var labels = Tool("stats", Ingest(documents).Folder, "--by-label", "--json", "-o", "out").Json()["labels"];

        var marked = Assert.Single(labels.AsArray(), label => label["key_terms"].AsArray().Count > 0);
        Assert.Equal("l7 quince", $"{marked["label"]} {marked["key_terms"].AsArray().Single()["term"]}");
        Assert.StartsWith("l7,quince,30,0,30,0,", File.ReadAllLines(At("out/curves/label_key_terms.csv"))[1]);
    }

    private static Distances Compare(CorpusTables first, CorpusTables other) =>
        Corpus.CompareAsync(first, [other]).Await().Models[0];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private void AssertAgreeWithSql(string first, string second)
    {
        Tool("ingest", first, "-o", "first").Succeeded();
        Tool("ingest", second, "-o", "second").Succeeded();
        var json = Tool("compare", "first", "second", "--top", "1", "--unit", "document", "-o", "out", "--json").Json()[
            "models"
        ][0];

        var tested = Duck.Rows(Root, Literal);
        var ranked = tested.FindAll(row => Number(row[9]) >= 3);
        double[] bounds =
        [
            .. ranked.Select(
                (row, i) => (1 - FisherSnedecor.CDF(1, Number(row[8]) - 1, Number(row[7]))) * tested.Count / (i + 1)
            ),
        ];
        var expected = ranked
            .Select((row, i) => (Row: row, P: bounds[i..].Min()))
            .Where(term => term.P <= 0.05)
            .OrderByDescending(term => Math.Round(Number(term.Row[6]), 6))
            .ThenBy(term => term.Row[0], StringComparer.Ordinal)
            .ToList();

        var written = Duck.Rows(
            Root,
            "SELECT * EXCLUDE (corpus) FROM read_csv('out/curves/key_terms.csv', all_varchar = true)"
        );
        Assert.Equal(tested.Count, (int)json["terms_tested"]);
        Assert.Equal(expected.Select(term => term.Row[..5]), written.Select(row => row[..5]));
        foreach (var ((row, p), found) in expected.Zip(written))
        {
            Assert.Equal(Number(row[5]), Number(found[5]), 1e-9);
            Assert.Equal(Number(row[6]), Number(found[6]), 1e-6);
            Assert.Equal(p, Number(found[7]), 1e-7);
        }

        Assert.Equal(
            [written.First(row => Number(row[5]) > 0)[0], written.First(row => Number(row[5]) < 0)[0]],
            json["key_terms"].AsArray().Select(term => (string)term["term"])
        );
    }
}
