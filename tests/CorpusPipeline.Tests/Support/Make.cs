using System.IO.Compression;
using System.Net;
using System.Text;
using CorpusPipeline.Generation;
using ICSharpCode.SharpZipLib.BZip2;

namespace CorpusPipeline.Tests;

/// <summary>Inputs, made with code that shares nothing with the readers.</summary>
internal static class Make
{
    public const string DumpStart = """
        <mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11">
        <siteinfo><namespaces><namespace key="0" /><namespace key="1">Diskussion</namespace>
          <namespace key="6">Datei</namespace><namespace key="14">Kategorie</namespace></namespaces></siteinfo>

        """;

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gzip(byte[] data) => Pack(data, stream => new GZipStream(stream, CompressionLevel.Fastest));

    public static byte[] Bzip2(byte[] data, int level = 1) =>
        Pack(data, stream => new BZip2OutputStream(stream, level));

    public static byte[] Zstd(byte[] data) => Pack(data, stream => new ZstdSharp.CompressionStream(stream));

    public static byte[] Pack(byte[] data, Func<Stream, Stream> packer)
    {
        var packed = new MemoryStream();
        using (var stream = packer(packed))
            stream.Write(data);
        return packed.ToArray();
    }

    public static string Page(int id, string wikitext) =>
        $"  <page><title>Page {id}</title><ns>0</ns><id>{id}</id>"
        + $"<revision><text>{WebUtility.HtmlEncode(wikitext)}</text></revision></page>\n";

    public static string Revision(int id, int year, string text) =>
        $"<page><title>Page {id}</title><ns>0</ns><id>{id}</id>"
        + $"<revision><timestamp>{year}</timestamp><text>{text}</text></revision></page>\n";

    public static string Dump(params string[] wikitexts) =>
        DumpStart + string.Concat(wikitexts.Select((text, id) => Page(id, text))) + "</mediawiki>\n";

    public static byte[][] Streams(IEnumerable<string> wikitexts, int pagesPerStream) =>
        [
            .. wikitexts
                .Select((text, id) => Page(id, text))
                .Chunk(pagesPerStream)
                .Select(pages => string.Concat(pages))
                .Prepend(DumpStart)
                .Append("</mediawiki>\n")
                .Select(text => Bzip2(Bytes(text))),
        ];

    /// <summary>Texts with a skewed vocabulary. Some repeat an earlier one, and some are empty.</summary>
    public static List<string> Texts(int count, int longest)
    {
        var random = new Random(7);
        var texts = new List<string>();
        while (texts.Count < count)
        {
            if (texts.Count % 11 == 10)
                texts.Add(texts[random.Next(texts.Count)]);
            else if (texts.Count % 37 == 5)
                texts.Add("");
            else
                texts.Add(string.Join(' ', Enumerable.Range(0, random.Next(1, longest)).Select(_ => Word(random))));
        }

        return texts;
    }

    /// <summary>The same texts, with English endings that a stemmer takes off.</summary>
    public static List<string> InflectedTexts(int count, int longest)
    {
        string[] endings = ["", "", "s", "ed", "ing"];
        return Texts(count, longest)
            .ConvertAll(text =>
            {
                var random = new Random(text.Length);
                var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
                return string.Join(' ', words.Select(word => word + endings[random.Next(endings.Length)]));
            });
    }

    /// <summary>Independent documents of one source, whose words come in bursts: a third repeat an earlier one.</summary>
    public static List<string> BurstyTexts(int count, int seed, int shortest = 20, int longest = 120)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => Text(random.Next(shortest, longest + 1)))];

        string Text(int length)
        {
            List<string> words = [Word(random)];
            while (words.Count < length)
                words.Add(random.Next(3) == 0 ? words[random.Next(words.Count)] : Word(random));
            return string.Join(' ', words);
        }
    }

    /// <summary>Documents in which each term has exactly its frequency, with all tokens in random order.</summary>
    public static IEnumerable<string> TextsWith(IEnumerable<long> frequencies, int documents)
    {
        string[] tokens =
        [
            .. frequencies.SelectMany((frequency, rank) => Enumerable.Repeat(PseudoWords.Of(rank), (int)frequency)),
        ];
        new Random(3).Shuffle(tokens);
        return tokens.Chunk((tokens.Length + documents - 1) / documents).Select(words => string.Join(' ', words));
    }

    /// <summary>Seeded draws of whole numbers from 1 to the greatest, with chances in proportion to the weight.</summary>
    public static long[] Draws(int count, int greatest, Func<double, double> weight)
    {
        var cumulative = new double[greatest];
        for (int value = 1; value <= greatest; value++)
            cumulative[value - 1] = weight(value) + (value > 1 ? cumulative[value - 2] : 0);
        var random = new Random(11);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => 1L + ~Array.BinarySearch(cumulative, random.NextDouble() * cumulative[^1])),
        ];
    }

    public static byte[] WarcRecord(
        string type,
        string address,
        byte[] content,
        string contentType = "application/http"
    ) =>
        [
            .. Bytes(
                $"WARC/1.1\r\nWARC-Type: {type}\r\nWARC-Target-URI: {address}\r\nContent-Type: {contentType}\r\n"
                    + $"Content-Length: {content.Length}\r\n\r\n"
            ),
            .. content,
            .. "\r\n\r\n"u8,
        ];

    public static byte[] Response(string headers, byte[] body, string status = "200 OK") =>
        WarcRecord("response", "<http://example.org/>", [.. Bytes($"HTTP/1.1 {status}\r\n{headers}\r\n\r\n"), .. body]);

    public static string Odp(string description) =>
        $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <RDF xmlns="http://dmoz.org/rdf/"><Topic r:id="Top/Home"><d:Title>leak</d:Title></Topic>
            <ExternalPage about="http://example.org/?a&amp;b"><d:Title>Figs</d:Title>
              <d:Description>{description}</d:Description><topic>Top/Home/Fruit</topic></ExternalPage>
            </RDF>
            """;

    private static string Word(Random random) => PseudoWords.Of((int)Math.Exp(10 * random.NextDouble()));
}
