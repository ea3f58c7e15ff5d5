using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Models;

/// <summary>Asks whether z changes as topics narrow. z depends on D, so each label has a control of its size.</summary>
internal sealed class LabelFits
{
    private const char Separator = '/';

    private readonly CorpusTables tables;
    private readonly FitOptions options;
    private readonly DynamicModel type;
    private readonly Job job;
    private readonly List<Group> groups;

    /// <summary>Says at once if there is nothing to fit.</summary>
    public LabelFits(CorpusTables tables, FitOptions options, Job job)
    {
        this.tables = tables;
        this.options = options;
        this.job = job;
        var asked = ModelTypes.Of(options.Model);
        type =
            asked as DynamicModel
            ?? throw new SettingException($"⟦ByLabel⟧ compares z, which the {asked.Name} model does not have.");

        tables.RequireMeasurable();
        var all = CountGroups(tables);
        if (all.Count == 0)
            throw new CorpusException(
                $"{tables.Folder}: no document has a label.\nLabels come from subfolders, "
                    + "or from ⟦LabelColumn⟧ in a new ingest."
            );
        groups = GroupsOf(all.Where(group => group.Value >= Calibrator.FewestDocuments).Select(group => group.Key));
        if (groups.Count == 0)
            throw new CorpusException(
                $"{tables.Folder}: no label has the {Calibrator.FewestDocuments} documents that a fit needs."
            );
        if (groups.Count < all.Count)
            job.Notice(
                $"Left out: {Show.Count(all.Count - groups.Count, "label")} of under "
                    + $"{Calibrator.FewestDocuments} documents."
            );
        if (all.Keys.All(label => DepthOf(label) == 1))
            job.Notice("The labels have one level. If the input has more, ⟦LabelDepth⟧ keeps them in a new ingest.");
    }

    /// <summary>About this many rows are held, to be fitted after one pass. A larger label is read from the tables.</summary>
    public long MostRowsHeld { get; init; } = 16_000_000;

    /// <summary>By depth, and then the largest first.</summary>
    public List<LabelFit> Run()
    {
        var fits = new List<LabelFit>();
        foreach (var batch in Batches())
        {
            var samples = batch.Select((group, index) => SampleFor(group, fits.Count + index)).ToList();
            var wanted = samples.Concat(batch.Select(group => group.Positions));
            using var parts = new CorpusParts(tables, toHold: FitInMemory(batch.Sum(MostRowsOf)) ? wanted : [], job);
            foreach (var (group, sample) in batch.Zip(samples))
            {
                job.Report("Fitting labels", fits.Count, groups.Count, "labels");
                var own = Fit(parts.At(group.Positions));
                fits.Add(new(group.Label, DepthOf(group.Label), sample.Count, own, Fit(parts.At(sample))));
            }
        }

        return fits;
    }

    private IEnumerable<List<Group>> Batches()
    {
        List<Group> batch = [];
        long rows = 0;
        foreach (var group in groups)
        {
            rows += MostRowsOf(group);
            if (batch.Count > 0 && !FitInMemory(rows))
            {
                yield return batch;
                batch = [];
                rows = MostRowsOf(group);
            }

            batch.Add(group);
        }

        yield return batch;
    }

    /// <summary>A document is held once, however many parts it is in.</summary>
    private bool FitInMemory(long rows) => Math.Min(rows, RowsFor(tables.Documents)) <= MostRowsHeld;

    /// <summary>Those of its own documents, and those of its random sample.</summary>
    private long MostRowsOf(Group group) => group.Tokens + 2 * RowsFor(group.Positions.Count);

    private long RowsFor(long documents) =>
        documents * (tables.Manifest.Counts.Rows / tables.Documents + CorpusParts.RowsForBookkeeping);

    private HashSet<long> SampleFor(Group group, int number)
    {
        long seed = (long)SplitMix.Key(job.Seed, RandomUse.LabelControl, number);
        return UniformSample.Of(tables.Documents, group.Positions.Count, seed, RandomUse.LabelControl);
    }

    private PartFit? Fit(IEnumerable<CountedDocument> documents)
    {
        var part = Measurement.Of(documents, tables.VocabularySize, new(), Pairs.All, job.WithoutProgress);
        if (Calibrator.WhyNoFit(part.Statistics.Documents, part.Statistics.VocabularySize) is not null)
            return null;

        var found = type.Search(Calibrator.Describe(part, options), part.Statistics, job.WithoutProgress);
        return new(found.Z.Best, found.Z.Low, found.Z.High, found.IsZDetermined, found.K.Best)
        {
            SimilarityJs = found.LossCurve.First(point => point.Z == found.Z.Best && point.K == found.K.Best).Js,
        };
    }

    private List<Group> GroupsOf(IEnumerable<string> labels)
    {
        var found = labels.ToDictionary(label => label, label => new Group(label), StringComparer.Ordinal);
        foreach (var (label, position, length) in Memberships(tables))
            found.GetValueOrDefault(label)?.Add(position, length);
        return
        [
            .. found.Values.OrderBy(group => DepthOf(group.Label)).ThenByDescending(group => group.Positions.Count),
        ];
    }

    private static Dictionary<string, long> CountGroups(CorpusTables tables)
    {
        var sizes = new Dictionary<string, long>(StringComparer.Ordinal);
        foreach (var (label, _, _) in Memberships(tables))
            sizes[label] = sizes.GetValueOrDefault(label) + 1;
        return sizes;
    }

    /// <summary>A document labelled a/b is in the group a and in the group a/b.</summary>
    private static IEnumerable<(string Label, long Position, long Length)> Memberships(CorpusTables tables)
    {
        foreach (var (position, document) in tables.ReadInfo().Where(document => document.Length > 0).Index())
        {
            string[] parts = document.Info.Label?.Split(Separator) ?? [];
            for (int depth = 1; depth <= parts.Length; depth++)
                yield return (string.Join(Separator, parts[..depth]), position, document.Length);
        }
    }

    private static int DepthOf(string label) => label.AsSpan().Count(Separator) + 1;

    private sealed class Group(string label)
    {
        public string Label => label;

        /// <summary>They count the documents that have terms.</summary>
        public HashSet<long> Positions { get; } = [];

        public long Tokens { get; private set; }

        public void Add(long position, long length)
        {
            Positions.Add(position);
            Tokens += length;
        }
    }
}
