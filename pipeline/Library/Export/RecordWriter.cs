using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CorpusPipeline.Files;
using CorpusPipeline.Reporting;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Export;

/// <summary>Writes records that end in a run of words, in one of the text formats.</summary>
/// <param name="output">Where they go.</param>
/// <param name="format">Plain lines hold the words alone.</param>
/// <param name="columns">The names of the fields, and last that of the words.</param>
internal sealed class RecordWriter(Stream output, TextFormat format, params string[] columns)
{
    private static readonly string[] OtherFormats =
        [".parquet", ".arrow", ".feather", ".avro", ".orc", ".xml", ".html", ".htm", ".warc", ".xlsx", ".xls", ".docx", ".pdf", ".yaml", ".yml", ".db", ".sqlite"];

    private bool isFirst = true;

    private char Delimiter => format == TextFormat.Tsv ? '\t' : ',';

    /// <summary>The format that a file's name promises.</summary>
    public static TextFormat FormatOf(string path) => Packing.ContentExtension(path) switch
    {
        ".jsonl" or ".ndjson" => TextFormat.Jsonl,
        ".json" => TextFormat.Json,
        ".csv" => TextFormat.Csv,
        ".tsv" => TextFormat.Tsv,
        var extension when OtherFormats.Contains(extension) =>
            throw new SettingException($"{path}: text cannot be written as {extension}. End the name in .txt, .jsonl, .json, .csv or .tsv."),
        _ => TextFormat.Lines,
    };

    public void Start()
    {
        if (format == TextFormat.Json)
            Write("[\n");
        else if (format is TextFormat.Csv or TextFormat.Tsv)
            Write(string.Join(Delimiter, columns) + "\n");
    }

    /// <summary>Words hold only letters, marks, digits and apostrophes, which no format has to escape.</summary>
    public void Add(ReadOnlySpan<byte> words, params ReadOnlySpan<string?> fields)
    {
        if (format == TextFormat.Json && !isFirst)
            Write(",\n");
        isFirst = false;

        if (format is TextFormat.Json or TextFormat.Jsonl)
            WriteObject(words, fields);
        else
            WriteRow(words, format == TextFormat.Lines ? [] : fields);
        if (format != TextFormat.Json)
            output.WriteByte((byte)'\n');
    }

    public void Finish()
    {
        if (format == TextFormat.Json)
            Write("\n]\n");
    }

    private void WriteObject(ReadOnlySpan<byte> words, ReadOnlySpan<string?> fields)
    {
        var start = new StringBuilder("{");
        for (int i = 0; i < fields.Length; i++)
        {
            if (fields[i] is not { } field)
                continue;
            var escaped = JsonEncodedText.Encode(field, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
            start.Append(CultureInfo.InvariantCulture, $"\"{columns[i]}\":\"{escaped}\",");
        }

        Write($"{start}\"{columns[^1]}\":\"");
        output.Write(words);
        output.Write("\"}"u8);
    }

    private void WriteRow(ReadOnlySpan<byte> words, ReadOnlySpan<string?> fields)
    {
        foreach (string? field in fields)
            Write(Csv.Field(field) + Delimiter);
        output.Write(words);
    }

    private void Write(string text) => output.Write(Encoding.UTF8.GetBytes(text));
}
