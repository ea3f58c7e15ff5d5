namespace CorpusPipeline.Tests;

public class SubtitleTests : Scratch
{
    [Theory]
    [InlineData(
        "1\r\n00:00:01,000 --> 00:00:02,000 X1:4\r\n{\\an8}<i>fig</i>\r\n\r\n2\r\n00:00:03,000 --> 00:00:04,000\r\nfig\r\nplum"
    )]
    [InlineData(
        "WEBVTT leak\n\nNOTE leak\n\nSTYLE\n::cue {}\n\nleak\n00:01.000 --> 00:02.000\n<v Leak>fig &amp; fig plum\n\nNOTE\nleak"
    )]
    [InlineData("0:00:01.000,0:00:03.000\nfig fig\n\n0:00:02.000,0:00:04.000\nfig fig\nplum\n")]
    [InlineData(
        "[Script Info]\nTitle: leak\n[Events]\nDialogue: 0,0:00:01.00,0:00:02.00,Leak,,0,0,0,,{\\i1}fig,\\Nfig plum"
    )]
    public void Only_what_is_shown_counts_and_a_rolling_line_counts_once(string content) =>
        Assert.Equal(["fig fig plum"], Words(Write("film", content)));
}
