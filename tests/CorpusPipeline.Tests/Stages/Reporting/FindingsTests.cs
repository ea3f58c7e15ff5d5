using CorpusPipeline.Generation;
using CorpusPipeline.Reporting;

namespace CorpusPipeline.Tests;

/// <summary>What a report says of a corpus itself, on corpora whose laws are known.</summary>
public class FindingsTests : Reports
{
    private const string WithInterval = @" \(\d\.\d+ to \d\.\d+\)";

    [Fact]
    public void Two_regimes_lead_where_there_are_two()
    {
        var page = Report(Ingest(Make.TextsWith(ZipfTests.Bent(20_000), documents: 100)));
        Assert.Matches(
            $@"^Term frequencies differ from Zipf's law, .*\. They follow two power laws better than one\. The exponent α is 1\.[45]\d+{WithInterval} below "
                + $@"a bend at a frequency of [45]\d, and [23]\.\d+{WithInterval} from there on\. "
                + @"That fit is better than an exponential or a lognormal\.$",
            page.Findings[0]
        );
        Assert.Matches($@"α = 1\.[45]\d+{WithInterval} below a frequency of [45]\d, then ", page.Caption("Zipf's law"));
        Assert.Matches(@"^1\.[45]", page.Cells(".estimates", "Zipf α, rare terms")[0]);
        Assert.Contains("Brackets hold 95% intervals", page.Text);
    }

    [Fact]
    public void One_power_law_leads_where_there_is_one()
    {
        var page = Report(Ingest(Make.TextsWith(ZipfTests.Straight(20_000), documents: 100)));
        Assert.Matches(
            $@"\. The best power law for them has the exponent α = 2\.[01]\d+{WithInterval}\. "
                + @"It covers the [\d,]+ terms with a frequency of \d or more\. "
                + @"That fit is better than an exponential, but not clearly better or worse than a lognormal\.$",
            page.Findings[0]
        );
        Assert.DoesNotContain("Zipf's law: two power laws", page.Pictures);
    }

    [Fact]
    public void Geometric_counts_get_a_remark_on_the_page_and_in_the_terminal()
    {
        var tables = Ingest(Make.TextsWith(ZipfTests.Geometric(5000), documents: 100));
        Assert.EndsWith("so this α is no evidence of a power law.", Report(tables).Findings[0]);
        Assert.Contains("no evidence of a power law", Tool("stats", tables.Folder).Output.Replace('\n', ' '));
    }

    [Fact]
    public void A_power_law_that_loses_is_said_to()
    {
        var tables = Ingest(Make.TextsWith(ZipfTests.Geometric(5000), documents: 100));
        Assert.EndsWith(
            "That fit is worse than an exponential or a lognormal, so this α is no evidence of a power law.",
            ZipfFinding.Of(Measure(tables, new() { XMin = 1 }))
        );
    }

    [Fact]
    public void One_book_grows_in_its_own_order_and_shows_only_what_one_text_can()
    {
        // The n-th term first stands at the n²-th token, so twice the text has √2 times the terms.
        string book = string.Join(
            ' ',
            Enumerable.Range(1, 40_000).Select(position => PseudoWords.Of((int)Math.Sqrt(position)))
        );
        var page = Run([book], models: []);
        Assert.Matches(
            @"^In the order of the input, each doubling of the text adds about 4[12]% to the vocabulary\.$",
            page.Findings[^2]
        );
        Assert.Equal(
            "No model was fitted because the corpus is too small: a fit needs 30 documents with terms, and it has 1. "
                + "The option --chunk 1000 cuts long texts into enough pieces.",
            page.Findings[^1]
        );
        Assert.Matches(@"order of the input\.\nExponent = 0\.5", page.Caption("Vocabulary growth"));
        Assert.Contains("There are no intervals", page.Text);
        Assert.DoesNotMatch("Brackets|[Uu]sual|random order|Similarity|Burstiness|verdict|seed", page.Text);

        Assert.StartsWith("In the order of the input", Run([book], [ModelKind.Zipf], chunk: 1000).Findings[^2]);
    }

    [Fact]
    public void A_collection_grows_in_random_order()
    {
        // No two documents share a term, so twice the documents have twice the terms.
        var page = Report(
            Ingest(Enumerable.Range(0, 2000).Select(PseudoWords.Of).Chunk(20).Select(words => string.Join(' ', words)))
        );
        Assert.Equal(
            "With the documents in random order, each doubling of the text adds about 100% to the vocabulary.",
            page.Findings[^1]
        );
        Assert.EndsWith("Exponent = 1.00 (1.00 to 1.00).", page.Caption("Vocabulary growth"));
        Assert.Contains("There is no repeat rate: every rare term is seen only once", page.Text);
        Assert.DoesNotContain("Similarity", page.Pictures);
    }

    [Fact]
    public void Sixteen_tokens_are_not_usual_and_get_no_estimate()
    {
        var page = Run(["a b c d e f g h", "i j k l m n a a"], models: []);
        Assert.Equal(["2 documents, 16 tokens, 14 distinct terms."], page.All(".lead"));
        Assert.Contains(
            "A token is one occurrence of a word. A term is a word in lower case; no word is left out.",
            page.Text
        );
        Assert.StartsWith("No model was fitted", Assert.Single(page.Findings));
        Assert.DoesNotMatch("[Uu]sual range|Zipf α|--chunk|tests of Zipf", page.Text);
        Assert.Equal(
            ["Vocabulary growth", "Zipf's law: rank and frequency"],
            page.Pictures.Where(title => !title.Contains("order"))
        );
        Assert.Equal(
            [
                "Findings",
                "The most frequent terms",
                "Curves",
                "All statistics",
                "How the terms were made",
                "Reproduce this report",
            ],
            page.Sections
        );
    }

    [Fact]
    public void A_figure_is_set_against_its_usual_range()
    {
        // Tokens in random order hardly repeat, and all documents share the head of the law.
        var page = Report(Ingest(Make.TextsWith(ZipfTests.Bent(10_000), documents: 400)));
        Assert.Equal("0.06 to 0.23; lower here", page.Cells(".estimates", "Repeat rate")[1]);
        Assert.Equal("1.4 to 1.9", page.Cells(".estimates", "Zipf α, rare terms")[1]);
        Assert.Contains("The usual range is that of four collections in English.", page.Text);
        Assert.Equal("1 to 2; higher here", new Usual(1, 2).Judge(new Interval(2.1, 3)));
        Assert.Equal("1 to 2", new Usual(1, 2).Judge(new Interval(1.9, 3)));
    }

    [Fact]
    public void Each_picture_quotes_its_own_estimate_and_has_the_real_points_on_top()
    {
        var real = Generate(CorpusModel.Preset("is") with { Documents = 300 });
        var page = Report(real, Generate(CorpusModel.Preset("is") with { Documents = 300, Model = ModelKind.Zipf }));
        (string Title, Estimator Estimator, bool HasLine)[] pictures =
        [
            ("Zipf's law: rank and frequency", Estimator.RankTail, true),
            ("Zipf's law: one power law", Estimator.ZipfAlpha, true),
            ("Vocabulary growth: random order", Estimator.ShuffledGrowth, true),
            ("Vocabulary growth: order of the input", Estimator.GrowthAsRead, true),
            ("Heaps' law: by document", Estimator.Heaps, true),
            ("Document length", Estimator.Mu, false),
            ("Similarity", Estimator.MeanSimilarity, false),
        ];
        var figures = Measure(real);
        Assert.All(pictures, picture =>
        {
            Assert.Contains(
                $"{picture.Estimator.Symbol} = {picture.Estimator.Of(figures)}",
                page.Caption(picture.Title)
            );
            Assert.Equal(picture.HasLine, page.Picture(picture.Title).TextContent.Contains("fitted line"));
        });

        // Later shapes cover earlier ones. Only curves are two or more units thick.
        var drawn = page.Picture("Zipf's law")
            .QuerySelectorAll("ellipse, polyline[style*='stroke-width:2'], polyline[style*='stroke-width:8']");
        Assert.Matches("^(polyline )+(ellipse ?)+$", string.Join(' ', drawn.Select(shape => shape.LocalName)));
        Assert.Single(page.All("figcaption"), caption => caption.Contains('β'));
    }

    [Fact]
    public void Labels_get_their_key_terms_or_the_finding_that_there_are_none()
    {
        var texts = Make.BurstyTexts(80, seed: 1);
        Page Labelled(string mark) =>
            Report(
                Ingest(
                    texts.Select(
                        (text, i) =>
                            new Document(i % 2 == 0 ? text + mark : text) { Label = i % 2 == 0 ? "even" : "odd" }
                    )
                )
            );

        var marked = Labelled(" quince");
        Assert.Equal("quince", marked.Cells(".labels", "even")[0]);
        Assert.Contains("Key terms are more frequent in a label than in the rest.", marked.Text);
        Assert.StartsWith("80 documents under 2 labels, ", marked.All(".lead")[0]);

        var unmarked = Labelled("");
        Assert.Contains("No term tells any of these labels from the rest.", unmarked.Text);
        Assert.DoesNotContain("Key terms", unmarked.Text);

        Document[] apart =
        [
            new("a") { Label = "x" },
            new("a") { Label = "x" },
            new("b") { Label = "y" },
            new("b") { Label = "y" },
        ];
        Assert.Contains(
            "a document's mean similarity is 1 to others of its label and 0 to the rest.",
            Report(Ingest(apart)).Text
        );
    }
}
