using System.Runtime.InteropServices;
using CorpusPipeline.Generation;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Calibration;

/// <summary>
/// Reads off a corpus's shares of labels, and ties a twin's labels to its topics as closely as the corpus's are. The measure
/// is <i>agreement</i>: of the other documents that hold a term of a document, the share that have its label.
/// </summary>
internal static class TwinLabelFit
{
    // The largest labels are each a class. After them a class spans a tenth of its first rank.
    private const int SingleLabels = 200;
    private const double Growth = 0.1;

    private const double RowsInSample = 300_000;

    /// <summary>The labels of the documents with terms, the largest first. Null stands for having none.</summary>
    public static List<KeyValuePair<string?, int>> Ranked(CorpusTables tables)
    {
        var counted = tables
            .ReadInfo()
            .Where(document => document.Length > 0)
            .CountBy(document => document.Info.Label ?? "");
        var ranked = counted.OrderByDescending(label => label.Value).ThenBy(label => label.Key, StringComparer.Ordinal);
        return [.. ranked.Select(label => KeyValuePair.Create(label.Key.Length == 0 ? null : label.Key, label.Value))];
    }

    /// <summary>Null for a corpus without labels.</summary>
    public static LabelLaw? Run(TwinParameters twin, CorpusTables tables, Originals real, Job job)
    {
        var ranked = Ranked(tables);
        if (ranked.TrueForAll(label => label.Key is null))
            return null;
        int unlabelled = ranked.FindIndex(label => label.Key is null);
        var law = new LabelLaw(
            [.. ClassesOf(ranked, tables.Documents)],
            unlabelled < 0 ? null : unlabelled,
            Fidelity: 1
        );

        double sampledShare = RowsInSample / real.Totals.Counts.Rows;
        var sample = tables
            .ReadAll()
            .Where(document => !document.Terms.IsEmpty)
            .Where(
                (_, position) =>
                    real.Includes(position)
                    && new SplitMix(job.Seed, RandomUse.Label, position).NextUnit() < sampledShare
            );
        var (wanted, documents) = Agreement(sample);
        var simulated = new Generator(
            new TwinSource(twin with { Labels = law }, documents, vocabularySize: 1),
            ~job.Seed,
            job
        ).Run();
        double most = Agreement(simulated.SelectMany(batch => batch.Documents)).Share;

        // Two documents agree by more than chance only if the topic decided both their labels.
        double byChance = ranked.Sum(label => Math.Pow((double)label.Value / tables.Documents, 2));
        double square = most > byChance ? (wanted - byChance) / (most - byChance) : 1;
        return law with { Fidelity = Rounding.ToDigits(Math.Sqrt(Math.Clamp(square, 0, 1))) };
    }

    public static (double Share, long Documents) Agreement(IEnumerable<CountedDocument> documents)
    {
        OrderedDictionary<string, int> labels = [];
        Dictionary<int, int> holders = [];

        // A key has the label's number in its upper half, and the term in its lower.
        Dictionary<long, int> holdersWithLabel = [];
        long count = 0;
        foreach (var document in documents)
        {
            count++;
            labels.TryAdd(document.Info.Label ?? "", 0, out int label);
            foreach (int term in document.Terms.Span)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(holdersWithLabel, (long)label << 32 | (uint)term, out _)++;
                CollectionsMarshal.GetValueRefOrAddDefault(holders, term, out _)++;
            }
        }

        double agreeing = 0;
        long shared = 0;
        foreach (var (key, withLabel) in holdersWithLabel)
        {
            int others = holders[(int)key] - 1;
            if (others == 0)
                continue;
            agreeing += withLabel * (withLabel - 1.0) / others;
            shared += withLabel;
        }

        return (agreeing / Math.Max(1, shared), count);
    }

    private static IEnumerable<LabelClass> ClassesOf(List<KeyValuePair<string?, int>> ranked, long documents)
    {
        for (int first = 0; first < ranked.Count;)
        {
            int size = Math.Min(ranked.Count - first, first < SingleLabels ? 1 : (int)(Growth * first));
            yield return new(
                size,
                Rounding.ToDigits(ranked.GetRange(first, size).Sum(label => (double)label.Value) / documents)
            );
            first += size;
        }
    }
}
