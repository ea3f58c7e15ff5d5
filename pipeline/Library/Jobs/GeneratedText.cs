using System.Buffers;
using System.Globalization;
using System.Text;
using CorpusPipeline.Export;
using CorpusPipeline.Generation;

namespace CorpusPipeline.Jobs;

/// <summary>Writes generated documents in token order, for loading into a search engine.</summary>
internal sealed class GeneratedText
{
    private readonly RecordWriter records;
    private readonly bool hasLabels;
    private readonly Func<int, string> wordOf;
    private readonly byte[]?[] encoded;
    private readonly ArrayBufferWriter<byte> line = new();

    public GeneratedText(Stream output, TextFormat format, ITextSource source, Func<int, string> wordOf)
    {
        hasLabels = source.HasLabels;
        this.wordOf = wordOf;
        encoded = new byte[source.VocabularySize][];
        records = new RecordWriter(output, format, hasLabels ? ["id", "label", "text"] : ["id", "text"]);
        records.Start();
    }

    public void Write(GeneratedBatch batch)
    {
        foreach (var (document, tokens) in batch.Documents.Zip(batch.Tokens))
        {
            line.ResetWrittenCount();
            foreach (int term in tokens)
                line.Write(encoded[term] ??= Encoding.UTF8.GetBytes(" " + wordOf(term)));

            string id = document.Info.Ordinal.ToString(CultureInfo.InvariantCulture);
            records.Add(line.WrittenSpan[1..], hasLabels ? [id, document.Info.Label] : [id]);
        }
    }

    public void Finish() => records.Finish();
}
