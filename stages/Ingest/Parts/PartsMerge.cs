using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>
/// A merge in which each folder becomes one part of the tables. The steps that need all folders read only keys and
/// terms, and the rows are read and written by a task for each part.
/// </summary>
internal sealed class PartsMerge(MergePlan given, WorkFolder work, Job job)
{
    private const string KeptFile = "kept.bin";
    private const string LabelsFile = "labels.txt";

    private readonly ShardCleaning cleaning = new(given, work, job);

    private int Parts => given.Folders.Count;

    private MergePlan Plan => field ??= given.Options.Lines is null ? given : cleaning.PlanOfCleaned();

    public void Run(MergeStep step, int? part)
    {
        if (step == MergeStep.Lines)
            work.Run(step, part, cleaning.FindLines);
        else if (step == MergeStep.Clean)
            work.Run(step, part, folder => cleaning.Clean(part!.Value, folder));
        else if (step == MergeStep.Choose)
            work.Run(step, part, Choose);
        else if (step == MergeStep.Count)
            work.Run(step, part, folder => Count(part!.Value, folder));
        else if (step == MergeStep.Vocabulary)
            work.Run(step, part, MergeVocabularies);
        else
            work.Run(step, part, folder => Write(part!.Value, folder));
    }

    /// <summary>Moves the files of all tasks into a folder, and returns the manifest of the tables.</summary>
    public Manifest Finish(string folder)
    {
        var chosen = work.ResultOf(MergeStep.Choose);
        var merged = work.ResultOf(MergeStep.Vocabulary);
        Manifest[] parts = [.. MergeStep.Write.Tasks(Parts).Select(part => work.ResultOf(MergeStep.Write, part))];

        Dictionary<string, StoredFile> files = [];
        Move(MergeStep.Choose, part: null, chosen);
        Move(MergeStep.Vocabulary, part: null, merged);
        foreach (var (part, written) in parts.Index())
            Move(MergeStep.Write, part, written);
        return (merged with { Files = files, VocabularyGrowth = GrowthOf(parts, merged.Counts) }).Sealed();

        void Move(MergeStep step, int? part, Manifest result)
        {
            foreach (var (table, file) in result.Files)
            {
                string name = part is null ? table : TableFiles.PartOf(table, part.Value);
                Disk.MoveInto(folder, name, from: work.PathOf(step, part, table));
                files.Add(name, file);
            }
        }
    }

    private static long[][]? GrowthOf(Manifest[] parts, TableCounts counts) =>
        parts[0].VocabularyGrowth is null
            ? null
            : VocabularyGrowth.Ended(
                [.. parts.SelectMany(part => part.VocabularyGrowth!)],
                counts.Tokens,
                counts.VocabularySize
            );

    private static Dictionary<string, StoredFile> Described(string folder, IEnumerable<string> names) =>
        names.ToDictionary(name => name, name => StoredFile.Of(Path.Join(folder, name)));

    /// <summary>Takes the corpus steps on the keys of all documents, and notes which documents stay.</summary>
    private Manifest Choose(string folder)
    {
        foreach (var tables in Plan.Folders)
            tables.Verified(StoredKeys.Files);
        using var chain = new CorpusChain(() => folder, job);
        var chosen = chain.Run(Plan.Open(), Plan.Steps());

        var labels = new LabelSpellings();
        KeptDocuments.Write(Path.Join(folder, KeptFile), chosen.Keys.Select(PlaceOf));
        File.WriteAllText(Path.Join(folder, LabelsFile), labels.Remark);

        var further = new FurtherFiles(folder, blocks: [], job);
        if (chosen.Dropped is { } dropped)
            further.WriteDropped(dropped);
        if (chosen.RemovedLines is { } lines)
            further.WriteRemovedLines(lines);
        return chosen.Manifest.WithTally(chosen.Tally, keepsClues: true) with
        {
            Files = Described(folder, further.Names),
        };

        long PlaceOf(DocumentKey key)
        {
            labels.Note(key.Info.Label);
            return key.Info.Place;
        }
    }

    private Manifest Count(int part, string folder)
    {
        var counts = SortedTerms.Write(KeptOf(part), folder, job);
        return Plan.Planned with { Counts = counts, Files = [] };
    }

    private Manifest MergeVocabularies(string folder)
    {
        var chosen = work.ResultOf(MergeStep.Choose);
        var parts = MergeStep
            .Count.Tasks(Parts)
            .Select(part => (work.FolderOf(MergeStep.Count, part), work.ResultOf(MergeStep.Count, part).Counts));
        var digest = new VocabularyMerge([.. parts], folder, job).Run();

        var tally = chosen.TallyWithClues();
        string remark = File.ReadAllText(work.PathOf(MergeStep.Choose, part: null, LabelsFile));
        SafetyNet.Check(chosen, () => digest, remark is "" ? null : remark, tally);
        return chosen.WithTally(tally, keepsClues: false) with
        {
            Counts = digest.Counts,
            Files = Described(folder, [TableFiles.Vocabulary]),
        };
    }

    private Manifest Write(int part, string folder)
    {
        work.RequireFinished(MergeStep.Vocabulary);
        int[] order = SortedTerms.OrderIn(work.FolderOf(MergeStep.Count, part));
        var place = PartIds.Read(work.FolderOf(MergeStep.Vocabulary), part, order, Plan.Folders[part].VocabularySize);

        using var chain = new CorpusChain(() => folder, job);
        var chosen = work.ResultOf(MergeStep.Choose);
        var kept = KeptOf(part) with { Tally = chosen.TallyWithClues() };
        var described = chain.Run(kept, [.. Plan.StepsOfPart(chosen)]);
        return chain.WritePart(described, place);
    }

    private Segment KeptOf(int part)
    {
        work.RequireFinished(MergeStep.Choose);
        var tables = Plan.Folders[part].Verified(TableFiles.Everything);
        long first = Plan.FirstPlaceOf(part);
        var isKept = KeptDocuments.Read(
            work.PathOf(MergeStep.Choose, part: null, KeptFile),
            first,
            tables.Documents + tables.EmptyDocuments
        );
        return Plan.Open(only: part).Where(key => isKept(key.Info.Place));
    }
}
