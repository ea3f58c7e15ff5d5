using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The steps that cleaned a corpus, with what each took.</summary>
internal static class CleaningTable
{
    public static TextTable Of(IEnumerable<CleaningStep> steps) =>
        TextTable.Of(["Step", "Documents dropped", "Documents shortened", "Tokens taken"], steps, step =>
            [step.Step, Show.Count(step.DroppedDocuments), Show.Count(step.ShortenedDocuments), Show.Count(step.Tokens)]
        );
}
