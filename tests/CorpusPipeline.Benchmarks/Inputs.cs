using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace CorpusPipeline.Benchmarks;

/// <summary>The real corpora, and the larger inputs that are made from them when they are first wanted.</summary>
internal sealed class Inputs(Track track, string corpora)
{
    private const int RecordFiles = 16;
    private const int DocumentsInRecordFile = 7000;

    private string? manyArticles;

    public string Sectors { get; } = Path.Join(corpora, "industry-sector-7");

    public string Articles { get; } = Path.Join(corpora, "wikiextractor-en-2018ids");

    public string Descriptions { get; } = Path.Join(corpora, "odp-csv");

    /// <summary>Null unless LABELLED_PAGES names them.</summary>
    public string? TodaysPages { get; } =
        Environment.GetEnvironmentVariable("LABELLED_PAGES") is { Length: > 0 } folder
            ? Path.GetFullPath(Path.Join(folder, "pages"))
            : null;

    /// <summary>The articles as JSON Lines, each with a number, a title and a text.</summary>
    public string ArticlesAsRecords => field ??= WriteAsRecords("articles.jsonl");

    /// <summary>Corpora of several kinds, each with the flags that it needs.</summary>
    public (string Name, string[] Input)[] ForTwins =>
        [
            ("IS", [Sectors]),
            ("Wiki", [Articles]),
            ("Reuters", [Path.Join(corpora, "reuters")]),
            ("ODP", [Descriptions]),
            (
                "Turkish news",
                [Path.Join(corpora, "turkish-news"), "--language", "turkish", "--encoding", "windows-1254"]
            ),
        ];

    /// <summary>Web pages, plain articles and a dump, and the first two also at ten times the size.</summary>
    public (string Name, string Input)[] OfEachKind =>
        [
            ("IS", Sectors),
            ("10 × IS", Pages),
            ("Wiki", Articles),
            ("10 × Wiki", manyArticles ??= CopyTenTimes(Articles, "articles")),
            ("dump", Dump),
        ];

    /// <summary>Ten copies of Industry Sector.</summary>
    public string Pages => field ??= CopyTenTimes(Sectors, "pages");

    /// <summary>A multistream dump of 133 MB of XML.</summary>
    public string Dump => field ??= PackDump("dump.xml.bz2");

    /// <summary>Generated documents in files of gzipped JSON Lines.</summary>
    public string Records => field ??= GenerateRecords("records");

    private string CopyTenTimes(string corpus, string folder)
    {
        Directory.CreateDirectory(track.At(folder));
        for (int copy = 0; copy < 10; copy++)
            track.Run("cp", "-r", corpus, $"{folder}/{copy}");
        return folder;
    }

    private string WriteAsRecords(string name)
    {
        var unescaped = new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        track.Fresh(Track.Ordinary, "texts.jsonl", "text", Articles);
        File.WriteAllLines(track.At(name), File.ReadLines(track.At("texts.jsonl")).Select(Numbered));
        return name;

        string Numbered(string line, int number)
        {
            var record = JsonNode.Parse(line)!.AsObject();
            record["id"] = $"{number}";
            record.Remove("label");
            return record.ToJsonString(unescaped);
        }
    }

    private string PackDump(string name)
    {
        string dumps = Path.Join(corpora, "wiki-xml");
        string[] parts = [.. Directory.GetFiles(dumps, "enwiki-latest-*"), Path.Join(dumps, "wp2txt-en-a.bz2")];
        track.Script("make_multistream.py", [name, "8", .. parts]);
        return name;
    }

    private string GenerateRecords(string folder)
    {
        Directory.CreateDirectory(track.At(folder));
        string[] generate = ["generate", "--preset", "wiki", "--documents", $"{RecordFiles * DocumentsInRecordFile}"];
        for (int file = 0; file < RecordFiles; file++)
        {
            string[] share = ["--shard", $"{file}/{RecordFiles}", "--text", $"{folder}/{file}.jsonl.gz"];
            track.Tool(Track.Ordinary, [.. generate, .. share]);
        }

        return folder;
    }
}
