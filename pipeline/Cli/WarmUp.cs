using System.Runtime;
using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Cli;

/// <summary>
/// Parquet.Net and the JSON serialiser compile hundreds of generic methods on first use. Doing that on a second core,
/// while the command line is parsed, takes it off a short job's critical path.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] arguments)
    {
        bool isNative = JitInfo.GetCompiledMethodCount() == 0;
        bool canHelp = !isNative && Environment.ProcessorCount > 1;
        if (canHelp && arguments is ["ingest" or "generate" or "merge" or "select" or "twin" or "run", ..])
            new Thread(WriteNothing) { IsBackground = true }.Start();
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
        object[] columns = [new int[1], new string[1], new long[1], new long[1], new string[1]];
        var writer = EncodedRowGroup.NewWriter(TableFiles.VocabularyColumns(), Stream.Null);
        long position = 0;
        var group = new EncodedRowGroup(TableFiles.VocabularyColumns(), columns, new MemoryStream());
        group.AppendTo(writer, Stream.Null, ref position);
        writer.DisposeAsync().Await();
    }
}
