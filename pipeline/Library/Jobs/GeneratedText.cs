using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CorpusPipeline.Generation;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Jobs;

/// <summary>Writes generated documents in token order, for loading into a search engine.</summary>
internal sealed class GeneratedText(Stream output, GenerateOptions options, int vocabularySize, Func<int, string> wordOf)
{
    private readonly bool isJson = options.TextFormat is { } format ? format == TextFormat.Jsonl : options.TextPath!.EndsWith(".jsonl", StringComparison.OrdinalIgnoreCase);
    private readonly byte[]?[] encoded = new byte[vocabularySize][];
    private readonly ArrayBufferWriter<byte> line = new();

    public void Write(GeneratedBatch batch)
    {
        foreach (var (document, tokens) in batch.Documents.Zip(batch.Tokens))
        {
            line.ResetWrittenCount();
            foreach (int term in tokens)
                line.Write(encoded[term] ??= Encoding.UTF8.GetBytes(" " + wordOf(term)));
            if (isJson)
                WriteRecord(document.Info, line.WrittenSpan[1..]);
            else
                output.Write(line.WrittenSpan[1..]);
            output.WriteByte((byte)'\n');
        }
    }

    private void WriteRecord(DocumentInfo info, ReadOnlySpan<byte> text)
    {
        string label = info.Label is null ? "" : $",\"label\":\"{JsonEncodedText.Encode(info.Label, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
        output.Write(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{{\"id\":\"{info.Ordinal}\"{label},\"text\":\"")));
        // Terms hold only letters, marks, digits and apostrophes, none of which JSON escapes.
        output.Write(text);
        output.Write("\"}"u8);
    }
}
