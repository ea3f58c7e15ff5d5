using CorpusPipeline.Files;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Cli;

/// <summary>
/// On first use, libraries fill their tables and compile hundreds of generic methods. Doing that on a second core,
/// while the command line is parsed, takes it off a short job's critical path.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && arguments is ["ingest" or "generate" or "merge" or "run", ..])
            new Thread(UseLibraries) { IsBackground = true }.Start();
    }

    private static void UseLibraries()
    {
        var usual = new IngestOptions();
        StopWords.Load(usual);
        Stemmers.Create(Language.StemmerOf(usual));
        WriteNothing();
    }

    private static void WriteNothing()
    {
        Json.Write(
            new Manifest
            {
                Kind = default,
                Options = Json.ToElement(new IngestOptions()),
                Seed = 0,
                Fingerprint = Fingerprint.Of(""),
            }
        );
        using var output = new ParquetOutput(new MemoryStream(), TableFiles.VocabularyColumns());
        output.WriteRowGroup(new int[1], new string[1], new long[1], new long[1]);
        output.Finish();
    }
}
