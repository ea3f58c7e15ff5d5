using System.Buffers;
using System.Text;
using CorpusPipeline.Reading.Formats;
using CsCheck;

namespace CorpusPipeline.Tests;

public class JsonScannerTests
{
    private static readonly Gen<string> Strings = Property
        .Soup(
            6,
            "fig ",
            "é😀",
            "a stretch that is longer than a vector of any processor so far, and then some more",
            @"\n",
            @"\""",
            @"\\",
            @"\/",
            @"\b\f\r\t",
            @"\u00e9",
            @"\u0000",
            @"\uD83D",
            @"\ude00",
            @"\\u0041"
        )
        .Select(text => $"\"{text}\"");

    private static readonly Gen<string> Others = Property.OneOf([
        .. "0 -0 12 -1.5e+3 1E5 true false null [] [1,\"a\"] {} {\"x\":1} 123456789012345678901234567890123456".Split(),
        .. "01 1. .5 - 1e +1 nul True nulll 1\u00a0 \"\\x\" \"\\u12g4\" \"\\u12\" \"\t\" \"open \"\\\" \"a\"b".Split(
            ' '
        ),
        "",
        "1 2",
        "1 ",
    ]);

    private static readonly Gen<string> Values = Gen.Frequency((5, Strings), (2, Others));

    /// <summary>Most records of a file have the same frame, and a few have another or are damaged.</summary>
    private static readonly Gen<string> Records = Gen.Select(
        Gen.Frequency(
            (12, Gen.Const("{\"id\": <, \"meta\": {\"t\\u0069tle\":>}, \"text\": |}")),
            (1, Gen.Const("{\"id\": <, \"meta\": {\"t\\u0069tle\":>}, \"text\": |}}")),
            (1, Gen.Const("{\"id\": <, \"meta\": {\"t\\u0069tle\":>}, \"text\": |")),
            (1, Gen.Const("\uFEFF {\"text\":<,\"text\":>,\"none\":{},\"z\":| }\r")),
            (1, Gen.Const("{}"))
        ),
        Values.Array[3],
        (frame, values) => frame.Replace("<", values[0]).Replace(">", values[1]).Replace("|", values[2])
    );

    [Fact]
    public void The_scanner_gives_what_the_parser_gives()
    {
        int scanned = 0;
        Records
            .Array[20]
            .Holds(300, file =>
            {
                var scanner = new JsonScanner();
                foreach (byte[] json in file.Select(Encoding.UTF8.GetBytes))
                {
                    using var fast = scanner.Read(json);
                    using var plain = JsonRecord.Parse(json);
                    Assert.Equal(plain?.Names, fast?.Names);
                    Assert.Equal(plain?.Values.Select(AllOf), fast?.Values.Select(AllOf));
                    scanned += fast?.Values is [{ Parsed.ValueKind: 0 }, ..] ? 1 : 0;
                }
            });
        Assert.InRange(scanned, 1000, 5000);
    }

    [Fact]
    public void A_string_unescaped_as_bytes_is_the_frameworks_string() => Strings.Holds(2000, text =>
        {
            byte[] json = Encoding.UTF8.GetBytes(text);
            var found = JsonString.Unescape(json.AsSpan(1..^1), new ArrayBufferWriter<byte>());
            Assert.Equal(Encoding.UTF8.GetBytes(JsonRecord.ParseString(json)), found.ToArray());
        });

    private static (string, string, string, bool) AllOf(JsonField value) =>
        (value.Text(), value.Single(), Convert.ToHexString(value.Utf8Text(new()).Span), value.HoldsProse);
}
