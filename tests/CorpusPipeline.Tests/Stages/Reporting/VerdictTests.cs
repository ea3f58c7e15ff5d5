using System.Globalization;
using CorpusPipeline.Comparison;

namespace CorpusPipeline.Tests;

/// <summary>Each word of the scale, in the table and in the text, on corpora whose likeness is known.</summary>
public class VerdictTests : Reports
{
    private static readonly CorpusModel Source = new()
    {
        VocabularySize = 2000,
        Documents = 400,
        Mu = 4,
        Sigma2 = 0.3,
    };

    [Theory]
    [InlineData(0.05, 0.06, "Match")]
    [InlineData(0.05, 0.04, "Close")]
    [InlineData(0.05, null, "Close")]
    [InlineData(0.051, 0.051, "Unclear")]
    [InlineData(0.9, null, "Unclear")]
    [InlineData(0.051, 0.05, "Differs")]
    [InlineData(null, 0.1, "NotJudged")]
    public void A_grade_follows_from_the_limit_and_from_chance(double? distance, double? chance, string grade) =>
        Assert.Equal(grade, $"{new Verdict(Regularity.Similarity, distance, chance).Grade}");

    [Fact]
    public void A_corpus_matches_itself_and_no_term_tells_them_apart()
    {
        var texts = Make.BurstyTexts(200, seed: 1);
        var page = Report(Ingest(texts, "one"), Ingest(texts, "two"));
        Assert.Equal(Enumerable.Repeat("match", 5), page.Verdicts("two"));
        Assert.Equal(
            "Set against one, two matches in the lengths, Zipf's law, Heaps' law, burstiness and similarity.",
            page.Findings[1]
        );
        Assert.Matches(@"^No term tells one and two apart, of the \d+ tested\.$", page.Findings[2]);
        Assert.Contains("“match” means within the limit, and within chance.", page.Text);
        Assert.DoesNotMatch("“close”|“unclear”|“differs”|A dash|log ratio|were cut|no telling", page.Text);
        Assert.DoesNotContain("Key terms", page.Sections);
    }

    [Fact]
    public void A_small_but_real_difference_is_close_and_a_large_one_differs()
    {
        // All lengths are equal, so chance gives a distance of 0, and the share of longer documents is the distance.
        var texts = Make.BurstyTexts(200, seed: 1, shortest: 50, longest: 50);
        IEnumerable<string> Longer(int count) => texts.Select((text, i) => i < count ? text + " quince" : text);
        var page = Report(Ingest(texts, "first"), Ingest(Longer(8), "few"), Ingest(Longer(100), "half"));

        Assert.Equal("close\n0.04", page.Cells(".scorecard", "few")[0].Trim());
        Assert.Equal("differs\n0.5", page.Cells(".scorecard", "half")[0].Trim());
        Assert.Equal(["0.05", "0.005", "0.05", "0.005", "0.05"], page.Cells(".scorecard", "limit"));
        Assert.Equal("0", page.Cells(".scorecard", "chance")[0]);
        Assert.Matches("^Set against first, few .*is close in the lengths", page.Findings[1]);
        Assert.Matches("^Set against first, half .*differs in the lengths", page.Findings[2]);
        Assert.Matches(
            @"^Of \d+ terms tested, 1 tells first and half apart\. More frequent in half: quince\.$",
            page.Findings[4]
        );
        Assert.Equal(["100 in 100", "0 in 0", "7.6", "< 0.0001"], page.Cells(".plain", "quince"));
        Assert.Contains("Chance is how far apart two random samples of first can be.", page.Text);
    }

    [Fact]
    public void A_few_documents_of_the_same_source_are_unclear_and_get_their_own_chance()
    {
        var first = Ingest(Make.BurstyTexts(300, seed: 1), "first");
        var page = Report(
            first,
            Ingest(Make.BurstyTexts(300, seed: 2), "many"),
            Ingest(Make.BurstyTexts(12, seed: 3), "few")
        );
        Assert.Equal("unclear", page.Verdicts("few")[0]);
        Assert.Matches("few .*is unclear in the lengths", page.Findings[3]);
        Assert.DoesNotContain("differs", page.Verdicts("many").Concat(page.Verdicts("few")));
        Assert.InRange(ChanceInLength("chance, few") / ChanceInLength("chance, many"), 2, 6);

        double ChanceInLength(string row) =>
            double.Parse(page.Cells(".scorecard", row)[0], CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData(44, 80)]
    [InlineData(80, 44)]
    public void A_clear_difference_in_length_between_small_corpora_differs(int first, int second)
    {
        // The KS distance is 0.44, which chance gives such corpora about 3 times in 100,000.
        CorpusTables Spread(int count, int shortest, string name) =>
            Ingest(
                Make.BurstyTexts(count, seed: count, shortest: 300, longest: 300)
                    .Select((text, i) => string.Join(' ', text.Split(' ')[..(shortest + 100 * i / count)])),
                name
            );
        Assert.Equal("differs", Report(Spread(first, 100, "a"), Spread(second, 143, "b")).Verdicts("b")[0]);
    }

    [Fact]
    public void Two_single_texts_never_differ_and_have_no_key_terms()
    {
        var page = Report(Ingest(["fig fig fig plum"], "one"), Ingest(["pear kiwi lime date"], "two"));
        Assert.Equal(["close", "unclear", "unclear", "unclear", "–"], page.Verdicts("two"));
        Assert.Equal("There are too few documents to test whether any term tells one and two apart.", page.Findings[1]);
        Assert.Contains("With so few documents there is no telling what chance does.", page.Text);
        Assert.Contains("A dash stands where the corpora give too little to compare.", page.Text);
        Assert.DoesNotContain("Chance is how far", page.Text);
    }

    [Fact]
    public void The_model_that_made_a_corpus_does_best()
    {
        var page = Report(
            Generate(Source),
            Generate(Source, seed: 2),
            Generate(Source with { Model = ModelKind.Zipf })
        );
        Assert.DoesNotContain("differs", page.Verdicts("dynamic"));
        Assert.Equal("differs", page.Verdicts("zipf")[4]);
        Assert.Matches(
            "^Of the models, dynamic is a match or close in [45] of the 5 things compared. No other model does as well.$",
            page.Findings[^1]
        );
        Assert.Matches(
            @"zipf draws every token by itself, by the law 1/r\. It [^.]*differs in [^.]*similarity\.",
            page.Text
        );
        Assert.Contains("The verdicts rest on these means of the distances over several seeds", page.Text);
        Assert.Equal("10", page.Cells(".corpora", "zipf")[^1]);
        Assert.Contains("A generated corpus is one seed of its model.", page.Text);
        Assert.DoesNotMatch("fitted parameter|z is fitted|failed", page.Text);
    }

    [Fact]
    public void Equally_good_models_are_named_together_and_bad_ones_not_at_all()
    {
        var (first, again) = (Generate(Source), Generate(Source, seed: 2));
        Assert.Matches(
            "are each a match or close in [45] of the 5 things compared.$",
            Report(first, again, again).Findings[^1]
        );

        var far = Generate(Source with { Model = ModelKind.Zipf, VocabularySize = 20, Mu = 5 });
        Assert.Equal("No model is a match or close in anything.", Report(first, far, far).Findings[^1]);
        Assert.Matches("^Set against the corpus, zipf differs in the lengths, ", Report(first, far).Findings[^1]);
    }

    [Fact]
    public void Lengths_that_were_cut_are_not_judged_or_drawn()
    {
        var texts = Make.BurstyTexts(60, seed: 1);
        var cut = Run(texts, [ModelKind.Zipf], chunk: 50);
        Assert.Equal("–", cut.Verdicts("zipf")[0]);
        Assert.Contains("Long texts were cut into documents of 50 tokens.", cut.Text);
        Assert.Contains("Lengths are not judged, because --chunk cut them.", cut.Text);
        Assert.DoesNotContain("Document length", cut.Pictures);
        Assert.DoesNotContain(cut.All(".estimates td"), cell => cell.Contains("Lognormal"));

        var whole = Run(texts, [ModelKind.Zipf], chunk: 500);
        Assert.NotEqual("–", whole.Verdicts("zipf")[0]);
        Assert.DoesNotContain("cut", whole.Text);
        Assert.Contains("Document length", whole.Pictures);
    }
}
