using CorpusPipeline.Output;
using CorpusPipeline.Reporting;

namespace CorpusPipeline.Jobs;

internal static class ReportDrafts
{
    /// <summary>Writes a study's files, and before them the one that is too large to hold. Returns their names.</summary>
    public static string[] WriteStudy(this Draft draft, Study study, List<(string Name, string Content)> files)
    {
        string path = draft.PathOf(BurstinessFiles.OfEveryTerm);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using (var output = new StreamWriter(path))
            BurstinessFiles.Write(study.Real.Vocabulary.Burstiness.All, output);
        return [BurstinessFiles.OfEveryTerm, .. draft.Write(files)];
    }
}
