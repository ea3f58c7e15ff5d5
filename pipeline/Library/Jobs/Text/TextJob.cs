using CorpusPipeline.Files;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>Writes each document's plain text as a record of one file.</summary>
internal static class TextJob
{
    public static WrittenTexts Run(IReadOnlyList<string> inputs, IngestOptions? options, string path, Job job)
    {
        bool isParquet = IsParquet(path);
        using var texts = new PlainTexts(inputs, options, job);
        long documents = 0;
        OutputFile.Write(path, texts.Job.OutputRules, file =>
        {
            var (columns, blocks) = texts.Read();
            var records = new TextRecords(columns, job);
            if (isParquet)
                records.WriteParquet(blocks, file);
            else
                records.WriteJsonLines(blocks, file);
            file.Flush();
            documents = records.Written;
            texts.Finish(documents, records.Empty);
        });
        return new WrittenTexts
        {
            Text = path,
            Documents = documents,
            HowRead = HowRead.Of(texts.Tally.Clues.Files.Readings.Kinds, texts.Metadata),
            Skipped = texts.Tally.Skipped,
            Cleaning = texts.Cleaning,
            Repaired = texts.Tally.Repaired,
            Damaged = texts.Tally.Damaged,
            Warnings = texts.Tally.Warnings,
        };
    }

    private static bool IsParquet(string path)
    {
        string extension = Packing.ContentExtension(path);
        SettingException.Require(
            extension is ".jsonl" or ".ndjson" or ".parquet" or "" || OutputFile.IsStream(path),
            $"{path}: text cannot be written as {extension}. End the name in .jsonl, .jsonl.gz, .jsonl.zst or .parquet."
        );
        return extension == ".parquet";
    }
}
