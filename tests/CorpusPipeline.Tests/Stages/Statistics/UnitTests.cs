using System.Text.Json.Nodes;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

/// <summary>Units of chance that are larger than a document.</summary>
public class UnitTests : Reports
{
    private static readonly StatisticsOptions ByAuthor = new() { Unit = "author" };

    [Fact]
    public void Authors_who_are_labelled_at_random_have_key_terms_only_if_their_documents_pass_for_independent()
    {
        var tables = Of(Authored.Documents(40, each: 15, seed: 1).Select(InOneOfTwoLabels));
        Assert.InRange(KeyTerms(new()), 10, 1000);
        Assert.Equal(0, KeyTerms(ByAuthor));

        int KeyTerms(StatisticsOptions options) =>
            Measure(tables, options with { ByLabel = true }).Labels.Sum(label => label.KeyTerms.Count);
    }

    [Fact]
    public void A_term_needs_three_authors_on_its_side()
    {
        var documents = Authored.Documents(60, each: 5, seed: 1).Select(InOneOfTwoLabels);
        var marked = documents.Select(each => each.Label == "even" ? each with { Text = each.Text + " quince" } : each);
        var labels = Measure(Of(marked), ByAuthor with { ByLabel = true }).Labels;
        var term = Assert.Single(labels.SelectMany(label => label.KeyTerms));
        Assert.Equal(("quince", 150), (term.Term, term.DocumentFrequency));

        var ofTwo = marked.Where(each => each.Label == "odd" || Authored.AuthorOf(each) < 4);
        Assert.All(Measure(Of(ofTwo), ByAuthor with { ByLabel = true }).Labels, label => Assert.Empty(label.KeyTerms));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1_000_000)]
    public void A_units_scatter_is_that_of_its_documents_joined(long room)
    {
        var documents = Authored.Documents(7, each: 6, seed: 2);
        var tables = Of(documents);
        var joined = Ingest(
            documents.GroupBy(Authored.AuthorOf, (_, own) => string.Join(' ', own.Select(each => each.Text)))
        );
        var scatter = new Scatter(ChanceUnits.Of(tables, "author"), tables.ReadCounts(), tables.VocabularySize, room);
        var expected = new Scatter(Measurement.Of(joined, new(), new Job()));

        Assert.Equal(expected.OfLengths, scatter.OfLengths);
        Assert.Equal(
            joined.ReadTerms().Select((term, id) => (term, expected[id])).ToDictionary(),
            tables.ReadTerms().Select((term, id) => (term, scatter[id])).ToDictionary()
        );
    }

    [Fact]
    public void Intervals_widen_and_the_estimates_stay()
    {
        var tables = Of(Authored.Documents(40, each: 16, seed: 1));
        var (plain, byAuthor) = (Measure(tables), Measure(tables, ByAuthor));
        Assert.Equal(("document", 640, "author", 40), (plain.Unit, plain.Units, byAuthor.Unit, byAuthor.Units));
        Assert.Equal(plain.Mu, byAuthor.Mu);

        // An author's 16 lengths are nearly equal, so the error is about four times as large.
        Assert.InRange(Width(byAuthor.Intervals.Mu) / Width(plain.Intervals.Mu), 2, 8);

        static double Width(Interval interval) => interval.High - interval.Low;
    }

    [Fact]
    public void Two_sets_of_authors_from_one_source_do_not_differ()
    {
        var (first, second) = (
            Of(Authored.Documents(30, 20, seed: 1), "a"),
            Of(Authored.Documents(30, 20, seed: 2), "b")
        );
        Assert.Contains("differs", Report(first, second).Verdicts("b"));

        Corpus.CompareAsync(first, [second], At("out"), ByAuthor).Await();
        var page = Page.In(At("out"));
        Assert.DoesNotContain("differs", page.Verdicts("b"));
        Assert.Contains("No term tells a and b apart", page.Text);
        Assert.Contains("The documents have 30 values of 'author'", page.Text);
    }

    [Theory]
    [InlineData(30, 1, "site", 0)]
    [InlineData(30, 2, "document", 0)]
    [InlineData(29, 1, "document", 1)]
    [InlineData(1, 1, "document", 0)]
    public void Sites_are_the_default_where_most_documents_have_one_and_there_are_thirty(
        int sites,
        int oneAddressIn,
        string unit,
        int warnings
    )
    {
        var documents = Make.BurstyTexts(120, seed: 1)
            .Select(
                (text, i) =>
                    new Document(text)
                    {
                        Source = i % oneAddressIn == 0 ? $"http://s{i / 2 % sites}.example/{i}" : $"{i}",
                    }
            );
        var tables = Ingest(documents);
        var figures = Measure(tables);
        Assert.Equal((unit, warnings), (figures.Unit, figures.Warnings?.Count ?? 0));
        Assert.Equal(120, Measure(tables, new() { Unit = "document" }).Units);
    }

    [Fact]
    public void A_few_units_get_no_intervals_and_a_warning()
    {
        var figures = Measure(Of(Authored.Documents(4, each: 20, seed: 1)), ByAuthor);
        Assert.Null(figures.Intervals.Mu);
        Assert.Contains("they need 30 units, and the corpus has 4", figures.IntervalsNote);
        Assert.Matches("% is from only 2 values of 'author'", Assert.Single(figures.Warnings));
    }

    [Fact]
    public void Raw_input_keeps_the_column_and_a_document_without_a_value_is_its_own_unit()
    {
        var rows = Make.BurstyTexts(100, seed: 1).Select((text, i) => $"{(i < 90 ? $"a{i % 5}" : "")},{text}\n");
        Write("in.csv", "author,text\n" + string.Concat(rows));

        var figures = JsonNode.Parse(Tool("stats", "in.csv", "--unit", "author", "--json").Succeeded().Output);
        Assert.Equal(("author", 15), ((string)figures["unit"], (int)figures["units"]));
        Assert.Contains("There is none for 10 documents", (string)figures["intervals_note"]);

        Tool("run", "in.csv", "--unit", "author", "--model", "twin", "-o", "out").Succeeded();
        Assert.Contains("5 values of 'author'", Page.In(At("out")).Text);
        Tool("stats", "in.csv", "--unit", "autor").Failed(1, "--unit 'autor' is not a column");
    }

    [Fact]
    public void The_pieces_of_a_text_have_one_source()
    {
        var tables = Ingest(Make.BurstyTexts(3, seed: 1, shortest: 400, longest: 400), chunk: 20);
        Assert.Equal((60, 3), (Measure(tables).Units, Measure(tables, new() { Unit = "source" }).Units));
    }

    [Fact]
    public void Tables_of_an_earlier_release_have_the_sites_of_their_sources()
    {
        var tables = Ingest(
            Make.BurstyTexts(90, seed: 1)
                .Select((text, i) => new Document(text) { Source = $"http://s{i % 30}.example/{i}" })
        );
        var withoutColumn = new CorpusTables(tables.Folder, tables.Manifest with { ExtraColumns = null });
        Assert.Equal(("site", 30), (Measure(withoutColumn).Unit, Measure(withoutColumn).Units));
    }

    [Theory]
    [InlineData("autor", "have no such column. Did you mean 'author'?")]
    [InlineData("site", "has a value there")]
    public void A_column_that_is_missing_or_empty_is_refused(string unit, string reason)
    {
        var outcome = Tool("stats", Of(Authored.Documents(4, each: 2, seed: 1)).Folder, "--unit", unit);
        Assert.Equal(2, outcome.Exit);
        Assert.Contains($"--unit names '{unit}'", outcome.Errors);
        Assert.Contains(reason, outcome.Errors.Replace('\n', ' '));
    }

    private static Document InOneOfTwoLabels(Document document) =>
        document with
        {
            Label = Authored.AuthorOf(document) % 2 == 0 ? "even" : "odd",
        };

    private CorpusTables Of(IEnumerable<Document> documents, string name = "tables") =>
        Corpus
            .IngestDocumentsAsync(documents.ToAsyncEnumerable(), At($"{Guid.NewGuid()}/{name}"), Authored.Options)
            .Await();
}
