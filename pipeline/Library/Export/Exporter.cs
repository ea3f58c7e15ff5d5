using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Export;

/// <summary>
/// Tables in other tools' formats. The text formats count documents and terms from 1, and keep empty documents' rows.
/// </summary>
internal sealed class Exporter(CorpusTables tables, string path, Job job)
{
    private readonly Job job = job.Reading(TableFiles.In(tables.Folder));

    public Matrix Matrix { get; init; } = new(tables);

    private long AllDocuments => tables.Documents + tables.EmptyDocuments;

    public void Write(ExportFormat format, CorpusTable? table)
    {
        SettingException.Require(Enum.IsDefined(format), $"{format} is not a format of export.");
        SettingException.Require(
            table is null || format is ExportFormat.Arrow or ExportFormat.Csv,
            $"A table can be named only for the formats arrow and csv."
        );
        Action write = format switch
        {
            ExportFormat.Arrow => () => ToArrow(table ?? CorpusTable.TermFrequencies),
            ExportFormat.Csv => () => ToCsv(table ?? CorpusTable.TermFrequencies),
            ExportFormat.Mtx => ToMatrixMarket,
            ExportFormat.Uci => ToUci,
            ExportFormat.Tfl => ToTypeFrequencyList,
            _ => ToSpectrum,
        };
        write();
    }

    /// <summary>Each batch is valid until the next is asked for.</summary>
    private (Schema Schema, IEnumerable<RecordBatch> Batches) Open(CorpusTable table)
    {
        var (columns, batches, rows) = table switch
        {
            CorpusTable.TermFrequencies => (TableFiles.TermFrequencyColumns(), Matrix.Batches(), Matrix.Entries),
            CorpusTable.Documents => (
                TableFiles.DocumentColumns(tables.Manifest.ExtraColumns),
                tables.ReadDocuments(),
                AllDocuments
            ),
            CorpusTable.Vocabulary => (TableFiles.VocabularyColumns(), tables.ReadVocabulary(), tables.VocabularySize),
            CorpusTable.Tokens => (TableFiles.TokenColumns(), tables.ReadTokens(), AllDocuments),
            CorpusTable.Texts => (TableFiles.TextColumns(), tables.ReadTexts(), AllDocuments),
            CorpusTable.Dropped => (TableFiles.DroppedColumns(), tables.ReadDropped(), (long?)null),
            CorpusTable.RepeatedLines => (TableFiles.RepeatedLineColumns(), tables.ReadRepeatedLines(), null),
            _ => throw new SettingException($"{table} is not a table."),
        };
        return (ArrowTables.SchemaOf(columns), Reported());

        IEnumerable<RecordBatch> Reported()
        {
            long done = 0;
            foreach (var batch in batches)
            {
                done += batch.Length;
                using (batch)
                    yield return batch;
                job.Report("Exporting", done, rows, "rows");
            }
        }
    }

    private void ToCsv(CorpusTable table)
    {
        var (schema, batches) = Open(table);
        OutputFile.WriteText(path, job.OutputRules, output => CsvTable.Write(schema, batches, output));
    }

    /// <summary>An IPC file, or on a pipe or device an IPC stream.</summary>
    private void ToArrow(CorpusTable table)
    {
        var (schema, batches) = Open(table);
        OutputFile.Write(path, job.OutputRules, stream =>
        {
            using var writer = NewArrowWriter(stream, schema);
            writer.WriteStart();
            foreach (var batch in batches)
                writer.WriteRecordBatch(batch);
            writer.WriteEnd();
        });
    }

    private ArrowStreamWriter NewArrowWriter(Stream stream, Schema schema) =>
        OutputFile.IsStream(path)
            ? new ArrowStreamWriter(stream, schema, leaveOpen: true)
            : new ArrowFileWriter(stream, schema, leaveOpen: true);

    // gensim accepts only "real", although the counts are whole.
    private void ToMatrixMarket() =>
        WriteMatrix(
            $"%%MatrixMarket matrix coordinate real general\n{AllDocuments} {Matrix.Vocabulary.VocabularySize} {Matrix.Entries}"
        );

    private void ToUci() => WriteMatrix($"{AllDocuments}\n{Matrix.Vocabulary.VocabularySize}\n{Matrix.Entries}");

    private void ToTypeFrequencyList()
    {
        long[] frequencies = tables.ReadTotals().Frequencies;
        var rows = tables.ReadTerms().Select((word, id) => $"{id + 1}\t{frequencies[id]}\t{word}");
        OutputFile.Write(path, job.OutputRules, Lines(rows.Prepend("k\tf\ttype")));
    }

    private void ToSpectrum()
    {
        var rarestFirst = FrequencySpectrum.Of(tables.ReadTotals().Frequencies).Classes.Reverse();
        var rows = rarestFirst.Select(entry => $"{entry.Frequency}\t{entry.Terms}");
        OutputFile.Write(path, job.OutputRules, Lines(rows.Prepend("m\tVm")));
    }

    /// <summary>The terms go beside the matrix, under the name that gensim looks for.</summary>
    private void WriteMatrix(string header)
    {
        string? vocabulary = OutputFile.IsStream(path) ? null : path + ".vocab";
        if (vocabulary is not null)
            OutputFile.Check(vocabulary, job.OutputRules);
        using var files = new OutputFiles(job.OutputRules);
        files.Write(path, stream =>
        {
            stream.Write(Encoding.ASCII.GetBytes(header + "\n"));
            Span<byte> line = stackalloc byte[64];
            foreach (var (info, terms, counts) in Matrix.Rows())
            {
                for (int i = 0; i < terms.Length; i++)
                {
                    Utf8.TryWrite(
                        line,
                        CultureInfo.InvariantCulture,
                        $"{info.Ordinal + 1} {terms.Span[i] + 1} {counts.Span[i]}\n",
                        out int length
                    );
                    stream.Write(line[..length]);
                }

                job.Report("Exporting", info.Ordinal + 1, AllDocuments, "documents");
            }
        });
        if (vocabulary is not null)
            files.Write(vocabulary, Lines(Matrix.Vocabulary.StreamTerms()));
        files.Publish();
    }

    private static Action<Stream> Lines(IEnumerable<string> lines) =>
        OutputFiles.AsText(writer =>
        {
            foreach (string line in lines)
                writer.WriteLine(line);
        });
}
