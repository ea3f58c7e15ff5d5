using CorpusPipeline.Ingest.Sources;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>CSV or TSV, with a document in each row.</summary>
internal sealed class CsvReader(InputFormat format) : IFormatReader
{
    public InputFormat Format => format;

    public bool Recognises(OpenInput input)
    {
        if (format == InputFormat.Tsv)
            return input.IsNamedAs(".tsv");
        if (input.IsNamedAs(".csv"))
            return true;
        if (input.StartsWithTag || input.Headers is { IsHttp: true } or { IsMail: true })
            return false;
        return CsvLayout.Recognises(input.Head, input.Options);
    }

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        var options = input.Options;
        var layout = CsvLayout.Find(input.Head, format, options);
        input.Bytes.Advance(layout.Start);
        if (!input.Bytes.SkipAny("\r\n"u8))
            yield break;

        using var rows = new CsvRows(input.Bytes, layout, options);
        if (rows.MoveNext())
        {
            string[] names = rows.ColumnNames();
            var columns = Columns.Choose(names, textual: options.NoHeader ? names : [], input.File, options);
            if (options.NoHeader)
                yield return Describe(input, rows, names, columns);
            while (rows.MoveNext())
                yield return Describe(input, rows, names, columns);
        }

        if (rows.Fault is { } fault)
            yield return input.Damage($"row {rows.Number}", fault);
    }

    private static InputItem Describe(OpenInput input, CsvRows row, string[] names, Columns columns)
    {
        int filled = row.FilledWidth();
        if (filled == 0)
            return new SkippedInput(Reasons.EmptyRow);
        if (filled > names.Length || row.Width <= columns.Text)
        {
            string cause = $"it has {Show.Count(row.Width, "field")} where the first row has {names.Length}";
            return input.Damage($"row {row.Number}", cause);
        }

        if (!input.Options.NoHeader && names.Length > 1 && row.Repeats(names))
            return new SkippedInput(Reasons.RepeatedHeader);
        return columns.Describe(row.Bytes(columns.Text), row.Text, row.Number, input);
    }
}
