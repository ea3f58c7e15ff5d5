using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Output;

/// <summary>
/// What ingest, merge and generate share: take a folder, reuse what is current, or write tables and publish them.
/// </summary>
internal sealed class TablesFolder(Target target, Manifest manifest, Job job) : IDisposable
{
    public ResultsFolder Results { get; } = Take(target, manifest.Fingerprint, job);

    public Draft Draft => Results.Draft;

    /// <summary>In an inner folder only the tables are replaced: a report that another command put beside them stays.</summary>
    public static ResultsFolder Take(Target target, string fingerprint, Job job) =>
        new(
            target,
            fingerprint,
            [.. TableFiles.All, Manifest.FileName],
            job,
            target.IsInner ? name => TableFiles.Everything.Contains(TableFiles.TableOf(name)) : null
        );

    /// <summary>The tables that are there, if this very job made them and they are intact.</summary>
    public CorpusTables? Reuse()
    {
        var tables = target.IsInner || !job.Overwrite ? CorpusTables.TryOpen(target.Path) : null;
        if (
            tables is null
            || tables.Manifest.Fingerprint != manifest.Fingerprint
            || tables.Manifest.Parts != manifest.Parts
        )
            return null;
        if (tables.Manifest.Code != manifest.Code)
        {
            job.Notice(Release.Outdated(target.Path));
            return null;
        }

        job.Notice($"{target.Path}: already up to date.");
        Draft.Clear();
        if (tables.Manifest.Shard == manifest.Shard)
            return tables;

        // Only another shard's files have changed.
        var restamped = tables.Manifest with { Shard = manifest.Shard };
        Results.Add(Draft.Write((Manifest.FileName, Json.Write(restamped))));
        return new CorpusTables(target.Path, restamped);
    }

    /// <summary>Writes a segment's tables into an empty draft, and returns their manifest.</summary>
    public Manifest Write(Segment segment, IReadOnlyList<ICorpusStep> steps)
    {
        Draft.Clear();
        using var chain = new CorpusChain(() => Draft.Location, job);
        return chain.Write(segment, steps);
    }

    /// <summary>Logs in the draft must be closed by now.</summary>
    public CorpusTables Publish(Manifest written)
    {
        if (written is { Counts.Documents: 0, Shard: null })
        {
            Draft.Clear();
            throw NothingUsable(written.Inputs, written.Counts.EmptyDocuments, written.Tally);
        }

        string[] names = [.. written.Files.Keys, Manifest.FileName];
        Results.RefuseForeign(names.Select(TableFiles.TableOf).Distinct());
        foreach (var (name, file) in written.Files)
            Results.Hashes[name] = file.Xxh3;
        Draft.Write((Manifest.FileName, Json.Write(written)));
        Results.Finish(names);
        return new CorpusTables(target.Path, written);
    }

    public static CorpusException NothingUsable(IEnumerable<string> inputs, long emptyDocuments, Tally tally)
    {
        List<string> causes = [];
        if (emptyDocuments > 0)
            causes.Add($"documents without a term: {Show.Count(emptyDocuments)}");
        if (tally.Skipped.Count > 0)
            causes.Add($"skipped: {Tally.Describe(tally.Skipped)}");

        string names = string.Join(", ", inputs.DefaultIfEmpty("The input").Take(3));
        string cause = string.Join("; ", causes.DefaultIfEmpty("nothing was found"));
        return new($"{names}: no usable document ({cause}).\n{AdviceFor(tally)}");
    }

    private static string AdviceFor(Tally tally)
    {
        if (tally.Damaged.Concat(tally.Warnings).FirstOrDefault() is { } problem)
            return problem;
        if (tally.Skipped.ContainsKey(Reasons.OverSizeLimit))
            return "Raise ⟦MaxDocumentMib⟧.";
        return "Check the path. The command inspect shows how each kind of file is read.";
    }

    public void Dispose() => Results.Dispose();
}
