using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CorpusPipeline.Generation;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

public class SafeVocabularyTests : Scratch
{
    private static readonly IngestOptions Options = Verbatim with { KeepNumbers = true };

    [Theory]
    [InlineData("zorblatt", "^[a-z]{8}$")]
    [InlineData("x7kq92", @"^[a-z][0-9][a-z]{2}[0-9]{2}$")]
    [InlineData("o'brannagh", "^[a-z]'[a-z]{8}$")]
    [InlineData("4155550199", "^[0-9]{10}$")]
    [InlineData("٠١٢٣٤٥٦", "^[٠-٩]{7}$")]
    [InlineData("жуковский", @"^\p{IsCyrillic}{9}$")]
    [InlineData("김철수", @"^\p{IsHangulSyllables}{3}$")]
    public void A_rare_word_gives_way_to_one_of_its_shape(string rare, string shape)
    {
        string[] words = Of(Holding("fig", 5).Append($"fig {rare}")).Words;
        Assert.Equal("fig", words[0]);
        Assert.Matches(shape, Assert.Single(words[1..]));
        Assert.DoesNotContain(rare, words);
    }

    [Theory]
    [InlineData("plum", 4, false)]
    [InlineData("plum", 5, true)]
    [InlineData("1987", 5, true)]
    [InlineData("94103", 50, false)]
    [InlineData("ab१२३४५", 50, false)]
    public void A_word_stays_if_five_documents_have_it_and_it_is_no_long_number(
        string word,
        int documents,
        bool stays
    ) => Assert.Equal(stays, Of(Holding(word, documents)).Words.Contains(word));

    [Fact]
    public void Copies_and_the_pieces_of_a_text_count_once()
    {
        string longText = string.Join(
            ' ',
            Enumerable.Range(0, 40).Select(number => $"pieced {PseudoWords.Of(number)}")
        );
        string[] texts = [.. Holding("fig", 5), longText, .. Enumerable.Repeat("Copied, fig!", 9), "fig copied"];
        string[] words = Of(texts, Options with { Chunk = 6 }).Words;
        Assert.Equal(["fig"], words.Intersect(["fig", "pieced", "copied"]));
    }

    /// <summary>So few letters make a chance meeting likely, and leave some shapes without a free word.</summary>
    [Theory]
    [InlineData("abc")]
    [InlineData("0123456789")]
    [InlineData("ー")]
    public void No_word_of_any_rank_repeats_or_holds_a_hidden_one(string letters)
    {
        var random = new Random(1);
        string[] pool =
        [
            .. Enumerable.Range(0, 900).Select(_ => random.GetString(letters, random.Next(1, 9))).Distinct(),
        ];
        string[] common = [.. pool.Where(word => word.Length < 5).Take(pool.Length / 8)];
        string[] hidden = [.. pool.Except(common), "erik", "abak"];
        var safe = Of(Holding(string.Join(' ', common), 5).Append(string.Join(' ', hidden)));

        RankClass[] classes = [new(safe.Words.Length, 0.1, 5), new(300, 0.01, 6), new(20_000, 0.001, 4)];
        var words = new TwinWords(safe.Words, classes, new WordOrder(1, 0, 1, 0, Kinship: 1), safe.Secrets);
        string[] all = [.. Enumerable.Range(0, classes.Sum(ranks => ranks.Size)).Select(words.Of)];
        Assert.Distinct(all);
        Assert.Equal(common.Order(), all.Intersect([.. common, .. hidden]).Order());
        Assert.DoesNotMatch(string.Join('|', hidden.Where(word => word.Length >= 5)), string.Join(' ', all));
    }

    [Fact]
    public void Made_up_words_take_no_letters_from_the_rare_ones()
    {
        var random = new Random(1);
        string rare = string.Join(' ', Enumerable.Range(0, 300).Select(_ => random.GetString("åøæþ", 9)));
        var safe = Of(Holding("plum pear orange", 5).Append(rare));
        RankClass[] classes = [new(safe.Words.Length, 0.1, 5), new(3000, 0.01, 9)];
        var words = new TwinWords(safe.Words, classes, new WordOrder(1, 0, 1, 0, Kinship: 0), safe.Secrets);
        Assert.DoesNotContain(Enumerable.Range(0, 3300).Select(words.Of), word => Regex.IsMatch(word, "[åøæþ]"));
    }

    /// <summary>The documents differ in how often they have the words.</summary>
    private static IEnumerable<string> Holding(string words, int documents) =>
        Enumerable.Range(1, documents).Select(times => string.Join(' ', Enumerable.Repeat(words, times)));

    private SafeVocabulary Of(IEnumerable<string> texts, IngestOptions options = null)
    {
        var rows = texts.Select(text => new JsonObject { ["text"] = text }.ToJsonString());
        return new(
            Ingest(Write("rows.jsonl", string.Join('\n', rows)), options ?? Options),
            minDocuments: 5,
            new Job()
        );
    }
}
