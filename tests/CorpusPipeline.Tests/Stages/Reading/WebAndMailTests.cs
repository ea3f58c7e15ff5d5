using System.IO.Compression;
using System.Text;
using CorpusPipeline.Reading;

namespace CorpusPipeline.Tests;

public class WebAndMailTests : Scratch
{
    [Theory]
    [InlineData("HTTP/1.0 200 OK\r\nX-Leak: 1\r\n\r\n<p>fig", "fig")]
    [InlineData("Robot 2.0\nContent-type: text/html\n\nfig", "fig")]
    [InlineData("Server: a\rLast-Modified: b\r\r<p>fig", "fig")]
    [InlineData("Server: a\r\r\nContent-Type: text/html\r\r\n\r\r\n<p>fig", "fig")]
    [InlineData("Server: a\nDate: b\n\nContent-type: text/html\n\n<p>fig", "fig")]
    [InlineData("Content-Type: text/html\n<html>fig", "fig")]
    [InlineData("Note: ripe\nServer: Ann\n\nfig", "note ripe server ann fig")]
    [InlineData("<ann> if a<b then fig", "ann if a b then fig")]
    [InlineData("From: ann@example.org\nSubject: leak\n leak\nLines: 1\n\nfig", "fig")]
    [InlineData("From: ann@example.org\rSubject: leak\r\rfig", "fig")]
    [InlineData(
        "Path: a!b\nNewsgroups: rec.fruit\nContent-Type: text/plain; charset=koi8-r\n"
            + "Content-Transfer-Encoding: quoted-printable\n\n=C4=C1 f=\nig",
        "да fig"
    )]
    [InlineData(
        "From: a@example.org\nTo: b@example.org\nContent-Type: multipart/alternative; boundary=x\n\n--x\n"
            + "Content-Transfer-Encoding: base64\n\nZmln\n--x\nContent-Type: text/html\n\n<p>leak\n--x--",
        "fig"
    )]
    [InlineData(
        "From a Mon\nFrom: a@example.org\nSubject: s\n\nfig\nFrom here\n\nFrom b Tue\nFrom: b@example.org\n"
            + "Subject: t\n\nplum\n",
        "fig from here|plum"
    )]
    public void Headers_are_not_text_but_text_with_a_colon_is(string content, string expected) =>
        Assert.Equal(expected.Split('|'), Words(Write("saved", content)));

    [Fact]
    public void Warc_bodies_are_unchunked_and_decompressed()
    {
        byte[] page = Make.Bytes("<p>fig plum"),
            gzip = Make.Gzip(page);
        const string Html = "Content-Type: text/html\r\n";
        byte[][] records =
        [
            Make.Response(
                Html + "Transfer-Encoding: chunked",
                Make.Bytes("5;x=y\r\n<p>fi\r\n6\r\ng plum\r\n0\r\n\r\n")
            ),
            Make.Response(
                Html + "Transfer-Encoding: chunked\r\nContent-Encoding: gzip",
                [.. Make.Bytes($"{gzip.Length:x}\r\n"), .. gzip, .. "\r\n0\r\n\r\n"u8]
            ),
            Make.Response(Html + "Transfer-Encoding: chunked\r\nContent-Encoding: gzip", page),
            Make.Response(
                Html + "Content-Encoding: br",
                Make.Pack(page, stream => new BrotliStream(stream, CompressionLevel.Fastest))
            ),
            Make.Response(
                Html + "Content-Encoding: deflate",
                Make.Pack(page, stream => new ZLibStream(stream, CompressionLevel.Fastest))
            ),
            Make.Response(
                Html + "Content-Encoding: deflate",
                Make.Pack(page, stream => new DeflateStream(stream, CompressionLevel.Fastest))
            ),
            Make.WarcRecord("conversion", "http://example.org/", Make.Bytes("fig plum"), "text/plain"),
            Make.Response(Html + "Content-Encoding: gzip", gzip[..^6]),
            Make.Response(Html + "Server: a", page, "404 Not Found"),
            Make.Response("Content-Type: image/png", page),
            Make.WarcRecord("request", "http://example.org/", Make.Bytes("GET / HTTP/1.1\r\n\r\n")),
        ];
        var (documents, tally) = Read(Write("crawl", [.. records.SelectMany(Make.Gzip)]));
        Assert.Equal(Enumerable.Repeat("fig plum", 7), documents);
        Assert.Equal(
            "binary_file 1, http_status 1, other_warc_record 1, undecodable_body 1",
            Tally.Describe(tally.Skipped)
        );
        Assert.Equal("http://example.org/", Rows(Ingest(At("crawl")))[0].Source);
        Assert.Contains("truncated", Refusal(Write("crawl", records[0][..^10])));
    }

    [Fact]
    public void A_declared_charset_counts_only_where_the_bytes_are_not_utf8()
    {
        byte[] cyrillic = [0xE4, 0xE0];
        Assert.Equal(["да"], Words(Write("a", [.. "<meta charset='windows-1251'>"u8, .. cyrillic])));
        Assert.Equal(
            ["да"],
            Words(
                Write("b", [.. "Content-Type: text/html; charset=windows-1251\n\n<meta charset=latin1>"u8, .. cyrillic])
            )
        );
        Assert.Equal(["да"], Words(Write("c", "<meta charset=windows-1251>да")));
        Assert.Equal(["äà"], Words(Write("d", [.. "<meta charset=utf-16>"u8, .. cyrillic])));
        Assert.Equal(["да"], Words(Write("e", cyrillic), Verbatim with { Encoding = "cp1251" }));
    }

    [Theory]
    [InlineData("<meta charset=x-cp1251>", 1251, "дуб")]
    [InlineData("<meta charset=gb2312>", 54936, "镕䶮")]
    [InlineData("<meta charset=ISO_8859-9>", 1254, "šığ")]
    [InlineData("<meta charset=ms932>", 932, "髙い")]
    [InlineData("<meta charset=tis-620>", 874, "แมว")]
    [InlineData("<!-- <meta charset=koi8-r> --><META CHARSET=cp1251>", 1251, "дуб")]
    [InlineData("<script>'<meta charset=koi8-r>'</SCRIPT><meta charset=none><meta charset=cp1251>", 1251, "дуб")]
    [InlineData("", 50220, "ねこ")]
    public void Charsets_mean_what_browsers_take_them_for(string start, int codePage, string text)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes(start + text);
        Assert.Equal([text], Words(Write("a", bytes)));
    }

    [Fact]
    public void A_warc_length_that_is_slightly_off_is_mended()
    {
        string record = Encoding.ASCII.GetString(
            Make.WarcRecord("resource", "a", Make.Bytes("fig plum pear lime"), "text/plain")
        );
        string image = Encoding.ASCII.GetString(Make.WarcRecord("request", "a", new byte[1000]));
        foreach (int error in new[] { -9, -1, 5, 6, 40 })
        {
            string miscounted = record.Replace("Length: 18", $"Length: {18 + error}");
            string last = error < 0 ? miscounted : record;
            var (documents, tally) = Read(
                Write("crawl", miscounted + image.Replace("1000", $"{1000 + 2 * error}") + last)
            );
            Assert.Equal(["fig plum pear lime", "fig plum pear lime"], documents);
            Assert.InRange(tally.Repaired["warc_length"], 2, 3);
        }
    }

    [Fact]
    public void A_zstd_dictionary_may_itself_be_compressed()
    {
        byte[] record = Make.WarcRecord("resource", "a", Make.Bytes("fig plum"), "text/plain");
        using var compressor = new ZstdSharp.Compressor();
        compressor.LoadDictionary(record);
        byte[] dictionary = Make.Zstd(record);
        byte[] crawl =
        [
            0x5D,
            0x2A,
            0x4D,
            0x18,
            .. BitConverter.GetBytes(dictionary.Length),
            .. dictionary,
            .. compressor.Wrap(record),
        ];
        Assert.Equal(["fig plum"], Words(Write("crawl", crawl)));
        Assert.Contains("truncated", Refusal(Write("crawl", crawl[..20])));
    }

    [Fact]
    public void Parts_of_a_mail_keep_their_own_charsets_and_kinds() =>
        Assert.Equal(
            ["да a b fig plum"],
            Words(
                Write(
                    "mail",
                    """
                    From: a@example.org
                    To: b@example.org
                    Content-Type: multipart/mixed; boundary=x

                    --x
                    Content-Type: text/plain; charset=koi8-r
                    Content-Transfer-Encoding: quoted-printable

                    =C4=C1 a<b
                    --x
                    Content-Type: text/html

                    <p>fig
                    --x
                    Content-Disposition: attachment

                    leak
                    --x
                    Content-Type: message/rfc822

                    Subject: leak

                    plum
                    --x--
                    """
                )
            )
        );

    [Theory]
    [InlineData("ZIM\u0004\u0005\0", "ZIM")]
    [InlineData("Rar!\u001A\a\0", "RAR")]
    public void An_unsupported_format_is_named_alone_and_in_a_folder(string head, string format)
    {
        Write("in/a", "fig");
        Assert.Contains(
            $"the {format} format is not supported",
            Refusal(Write("in/b", head), Verbatim with { SkipDamaged = true })
        );
        Assert.Matches($@"in[/\\]b.*{format}", Read(At("in")).Tally.Warnings.Single());
    }

    [Theory]
    [InlineData("From: a\nSubject: b\nfig\nplum: pear\n", "fig plum pear")]
    [InlineData("From: a\nSubject: b\nfig\nContent-Transfer-Encoding: base64\n\ncGx1bQ==", "fig plum")]
    [InlineData("From: a\nTo: b\nContent-Type: text/plain; name=a.txt\n\nfig", "fig")]
    [InlineData(
        "From: a\nTo: b\nContent-Type: multipart/mixed; boundary=x\n\n--x\n\nfig\n--x\n"
            + "Content-Type: text/plain; name=a.log\n\nleak\n--x--\n",
        "fig"
    )]
    public void Only_headers_and_attachments_are_left_out_of_mail(string mail, string expected) =>
        Assert.Equal([expected], Words(Write("mail", mail)));
}
