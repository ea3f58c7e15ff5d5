using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Output;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>Documents with their plain text, from raw input or from tables that keep it. They are read once.</summary>
internal sealed class PlainTexts : IDisposable
{
    private readonly TemporaryFolder temporary = new();
    private readonly CorpusChain chain;
    private readonly IReadOnlyList<string> inputs;

    // One of these two is set.
    private readonly CorpusTables? tables;
    private readonly IngestChain? ingest;

    /// <summary>It reads no document yet.</summary>
    public PlainTexts(IReadOnlyList<string> inputs, IngestOptions? options, Job job)
    {
        this.inputs = inputs;
        chain = new CorpusChain(() => temporary.Location, job);
        if (inputs.Any(OpenCorpora.AreTables))
        {
            SettingException.Require(inputs.Count == 1, $"Name one folder of tables, or only raw input.");
            SettingException.Require(
                options is null,
                $"The options of an ingest are for raw text, and these are tables."
            );
            tables = ReportJobs.RemarkOnShard(CorpusTables.Open(inputs[0]), job);
            tables.RequireText();
            Job = job.Reading(TableFiles.In(tables.Folder));
            return;
        }

        options = (options ?? new()) with { KeepText = true };
        var files = new InputFiles(inputs, options, outputFolder: null, job);
        ingest = files.NewChain(options);
        Job = files.Protect(job);
    }

    /// <summary>The job, which will never replace what is read here.</summary>
    public Job Job { get; }

    /// <summary>What was skipped and repaired. It is complete when all has been read.</summary>
    public Tally Tally { get; private set; } = new();

    /// <summary>What cleaning has taken from raw input. It is complete when all has been read.</summary>
    public CleaningStep[] Cleaning => Tally.Takings.For(ingest?.Manifest.Cleaning) ?? [];

    /// <summary>The table that was joined to raw input, once that is being read.</summary>
    public JoinedTable? Metadata { get; private set; }

    /// <summary>It makes the terms that the tables have, or would have.</summary>
    public WordAnalyser Analyser =>
        field ??= ingest?.Analyser ?? tables!.TermRules!.NewAnalyser(tables.Manifest.StopList);

    /// <summary>The names of the documents' fields, and the documents. Any thread may read a block.</summary>
    public (string[] Columns, IEnumerable<DocumentBlock> Blocks) Read()
    {
        if (tables is not null)
        {
            // Raw input is written before it is known whether it has sites, and tables are to give the same records.
            var columns = tables.ExtraColumns.SkipLast(tables.Manifest.HasFoundSites ? 1 : 0);
            return ([.. columns], Reported(tables));
        }

        var segment = ingest!.Stream(chain, needsTerms: false);
        Tally = segment.Tally;
        Metadata = segment.Manifest.Metadata;
        return (segment.Manifest.ExtraColumns ?? [], segment.Blocks);
    }

    /// <summary>Fails if no document had a text, and otherwise tells the user what was skipped or is in doubt.</summary>
    public void Finish(long documents, long emptyDocuments)
    {
        if (ingest is null)
            return;
        SafetyNet.AddWarningsOnReadingTo(Tally);
        if (documents == emptyDocuments)
            throw TablesFolder.NothingUsable(inputs, emptyDocuments, Tally);
        Omissions.WarnOf(Tally, Job);
    }

    public void Dispose()
    {
        chain.Dispose();
        temporary.Dispose();
    }

    private IEnumerable<DocumentBlock> Reported(CorpusTables stored)
    {
        long done = 0;
        foreach (var block in StoredSegment.TextsOf(stored))
        {
            done += block.Read(described: false).Count();
            Job.Report("Reading texts", done, stored.Documents + stored.EmptyDocuments, "documents");
            yield return block;
        }
    }
}
