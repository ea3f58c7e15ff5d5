using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CorpusPipeline.Files;
using CorpusPipeline.Reporting;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>Records that end in a run of words, in one of the text formats.</summary>
/// <param name="format">Plain lines hold the words alone.</param>
/// <param name="columns">The names of the fields, and last that of the words.</param>
internal sealed class RecordFormat(TextFormat format, params string[] columns)
{
    private static readonly string[] OtherFormats =
        ".parquet .arrow .feather .avro .orc .xml .html .htm .warc .xlsx .xls .docx .pdf .yaml .yml .db .sqlite".Split(
            ' '
        );

    /// <summary>What stands before the first record.</summary>
    public byte[] Opening =>
        Encoding.UTF8.GetBytes(
            format switch
            {
                TextFormat.Json => "[\n",
                TextFormat.Csv or TextFormat.Tsv => string.Join(Delimiter, columns) + "\n",
                _ => "",
            }
        );

    public byte[] Closing => Encoding.UTF8.GetBytes(format == TextFormat.Json ? "\n]\n" : "");

    private bool IsJson => format is TextFormat.Json or TextFormat.Jsonl;

    private char Delimiter => format == TextFormat.Tsv ? '\t' : ',';

    /// <summary>The format that a file's name promises, if any.</summary>
    public static TextFormat? Named(string path) =>
        Packing.ContentExtension(path) switch
        {
            ".jsonl" or ".ndjson" => TextFormat.Jsonl,
            ".json" => TextFormat.Json,
            ".csv" => TextFormat.Csv,
            ".tsv" => TextFormat.Tsv,
            var extension when OtherFormats.Contains(extension) => throw new SettingException(
                $"{path}: text cannot be written as {extension}. End the name in .txt, .jsonl, .json, .csv or .tsv."
            ),
            _ => null,
        };

    /// <summary>The words between are written as they are. They hold nothing that a format has to escape.</summary>
    public Frame FrameOf(bool isFirst, params string?[] fields)
    {
        if (format == TextFormat.Lines)
            return new("", "\n");
        if (!IsJson)
            return new(string.Concat(fields.Select(field => Csv.Field(field) + Delimiter)), "\n");

        string start = $"{{{string.Concat(columns.Zip(fields, JsonField))}\"{columns[^1]}\":\"";
        return format == TextFormat.Jsonl ? new(start, "\"}\n") : new(isFirst ? start : ",\n" + start, "\"}");
    }

    /// <summary>With a comma after it. Null gives nothing.</summary>
    public static string JsonField(string name, string? value) =>
        value is null
            ? ""
            : $"\"{name}\":\"{JsonEncodedText.Encode(value, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\",";
}
