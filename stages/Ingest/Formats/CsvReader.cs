using System.Text;
using CorpusPipeline.Ingest.Sources;
using CorpusPipeline.Wording;
using Sylvan.Data.Csv;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>CSV and TSV. The parser sees bytes as Latin-1, so that each field's encoding is decided as any document's is.</summary>
internal static class CsvReader
{
    // Cannot occur in Latin-1, so no row is taken for a comment.
    private const char Never = '\u0100';

    public static void Read(InputFile file, ByteScanner input, InputFormat format, DocumentSink sink)
    {
        var options = sink.Options;
        var layout = CsvLayout.Find(input.Peek(FormatDetector.HeadSize), format, options);
        input.Advance(layout.Start);
        if (!input.SkipAny("\r\n"u8))
            return;

        long row = layout.LinesAbove + 1;
        try
        {
            using var rows = CsvDataReader.Create(new StreamReader(input, Encoding.Latin1, false, 1 << 16, leaveOpen: true), new CsvDataReaderOptions
            {
                HasHeaders = false,
                Delimiter = layout.Delimiter,
                Comment = Never,
                CsvStyle = options.NoQuotes ? CsvStyle.Escaped : CsvStyle.Standard,
                Escape = options.NoQuotes ? '\0' : '"',
                MaxBufferSize = options.MaxDocumentBytes,
            });
            string[]? names = null;
            Columns? columns = null;
            for (; rows.Read(); row++)
            {
                var cells = Enumerable.Range(0, rows.RowFieldCount);
                names ??= [.. cells.Select(i => options.NoHeader ? $"{i + 1}" : Value(i))];
                bool isHeader = columns is null && !options.NoHeader;
                columns ??= Columns.Choose(names, options.NoHeader ? names : [], file, options);
                int filled = cells.LastOrDefault(i => !rows.GetFieldSpan(i).IsWhiteSpace(), -1) + 1;
                if (isHeader)
                    continue;
                if (filled == 0)
                    sink.Skip(Reasons.EmptyRow);
                else if (filled > names.Length || rows.RowFieldCount <= columns.Text)
                    sink.Damaged(file.Name, $"row {row}", $"it has {Show.Count(rows.RowFieldCount, "field")} where the first row has {names.Length}");
                else if (!options.NoHeader && names.Length > 1 && names.Index().All(name => name.Index < rows.RowFieldCount && rows.GetFieldSpan(name.Index).SequenceEqual(name.Item)))
                    sink.Skip(Reasons.RepeatedHeader);
                else
                    sink.Add(columns.Describe(Value, row, file, options), Bytes(columns.Text));
            }

            byte[] Bytes(int column)
            {
                var field = column < rows.RowFieldCount ? rows.GetFieldSpan(column) : [];
                var bytes = new byte[field.Length];
                Encoding.Latin1.GetBytes(field, bytes);
                return bytes;
            }

            string Value(int column) => TextDecoder.Decode(Bytes(column), options.Encoding);
        }
        catch (CsvRecordTooLargeException)
        {
            sink.Damaged(file.Name, $"row {row}", $"it is over {options.MaxDocumentMib} MiB (⟦MaxDocumentMib⟧), or a quotation mark is never closed");
        }
        catch (CsvFormatException)
        {
            sink.Damaged(file.Name, $"row {row}", "a quotation mark is misplaced or never closed (if they are ordinary text here, use ⟦NoQuotes⟧)");
        }
    }
}
