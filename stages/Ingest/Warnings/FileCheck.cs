using CorpusPipeline.Reading;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>The part of the <see cref="SafetyNet"/> that asks whether files have vanished from the corpus.</summary>
internal static class FileCheck
{
    public static IEnumerable<string> Warnings(FileClues files, Tally tally)
    {
        foreach (var file in files.Scant.Take(FileClues.MostListed))
            yield return $"{file.Name}: its {Show.Count(file.Size)} bytes gave {Show.Count(file.Words, "word")}.";
        if (files.Scant.Count > FileClues.MostListed)
            yield return "Further files gave almost no words.";

        long skipped = files.Skipped + tally.Skipped.GetValueOrDefault(Reasons.UnreadableFile);
        if (skipped <= Math.Max(1, files.Read) && (files.Read > 0 || files.Advice is null))
            yield break;
        string example = files.SkippedExample is null ? "" : $", such as {files.SkippedExample}";
        string counts = $"{Show.Count(skipped)} of {Show.Count(skipped + files.Read)}";
        yield return $"Most files were skipped, {counts}{example}. {files.Advice}".TrimEnd();
    }
}
