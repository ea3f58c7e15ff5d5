using System.Net;
using System.Text;
using System.Text.Json;
using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>
/// Turns the records of one JSON file into documents. The keys of the first few decide the text column.
/// </summary>
internal sealed class JsonTable(OpenInput input)
{
    // Whether each has held a string.
    private readonly OrderedDictionary<string, bool> earlyKeys = [];
    private List<string> knownNames = [];
    private string? textName;
    private Columns? columns;

    public bool HasKeys => earlyKeys.Count > 0;

    public void NoteKeys(JsonRecord record)
    {
        foreach (var (name, value) in record.Names.Zip(record.Values))
            earlyKeys[name] = earlyKeys.GetValueOrDefault(name) || value.ValueKind == JsonValueKind.String;
    }

    public InputItem Describe(JsonRecord record, long number)
    {
        textName ??= ChooseText(record);
        if (columns is null || !record.Names.SequenceEqual(knownNames))
        {
            columns = Columns.Find(record.Names, textName, input.Options);
            knownNames = record.Names;
        }

        if (columns.Text < 0)
            return new SkippedInput(Reasons.NoTextField);

        byte[] text = Encoding.UTF8.GetBytes(record.Text(columns.Text) ?? "");
        var document = columns.Describe(text, record.Text, number, input);
        if (!IsFromWikiExtractor(record))
            return document;
        string title = WebUtility.HtmlDecode(document.Title ?? "");
        return document with { Kind = ContentKind.Extracted, Content = WikiExtractorReader.WithoutTitle(text, title) };
    }

    private string ChooseText(JsonRecord first)
    {
        NoteKeys(first);
        string[] names = [.. earlyKeys.Keys];
        string[] textual = Array.FindAll(names, name => earlyKeys[name]);
        return names[Columns.Choose(names, textual, input.File, input.Options).Text];
    }

    private bool IsFromWikiExtractor(JsonRecord record) =>
        input.Options.Format == InputFormat.WikiExtractor
        || record.Text("url")?.Contains("curid=", StringComparison.Ordinal) == true;
}
