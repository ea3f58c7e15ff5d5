using System.Text;
using CorpusPipeline.Reading;

namespace CorpusPipeline.Tests;

public class TextDecoderTests : Scratch
{
    [Fact]
    public void Every_byte_of_Windows_1252_is_read_as_the_code_page_has_it() =>
        Assert.All(Enumerable.Range(0, 256), value =>
        {
            byte[] bytes = [.. "caf"u8, 0xE9, (byte)' ', (byte)value];
            string expected = CodePagesEncodingProvider.Instance.GetEncoding(1252).GetString(bytes);
            Assert.Equal(expected, TextDecoder.Decode(bytes, "windows-1252"));
        });

    [SkippableTheory]
    [InlineData(10)]
    [InlineData(14)]
    [InlineData(16)]
    public void The_parts_of_ISO_8859_that_dotnet_lacks_equal_those_of_iconv(int part)
    {
        byte[] bytes = [.. Enumerable.Range(0xA1, 95).Select(value => (byte)value)];
        Write("bytes", bytes);
        string expected = Bash($"iconv -f iso-8859-{part} -t utf-8 bytes").Succeeded().Output;
        Assert.Equal(expected, TextDecoder.Decode(bytes, $"iso-8859-{part}"));
    }

    [Theory]
    [InlineData("<meta charset=x-elvish>caf\u00E9", "'x-elvish'")]
    [InlineData("<meta charset=hz-gb-2312>fig ~{<:Ky~}", "HZ")]
    [InlineData("<meta charset=iso-2022-cn>fig \e$)A\u000E<:\u000F", "ISO-2022-CN")]
    public void A_charset_that_is_not_read_is_named(string page, string mention) =>
        Assert.Contains(Read(Write("a.html", System.Text.Encoding.Latin1.GetBytes(page))).Tally.Warnings, warning =>
            warning.Contains(mention)
        );
}
