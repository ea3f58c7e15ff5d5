using System.Text;
using CorpusPipeline.Jobs;
using CorpusPipeline.Output;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class DumpTests : Scratch
{
    [Fact]
    public void Only_the_latest_revision_of_articles_is_read()
    {
        var (documents, tally) = Read(
            Write(
                "dump",
                Make.DumpStart
                    + """
                    <page><title>Fig: A Life</title><ns>0</ns><id>4</id>
                      <revision><timestamp>2020-01-01T00:00:00Z</timestamp><comment>leak</comment>
                        <text>new</text><content><text>leak</text></content></revision>
                      <revision><timestamp>2010-01-01T00:00:00Z</timestamp><text>leak</text></revision></page>
                    <page><title>Blank</title><ns>0</ns><revision><text bytes="0" /></revision></page>
                    <page><title>Old schema</title><revision><text><![CDATA[a <b>plum</b>]]></text></revision></page>
                    <page><title>Diskussion:Fig</title><revision><text>leak</text></revision></page>
                    <page><title>Figs</title><revision><text>#WEITERLEITUNG [[Fig]]</text></revision></page>
                    <page><title>Feige</title><ns>0</ns><redirect title="Fig" />
                      <revision><text>leak</text></revision></page>
                    </mediawiki>
                    """
            )
        );
        Assert.Equal(["new", "", "a plum"], documents);
        Assert.Equal("old_revision 1, other_namespace 1, redirect 2", Tally.Describe(tally.Skipped));
        Assert.Empty(tally.Warnings);
    }

    [Fact]
    public void A_dump_may_end_between_pages_but_not_inside_one()
    {
        string page = Make.Page(2, "plum"),
            start = Make.DumpStart + Make.Page(1, "fig");
        Assert.Contains("between pages", Read(Write("dump", start)).Tally.Warnings.Single());
        Assert.All(Enumerable.Range(3, page.Length - 4), length =>
        {
            Assert.Matches("dump: damaged.*truncated", Refusal(Write("dump", start + page[..length])));
            Assert.Equal(["fig"], Words(At("dump"), Verbatim with { SkipDamaged = true }));
        });
    }

    [Fact]
    public void Skip_damaged_goes_on_after_a_corrupt_stream()
    {
        byte[][] streams = Make.Streams(["fig", "plum", "pear", "lime", "date", "sloe"], pagesPerStream: 2);
        streams[2][60] ^= 0x10;
        string dump = Write("dump.bz2", [.. streams.SelectMany(bytes => bytes)]);
        Assert.Contains("corrupt", Refusal(dump));
        var (documents, tally) = Read(dump, Verbatim with { SkipDamaged = true });
        Assert.Equal(["fig", "plum", "date", "sloe"], documents);
        Assert.Contains("after page 'Page 1'", tally.Damaged.Single());
    }

    [Fact]
    public void Compression_and_width_do_not_matter()
    {
        string dump = Make.Dump("Смокиня [[Kategorie:Leak]]");
        byte[][] forms =
        [
            Make.Bytes(dump),
            Make.Gzip(Make.Bytes(dump)),
            Make.Zstd(Make.Bytes(dump)),
            Make.Bzip2(Encoding.Unicode.GetBytes("\uFEFF" + dump)),
            Make.Bzip2(Make.Bytes("\uFEFF" + dump)),
        ];
        Assert.All(forms, form => Assert.Equal(["смокиня"], Words(Write("dump", form))));
    }

    [Fact]
    public void A_page_over_the_limit_is_skipped_and_the_next_is_read()
    {
        var (documents, tally) = Read(
            Write("dump", Make.Dump(new string(' ', 3 << 20), "fig")),
            Verbatim with
            {
                MaxDocumentMib = 1,
            }
        );
        Assert.Equal(["fig"], documents);
        Assert.Equal(1, tally.Skipped["over_size_limit"]);
    }

    [Fact]
    public void Odp_entries_are_mended_counted_and_labelled()
    {
        string path = Write("content", Encoding.Latin1.GetBytes(Make.Odp("ripe\u0001puré &amp; crÃ¨me")));
        var tables = Ingest(path);
        Assert.Equal(["figs ripe puré crème"], Words(path));
        Assert.Equal(new DocumentInfo(0, "http://example.org/?a&b", "Figs", "Home"), Rows(tables).Single());
        Assert.Equal("control_characters 1, illegal_bytes 1", Tally.Describe(tables.Manifest.Repaired));
        Assert.Contains("truncated", Refusal(Write("content", Make.Odp("ripe")[..^30])));
    }

    [Theory]
    [InlineData("<doc id=\"1\" url=\"u\" title=\"R&amp;D\">\nR&amp;D\n\nfig &amp; plum\n</doc>\n")]
    [InlineData("<doc id=\"1\" url=\"u\" title=\"R&D\">\r\nR&D\r\n\r\nfig & plum\r\n</doc>\r\n")]
    [InlineData("""{"id": "1", "url": "w?curid=1", "title": "R&D", "text": "R&D\n\nfig & plum"}""")]
    [InlineData("""{"id": "1", "revid": "2", "url": "w?curid=1", "title": "R&D", "text": "fig &amp; plum"}""")]
    public void WikiExtractor_titles_are_not_text(string content)
    {
        Assert.Equal(["fig plum"], Words(Write("wiki_00", content)));
        Assert.Equal("R&D", Rows(Ingest(At("wiki_00"))).Single().Title);
    }

    [Fact]
    public void A_page_repeated_for_each_revision_is_one_document_in_any_shard()
    {
        var pages =
            from id in Enumerable.Range(0, 12)
            from year in new[] { 2001, 2003, 2002 }
            select Make.Revision(id, year, year == 2003 ? "fig" : "leak");
        string[] streams = [Make.DumpStart, .. pages, "</mediawiki>"];
        string dump = Write("dump", [.. streams.SelectMany(stream => Make.Bzip2(Make.Bytes(stream)))]);
        var (documents, tally) = Read(dump);
        Assert.Equal(Enumerable.Repeat("fig", 12), documents);
        Assert.Equal(24, tally.Skipped["old_revision"]);

        var shards = Enumerable
            .Range(0, 5)
            .Select(index =>
                new IngestJob([dump], At("out"), Verbatim, new Job()).RunShard(
                    new Target(At($"{index}"), IsInner: true),
                    index,
                    5
                )
            )
            .ToList();
        Assert.Equal(12, shards.Sum(shard => shard.Documents));
        Assert.All(shards[..4], shard => Assert.Equal(["fig"], shard.ReadTerms()));
    }

    [Fact]
    public void What_lies_beside_a_dump_is_no_text()
    {
        Write("in/a.xml", Make.Dump("fig"));
        Write("in/possums.txt", "plum");
        Array.ForEach(["xx-md5sums.txt", "_SUCCESS", "a.xml.sha256"], name => Write($"in/{name}", "leak"));
        Write("in/xx-pages-articles-multistream-index.txt.bz2", Make.Bzip2(Make.Bytes("1:1:Leak")));
        var (documents, tally) = Read(At("in"));
        Assert.Equal(["fig", "plum"], documents);
        Assert.Equal(4, tally.Skipped["metadata_file"]);
    }
}
