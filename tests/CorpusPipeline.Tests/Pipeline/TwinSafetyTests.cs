using System.Text.Json.Nodes;

namespace CorpusPipeline.Tests;

[Trait("Speed", "Slow")]
public class TwinSafetyTests : Scratch
{
    private const string CommonNumber = "8004337300";

    private static readonly string[] Planted =
    [
        "Zorblatt",
        "quill_vexmoor",
        "X7KQ92",
        "4111111111111111",
        "Жуковский",
        "Παπαδόπουλος",
        "٠١٢٣٤٥٦٧",
    ];

    private static readonly string[] Secrets =
    [
        .. Planted.SelectMany(name => name.Split('_')),
        "Copperwick",
        "Labelsmith",
        CommonNumber,
    ];

    [Theory]
    [InlineData("beir", false)]
    [InlineData("anserini", true)]
    [InlineData("bulk", true)]
    public void Nothing_that_was_planted_reaches_any_file(string layout, bool fromTables)
    {
        string input = fromTables ? Tables() : Rows();
        var made = Tool("twin", input, "--layout", layout, "--scale", "20", "-o", "out").Succeeded();
        Assert.Empty(SecretsIn("out"));
        Assert.Contains("leaves out 7 empty documents of the corpus's 316", made.Output);
        Assert.Contains("It names 1 of the corpus's 11 labels", made.Output);
        Assert.Contains("no formal privacy", made.Output);
    }

    [Fact]
    public void A_limit_of_one_keeps_every_word_and_generate_remembers_the_limit()
    {
        string tables = Tables();
        var open = Tool("twin", tables, "--min-documents", "1", "--scale", "20", "-o", "open", "--json").Json();
        Assert.Equal(Secrets, SecretsIn("open"));
        Assert.Equal(0, (int)open["replaced_words"]);

        Tool("twin", tables, "--scale", "20", "-o", "safe").Succeeded();
        Generate("again");
        Generate("opened", "--min-documents=1");
        Assert.Equal(File.ReadAllText(At("safe/corpus.jsonl")), File.ReadAllText(At("again/corpus.jsonl")));
        Assert.Equal(File.ReadAllText(At("open/corpus.jsonl")), File.ReadAllText(At("opened/corpus.jsonl")));

        void Generate(string folder, params string[] flags) =>
            Tool(["generate", "--from=safe/model.json", "--layout=beir", "-o", folder, .. flags]).Succeeded();
    }

    private IEnumerable<string> SecretsIn(string folder)
    {
        var files = Directory.GetFiles(At(folder), "*", SearchOption.AllDirectories);
        string all = string.Join('\n', files.Select(File.ReadAllText));
        return Secrets.Where(secret => all.Contains(secret, StringComparison.OrdinalIgnoreCase));
    }

    private string Tables()
    {
        string[] verbatim = ["--stemmer=none", "--stop-words=none", "--keep-numbers", "--keep-order"];
        Tool(["ingest", Rows(), .. verbatim, "-o", "tables"]).Succeeded();
        return "tables";
    }

    /// <summary>Each name is in the text, title, id and label of four documents.</summary>
    private string Rows()
    {
        var pieces = Words(Repository.Pages, Verbatim).SelectMany(page => page.Split(' ').Chunk(30));
        var rows = pieces.Take(300).Select(words => Row(string.Join(' ', words), "complaint")).ToList();
        for (int row = 0; row < 4 * Planted.Length; row++)
        {
            string name = Planted[row / 4];
            rows[row] = Row($"{rows[row]["text"]} {name}", name);
            rows[row]["title"] = name;
            rows[row]["id"] = $"{name}-{row}";
        }

        for (int row = 100; row < 120; row++)
            rows[row] = Row($"{rows[row]["text"]} {CommonNumber}", $"call {CommonNumber}");
        rows[200]["label"] = "Labelsmith";
        rows.AddRange(Enumerable.Range(0, 9).Select(_ => Row("please ask for Copperwick today", "Copperwick")));
        rows.AddRange(Enumerable.Range(0, 7).Select(_ => Row("...", "complaint")));
        return Write("rows.jsonl", string.Join('\n', rows.Select(row => row.ToJsonString())));

        static JsonObject Row(string text, string label) => new() { ["text"] = text, ["label"] = label };
    }
}
