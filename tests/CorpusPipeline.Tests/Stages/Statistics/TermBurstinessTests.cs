using System.Globalization;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class TermBurstinessTests : Reports
{
    [Fact]
    public void Every_term_has_the_literal_residual_idf()
    {
        var texts = Make.BurstyTexts(150, seed: 1, shortest: 3, longest: 400);
        string[][] documents = [.. texts.Select(text => text.Split(' '))];
        var sets = Array.ConvertAll(documents, words => words.ToHashSet());
        var frequencies = documents.SelectMany(words => words).CountBy(word => word).ToDictionary();
        double tokens = frequencies.Values.Sum();

        var rows = Rows(Ingest(texts), "term_burstiness");
        Assert.Equal(frequencies.Keys.Order(), rows.Select(row => row[0]).Order());
        Assert.All(rows, row =>
        {
            double expected = documents.Sum(words => 1 - Math.Pow(1 - words.Length / tokens, frequencies[row[0]]));
            double literal = Math.Log2(expected / sets.Count(words => words.Contains(row[0])));
            Assert.Equal(literal, double.Parse(row[4], CultureInfo.InvariantCulture), tolerance: 0.001);
        });
    }

    [Fact]
    public void A_term_in_a_few_documents_is_the_burstiest_and_one_on_every_page_the_least_bursty()
    {
        string Times(int count, string word) => string.Concat(Enumerable.Repeat($" {word}", count));
        var texts = Make.BurstyTexts(100, seed: 1)
            .Select((text, i) => $"{text} copyright{Times(30, "the")}{Times(i < 5 ? 20 : 0, "quince")}");
        var tables = Ingest(texts);
        Assert.Equal("quince", Rows(tables, "burstiest_terms")[0][0]);
        Assert.DoesNotContain(Rows(tables, "burstiest_terms"), row => row[0] == "the");
        Assert.Equal("copyright", Rows(tables, "least_bursty_terms")[0][0]);
        Assert.Equal(["100", "5"], Report(tables).Cells(".bursty", "quince")[..2]);
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void The_burstiest_terms_of_Moby_Dick_are_no_function_words()
    {
        var tables = Ingest(Needs.Corpus("books/2701-0.txt"), Verbatim with { Chunk = 1000 });
        string[] burstiest = [.. Rows(tables, "burstiest_terms").Select(row => row[0])];
        Assert.Empty(burstiest.Intersect(["the", "of", "and", "a", "to"]));
        Assert.Contains("jonah", burstiest);
    }

    private string[][] Rows(CorpusTables tables, string file)
    {
        string folder = At(Guid.NewGuid().ToString());
        Corpus.WriteStatisticsAsync(tables, folder).Await();
        return [.. File.ReadLines($"{folder}/curves/{file}.csv").Skip(1).Select(line => line.Split(','))];
    }
}
