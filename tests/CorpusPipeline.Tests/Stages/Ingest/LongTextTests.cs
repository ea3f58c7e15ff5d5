using CorpusPipeline.Reading;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tests;

/// <summary>A text over the size limit comes in parts. The same text under the limit is the second opinion.</summary>
public class LongTextTests : Scratch
{
    private static readonly IngestOptions Whole = Verbatim with { Chunk = 1000 };
    private static readonly IngestOptions InParts = Whole with { MaxDocumentMib = 1 };

    [Theory]
    [InlineData("\n\n", 1000)]
    [InlineData("\r\n", 7)]
    [InlineData(" ", 90_000)]
    [InlineData("\n", 5_000_000)]
    public void Parts_give_the_tables_of_the_whole_text(string lineEnd, int pieceSize)
    {
        Write("in/a", "fig plum");
        Write("in/b", LongText(lineEnd));
        Write("in/c", "pear");
        var whole = Ingest(At("in"), Whole with { Chunk = pieceSize });

        var options = InParts with { Chunk = pieceSize };
        var inParts = Corpus.IngestAsync([At("in")], At("out"), options, new() { Threads = 5 }).Await();
        AssertSameTables(whole.Folder, inParts.Folder);
        Assert.Equal(Words(At("in"), Whole with { Chunk = pieceSize }), Words(At("in"), options));
    }

    [Fact]
    public void A_repair_in_every_part_counts_once()
    {
        var (pieces, tally) = Read(Write("text", LongText(" <b>\n")), InParts);
        Assert.Equal(Words(At("text"), Whole), pieces);
        Assert.Equal(1, tally.Repaired[Reasons.HtmlTags]);
    }

    [Fact]
    public void A_text_without_spaces_breaks_no_character()
    {
        var (_, tally) = Read(Write("text", "a" + string.Concat(Enumerable.Repeat("жук—", 200_000))), InParts);
        Assert.Empty(tally.Repaired);
    }

    [Fact]
    public void A_second_copy_is_dropped_and_a_text_with_another_start_is_not()
    {
        string text = LongText("\n");
        Write("in/a", text);
        Write("in/b", text);
        Write("in/c", "other " + text);
        var options = InParts with { Dedupe = true };

        // The hash of a piece stands for its text as far as that had been read, so only the hashes differ.
        AssertSameRows(Ingest(At("in"), Whole with { Dedupe = true }), Ingest(At("in"), options));
    }

    [Fact]
    public void Without_chunk_the_advice_names_it()
    {
        Write("in/a", "fig plum");
        Write("in/b", LongText("\n"));
        var (_, tally) = Read(At("in"), InParts with { Chunk = null });
        Assert.Contains(tally.Warnings, warning => warning.Contains("over 1 MiB. Set --chunk"));
    }

    [Fact]
    public void A_part_that_fails_leaves_no_later_part_waiting()
    {
        var first = new DocumentPart(previous: null, isLast: false);
        var second = new DocumentPart(first, isLast: true);
        first.GiveUpTurn();
        Assert.Throws<AggregateException>(() => second.TakeTurn(() => { }, CancellationToken.None));
    }

    private static string LongText(string lineEnd)
    {
        var random = new Random(1);
        var words = Enumerable.Range(0, 220_000).Select(_ => "wö" + random.GetString("abcdefgh", random.Next(1, 5)));
        return string.Join(lineEnd, words.Chunk(12).Select(line => string.Join(' ', line)));
    }
}
