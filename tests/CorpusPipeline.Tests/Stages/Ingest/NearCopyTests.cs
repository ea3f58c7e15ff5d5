using CorpusPipeline.Ingest;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class NearCopyTests : Scratch
{
    private static readonly IngestOptions Near = Verbatim with { NearDuplicates = true };

    [Fact]
    public void Vectors_find_the_least_values_that_a_plain_loop_finds()
    {
        var runs = new MinHash().RunsOf(Text(new Random(1), 300)).ToArray();
        var least = new uint[DocumentInfo.SignatureSize];

        MinHash.FindLeast(runs, least);

        Assert.Equal(Enumerable.Range(0, least.Length).Select(function => MinHash.LeastOf(runs, function)), least);
    }

    [Fact]
    public void Signatures_agree_as_often_as_the_runs_do()
    {
        var random = new Random(2);
        var minHash = new MinHash();
        List<double> errors = [];
        for (int pair = 0; pair < 300; pair++)
        {
            string text = Text(random, random.Next(20, 400));
            string other = Changed(text, random, share: 0.1 * random.NextDouble());
            double agreeing = minHash
                .SignatureOf(text)
                .Zip(minHash.SignatureOf(other))
                .Count(each => each.First == each.Second);
            errors.Add(
                agreeing / 128 - LiteralCleaning.Jaccard(LiteralCleaning.Runs(text), LiteralCleaning.Runs(other))
            );
        }

        // 128 independent draws have a deviation of at most 0.044.
        Assert.InRange(errors.Average(), -0.01, 0.01);
        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0.02, 0.046);
    }

    [Theory]
    [InlineData("One, two; THREE four\nfive six!", "one two three four five six", true)]
    [InlineData("The year was 1999 and all was well", "The year was 2020 and all was well", false)]
    [InlineData("not good, bad", "not bad, good", false)]
    [InlineData("東京は日本の首都です。", "東京は 日本の 首都です", true)]
    public void Words_are_letters_and_digits_in_any_case(string first, string second, bool areAlike) =>
        Assert.Equal(areAlike, new MinHash().SignatureOf(first).SequenceEqual(new MinHash().SignatureOf(second)));

    [Fact]
    public void Short_texts_are_not_taken_for_each_other()
    {
        var index = new NearCopyIndex(0.8);
        var minHash = new MinHash();

        var originals = Enumerable
            .Range(0, 200_000)
            .Select(number =>
                index.OriginalOf(new DocumentInfo(number) { Signature = minHash.SignatureOf($"order {number}") })
            );

        Assert.Empty(originals.OfType<long>());
    }

    [Fact]
    public void A_document_is_compared_only_with_those_that_stay()
    {
        // Each is the one before it, moved on by 45 words: 0.91 like that, 0.83 like the one before, and so on.
        string[] words = Text(new Random(3), 1500).Split(' ');
        string[] texts =
        [
            .. Enumerable.Range(0, 12).Select(step => string.Join(' ', words.Skip(45 * step).Take(1000))),
        ];

        var tables = Corpus
            .IngestAsync(
                [Write("a.txt", string.Join('\n', texts))],
                At("out"),
                Near with
                {
                    Format = InputFormat.Lines,
                }
            )
            .Await();

        string[] kept = [.. Rows(tables).Select(row => row.Source)];
        Assert.InRange(kept.Length, 3, 6);
        Assert.All(tables.ReadDroppedDocuments(), dropped =>
        {
            Assert.Equal(("near_duplicates", "near_duplicate"), (dropped.Step, dropped.Reason));
            Assert.Contains(dropped.Repeats, kept);
        });
    }

    [Theory]
    [InlineData(null, 2)]
    [InlineData(0.5, 1)]
    [InlineData(1.0, 3)]
    public void The_threshold_can_be_set(double? threshold, int kept)
    {
        var random = new Random(4);
        string text = Text(random, 2000);
        string[] texts =
        [
            text,
            Changed(text, random, 0.01),
            Changed(text, random, 0.04),
            text.ToUpperInvariant(),
            "",
            "",
        ];
        string input = Write("a.csv", "id,text\n" + string.Concat(texts.Select((each, id) => $"{id},{each}\n")));

        var tables = Ingest(input, Near with { NearThreshold = threshold });

        Assert.Equal((kept, 2), (tables.Documents, tables.EmptyDocuments));
    }

    [Fact]
    public void The_pieces_of_a_text_go_or_stay_together()
    {
        var random = new Random(5);
        string text = Text(random, 500);
        Write("in/a", text);
        Write("in/b", Changed(text, random, 0.005));

        var tables = Ingest(At("in"), Near with { Chunk = 100 });

        Assert.Equal(5, tables.Documents);
        Assert.All(Rows(tables), row => Assert.StartsWith("a#", row.Source));
    }

    [Fact]
    public void A_merge_drops_new_documents_that_resemble_old_ones()
    {
        var random = new Random(6);
        string text = Text(random, 500);
        string old = Ingest(Write("old/a", text), Near).Folder;
        Write("new/b", Changed(text, random, 0.005));
        Write("new/c", Text(random, 500));

        var merged = Corpus.MergeAsync([old, Ingest(At("new"), Near).Folder], At("all")).Await();
        var mixed = Corpus.MergeAsync([old, Ingest(At("new")).Folder], At("mixed")).Await();

        Assert.Equal("b", Assert.Single(merged.ReadDroppedDocuments()).Source);
        Assert.Equal(new CleaningStep("near_duplicates", 1, 0, 500), Assert.Single(merged.Cleaning));
        Assert.Contains(mixed.Manifest.Warnings, warning =>
            warning.StartsWith("Near-copies across the tables were kept", StringComparison.Ordinal)
        );
    }

    /// <summary>Tables store signatures, and a later release must still find their near-copies.</summary>
    [Fact]
    public void A_signature_is_the_same_in_every_release() =>
        Assert.Equal(
            "BB5CE873F5CF3A4E",
            Convert.ToHexString(new MinHash().SignatureOf("The quick brown fox jumps over the lazy dog"), 60, 8)
        );

    private static string Text(Random random, int words) =>
        string.Join(' ', Enumerable.Range(0, words).Select(_ => Word(random)));

    private static string Word(Random random) => new(random.GetItems<char>("abcdefghijklmnopqrstuvwxyz", 6));

    private static string Changed(string text, Random random, double share) =>
        string.Join(' ', text.Split(' ').Select(word => random.NextDouble() < share ? Word(random) : word));
}
