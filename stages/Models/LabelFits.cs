using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Models;

/// <summary>The fit to some of a corpus's documents. <c>K</c> is 0 in the dynamic model.</summary>
internal sealed record PartFit(double Z, double ZLow, double ZHigh, bool ZDetermined, int K);

/// <summary>A label's fit, beside that of as many documents drawn from the whole corpus. Null: too few terms.</summary>
internal sealed record LabelFit(string Label, int Depth, int Documents, PartFit? Fit, PartFit? RandomSample)
{
    /// <summary>1 if the label's whole range of z lies above the sample's, −1 if below, and otherwise 0.</summary>
    public int Direction()
    {
        if (Fit is null || RandomSample is null)
            return 0;
        if (Fit.ZLow >= RandomSample.ZHigh)
            return 1;
        return Fit.ZHigh <= RandomSample.ZLow ? -1 : 0;
    }
}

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

        var all = GroupsIn(tables);
        if (all.Count == 0)
            throw new CorpusException(
                $"{tables.Folder}: no document has a label.\nLabels come from subfolders, "
                    + "or from ⟦LabelColumn⟧ in a new ingest."
            );
        groups = all.FindAll(group => group.Positions.Count >= Calibrator.FewestDocuments);
        if (groups.Count == 0)
            throw new CorpusException(
                $"{tables.Folder}: no label has the {Calibrator.FewestDocuments} documents that a fit needs."
            );
        if (groups.Count < all.Count)
            job.Notice(
                $"Left out: {Show.Count(all.Count - groups.Count, "label")} of under "
                    + $"{Calibrator.FewestDocuments} documents."
            );
        if (all.All(group => group.Depth == 1))
            job.Notice("The labels have one level. If the input has more, ⟦LabelDepth⟧ keeps them in a new ingest.");
    }

    /// <summary>By depth, and then the largest first.</summary>
    public List<LabelFit> Run()
    {
        var fits = new List<LabelFit>();
        foreach (var group in groups)
        {
            job.Report("Fitting labels", fits.Count, groups.Count, "labels");
            long seed = (long)SplitMix.Key(job.Seed, RandomUse.LabelControl, fits.Count);
            int size = group.Positions.Count;
            var sample = UniformSample.Of(tables.Documents, size, seed, RandomUse.LabelControl);
            fits.Add(new(group.Label, group.Depth, size, Fit(group.Positions), Fit(sample)));
        }

        return fits;
    }

    private PartFit? Fit(HashSet<long> positions)
    {
        var documents = tables.ReadCounts().Where((_, position) => positions.Contains(position));
        var part = Measurement.Of(documents, tables.VocabularySize, new(), Pairs.All, job.WithoutProgress);
        if (Calibrator.WhyNoFit(part.Statistics.Documents, part.Statistics.VocabularySize) is not null)
            return null;

        var found = type.Search(Calibrator.Describe(part, options), part.Statistics, job.WithoutProgress);
        return new(found.Z.Best, found.Z.Low, found.Z.High, found.IsZDetermined, found.K.Best);
    }

    /// <summary>A document labelled a/b is in the group a and in the group a/b.</summary>
    private static List<Group> GroupsIn(CorpusTables tables)
    {
        var groups = new Dictionary<string, Group>(StringComparer.Ordinal);
        foreach (var (position, document) in tables.ReadInfo().Where(document => document.Length > 0).Index())
        {
            string[] parts = document.Info.Label?.Split(Separator) ?? [];
            for (int depth = 1; depth <= parts.Length; depth++)
            {
                string label = string.Join(Separator, parts[..depth]);
                if (!groups.TryGetValue(label, out var group))
                    groups[label] = group = new(label, depth, Positions: []);
                group.Positions.Add(position);
            }
        }

        return [.. groups.Values.OrderBy(group => group.Depth).ThenByDescending(group => group.Positions.Count)];
    }

    /// <summary>Positions count the documents that have terms.</summary>
    private sealed record Group(string Label, int Depth, HashSet<long> Positions);
}
