using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class CollectionTests : Scratch
{
    [Theory]
    [InlineData("<doc><docno>1</docno><author>leak</author><text>fig</text></doc>\n<Doc><TEXT>plum</text></DOC>")]
    [InlineData("<DOC id=\"1\"><HEADLINE>fig</HEADLINE><BYLINE>leak</BYLINE><TEXT/><TEXT></TEXT></DOC><DOC>plum</DOC>")]
    [InlineData("<doc id=\"1\"><text>fig</text></doc><doc id=\"2\"><text>plum</text></doc>")]
    [InlineData("<?xml version='1.0'?><all><doc><url>leak</url><p>fig</p></doc><doc><![CDATA[<p>plum]]></doc></all>")]
    [InlineData("<reviews><review><id>leak</id>fig</review><review>plum&hyph;</review></reviews>")]
    [InlineData("<DOC><DOCHDR>leak</DOCHDR><script>leak</script><p>fig</DOC><DOC><DOCHDR></DOCHDR>plum</DOC>")]
    [InlineData("<teiCorpus><teiHeader>leak</teiHeader><TEI>fig</TEI><TEI><text>pl-\n<lb break='no'/> um</text></TEI>")]
    [InlineData("<TEI.2><fw>leak</fw>f<choice><sic>leak</sic><corr>ig</corr></choice></TEI.2><TEI>plum</TEI>")]
    [InlineData("<!DOCTYPE TEI.2 [<!ENTITY % a 'b'> %a; ]><TEI.2>fig</TEI.2><TEI.2>plum</TEI.2>")]
    [InlineData(".I 1\r\n.T\r\nfig\r\n.A\r\nleak\r\n.I 2\r\n.B\r\nleak\r\n.W\r\nplum")]
    [InlineData(
        "<doc id=\"1\">\n<s>\nfig\tNN\tleak\n</s>\n</doc>\n<doc id=\"2\">\n<text>\nplum\tNN\t<unknown>x\n</doc>\n"
    )]
    [InlineData("-DOCSTART- -X- O\n\nfig NN O\n-DOCSTART- -X- O\nplum NN B-LEAK\n")]
    public void Each_record_is_a_document_without_its_metadata(string content) =>
        Assert.Equal(["fig", "plum"], Words(Write("collection", content)));

    [Fact]
    public void A_treebank_gives_its_written_forms()
    {
        const string Rest = "\t_\t_\t_\t_\t_\t_\t_\t";
        string[] lines =
        [
            "# newdoc id = a",
            $"1-2\tzum{Rest}_",
            $"1\tleak{Rest}_",
            $"2\tleak{Rest}_",
            $"2.1\tleak{Rest}_",
            "",
            $"1\tfig{Rest}SpaceAfter=No",
            $"2\t's{Rest}_",
            "",
            "# newdoc id = b",
            $"1\tplum{Rest}_",
        ];
        string path = Write("treebank", string.Join('\n', lines));
        Assert.Equal(["zum fig's", "plum"], Words(path));
        Assert.Equal(["treebank#a", "treebank#b"], Rows(Ingest(path)).Select(row => row.Source));
        Assert.Contains("line 11", Refusal(Write("treebank", string.Join('\n', lines)[..^6])));
    }

    [Theory]
    [InlineData("The/at fig/nn and/or/cc plum/nn fell/vbd ./.", "the fig and or plum fell", 1)]
    [InlineData("The_DT fig_NN and_CC plum_NN fell_VBD ._.", "the fig and plum fell", 1)]
    [InlineData("a/b\nc/d\ne/f\ng/h\ni/j\nk/l\n", "a b c d e f g h i j k l", 0)]
    public void Tags_are_not_words_and_that_is_said_once(string content, string expected, int warnings)
    {
        Write("in/a", content);
        Write("in/b", content);
        var (documents, tally) = Read(At("in"));
        Assert.Equal([expected, expected], documents);
        Assert.Equal(warnings, tally.Warnings.Count);
    }

    [Fact]
    public void Reuters_stories_are_labelled_by_their_first_topic()
    {
        string path = Write(
            "news",
            """
            <REUTERS NEWID="7"><TOPICS><D>fruit</D><D>nuts</D></TOPICS><PLACES><D>leak</D></PLACES>
            <TEXT><TITLE>Figs &lt;B></TITLE><DATELINE>leak</DATELINE><BODY>ripe</BODY></TEXT></REUTERS>
            <REUTERS NEWID="8"><TOPICS></TOPICS><PLACES><D>leak</D></PLACES><TEXT TYPE="UNPROC">plum</TEXT></REUTERS>
            """
        );
        Assert.Equal(["figs b ripe", "plum"], Words(path));
        Assert.Equal([new(0, "news#7", "Figs <B>", "fruit"), new DocumentInfo(1, "news#8")], Rows(Ingest(path)));
    }

    [Fact]
    public void A_cut_record_is_damage()
    {
        string path = Write("cut", "<DOC><TEXT>fig</TEXT></DOC><DOC><TEXT>pl");
        Assert.Matches("cut: damaged.*record 2 is truncated", Refusal(path));
        Assert.Equal(["fig"], Words(path, Verbatim with { SkipDamaged = true }));
    }

    [Theory]
    [InlineData("<DOC>", "<p>leak ", "</DOC><DOC>fig</DOC>")]
    [InlineData("<teiCorpus><TEI>", "leak ", "</TEI><TEI>fig</TEI>")]
    [InlineData(".I 1\n.W\n", "leak\n", ".I 2\n.W\nfig")]
    [InlineData("<text>\n", "leak\tNN\n", "<text>\nfig\tNN")]
    [InlineData("", "1\tleak\t_\t_\t_\t_\t_\t_\t_\t_\n", "# newdoc\n1\tfig\t_\t_\t_\t_\t_\t_\t_\t_")]
    public void A_record_over_the_limit_is_skipped_and_the_next_is_read(string start, string filling, string end)
    {
        string path = Write("large", start + string.Concat(Enumerable.Repeat(filling, 300_000)) + end);
        var (documents, tally) = Read(path, Verbatim with { MaxDocumentMib = 1 });
        Assert.Equal(["fig"], documents);
        Assert.Equal(1, tally.Skipped["over_size_limit"]);
    }

    [Theory]
    [InlineData("<doc>", "<a ", "</doc>")]
    [InlineData("<TEI>", "<lb break='no'/> ", "</TEI>")]
    [InlineData("<?xml?><a>", "<meta ", "")]
    public void Endless_markup_is_passed_once(string start, string filling, string end) =>
        Assert.EndsWith(
            "fig",
            Words(Write("long", start + string.Concat(Enumerable.Repeat(filling, 200_000)) + "<p>fig" + end)).Single(),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("<doc>\n<s>\nfig\tNN\n<g/>\ntrees\tNN\ndo\tVB\nn't\tRB\nfall\tVB\n</s>\n</doc>\n")]
    [InlineData("figtrees_NNS do_VB n't_RB fall_VB ._. ._. ._. ._.")]
    public void Annotated_words_are_joined_as_they_were_written(string content) =>
        Assert.Equal(["figtrees don't fall"], Words(Write("annotated", content)));
}
