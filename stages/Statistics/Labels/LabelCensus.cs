using System.Runtime.InteropServices;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>What the documents table says of one label.</summary>
internal readonly record struct LabelSize(string? Label, long Documents, long EmptyDocuments, long Tokens)
{
    /// <summary>The units of chance that have a document in it.</summary>
    public long Units { get; init; }

    /// <summary>Those of them that have none outside it.</summary>
    public long UnitsOfItsOwn { get; init; }
}

/// <summary>Measures a corpus label by label, in bounded memory.</summary>
internal sealed class LabelCensus(CorpusTables tables, MeasuredVocabulary vocabulary, int keyTermsKept, Job job)
{
    // A label's sums take as much room as this many of its terms, before it has any.
    private const int SumsOfEmptyLabel = 16;

    // No stored label is empty.
    private const string Unlabelled = "";

    private double? tests;

    /// <summary>Pairs of label and term that are held at once. Labels that find no room wait for the next pass.</summary>
    public long MostSumsAtOnce { get; init; } = 2_000_000;

    /// <summary>
    /// The labels that have a document with terms, the largest first. None if no document has a label.
    /// </summary>
    public IReadOnlyList<LabelSize> Sizes => field ??= Count();

    /// <summary>
    /// Each label tests each term in one direction, which is half a test. Counting all labels keeps a corpus with
    /// many of them from showing key terms by chance in a few.
    /// </summary>
    private double Tests => tests ??= vocabulary.Scatter.TestableTerms * Math.Max(1, Sizes.Count(CanBeTested) / 2.0);

    /// <summary>The sum of all documents' unit vectors.</summary>
    private double[] CorpusSum => field ??= SumUnitVectors();

    /// <summary>The figures of the first <paramref name="count"/> of <see cref="Sizes"/>.</summary>
    public LabelStatistics[] Measure(int count)
    {
        var results = new LabelStatistics[Math.Min(count, Sizes.Count)];
        var waiting = new Dictionary<string, int>(results.Length, StringComparer.Ordinal);
        for (int place = 0; place < results.Length; place++)
            waiting[Sizes[place].Label ?? Unlabelled] = place;
        while (waiting.Count > 0)
            MeasureThoseThatFit(waiting, results);
        return results;
    }

    private LabelSize[] Count()
    {
        var sizes = new Dictionary<string, LabelSize>(StringComparer.Ordinal);
        var firstLabels = new string?[vocabulary.Units.Count];
        var isMixed = new bool[firstLabels.Length];
        var furtherLabels = new HashSet<(long Unit, string Label)>();
        long position = 0;
        foreach (var (info, length) in tables.ReadInfo())
        {
            ref var size = ref CollectionsMarshal.GetValueRefOrAddDefault(sizes, info.Label ?? Unlabelled, out _);
            size = size with { Label = size.Label ?? info.Label, Tokens = size.Tokens + length };
            if (length == 0)
            {
                size = size with { EmptyDocuments = size.EmptyDocuments + 1 };
                continue;
            }

            bool isNewUnit = Joins(vocabulary.Units.At(position++), size.Label ?? Unlabelled);
            size = size with { Documents = size.Documents + 1, Units = size.Units + (isNewUnit ? 1 : 0) };
        }

        foreach (string? label in firstLabels.Where((_, unit) => !isMixed[unit]))
            sizes[label!] = sizes[label!] with { UnitsOfItsOwn = sizes[label!].UnitsOfItsOwn + 1 };

        LabelSize[] filled = [.. sizes.Values.Where(size => size.Documents > 0)];
        Array.Sort(filled, LargestFirst);
        return Array.TrueForAll(filled, size => size.Label is null) ? [] : filled;

        bool Joins(long unit, string label)
        {
            string? first = firstLabels[unit];
            firstLabels[unit] ??= label;
            if (first is null || first == label)
                return first is null;
            isMixed[unit] = true;
            return furtherLabels.Add((unit, label));
        }

        static int LargestFirst(LabelSize first, LabelSize second) =>
            first.Documents == second.Documents
                ? string.CompareOrdinal(first.Label, second.Label)
                : second.Documents.CompareTo(first.Documents);
    }

    /// <summary>
    /// One pass. A label takes room only from its first document to its last, so any number of labels fit if each
    /// one's documents lie together.
    /// </summary>
    private void MeasureThoseThatFit(Dictionary<string, int> waiting, LabelStatistics[] results)
    {
        var open = new Dictionary<int, LabelSums>();
        var isPostponed = new bool[results.Length];
        long held = 0;
        long done = 0;
        foreach (var document in tables.ReadAll().Where(document => !document.Terms.IsEmpty))
        {
            int unit = (int)vocabulary.Units.At(done);
            if (++done % 1024 == 0)
                job.Report("Measuring labels", done, tables.Documents, "documents");
            string label = document.Info.Label ?? Unlabelled;
            if (!waiting.TryGetValue(label, out int place) || isPostponed[place])
                continue;

            var size = Sizes[place];
            if (!open.TryGetValue(place, out var sums))
            {
                isPostponed[place] = held >= MostSumsAtOnce;
                if (isPostponed[place])
                    continue;
                open[place] = sums = new(size);
                held += MostSumsOf(size);
            }

            sums.Add(document, unit, InverseNormOf(document));
            if (!sums.IsComplete)
                continue;
            results[place] = Finish(size, sums);
            waiting.Remove(label);
            open.Remove(place);
            held -= MostSumsOf(size);
        }
    }

    private long MostSumsOf(LabelSize size) => SumsOfEmptyLabel + Math.Min(size.Tokens, tables.VocabularySize);

    private LabelStatistics Finish(LabelSize size, LabelSums sums)
    {
        var figures = sums.Finish(CorpusSum, tables.Documents);
        return CanBeTested(size)
            ? figures with
            {
                KeyTerms = [.. sums.KeyTerms(vocabulary, Tests).Take(keyTermsKept)],
            }
            : figures;
    }

    private bool CanBeTested(LabelSize label) =>
        Math.Min(label.Units, vocabulary.Units.Count - label.UnitsOfItsOwn) >= Keyness.FewestOnEachSide;

    private double[] SumUnitVectors()
    {
        var sum = new double[tables.VocabularySize];
        foreach (var document in tables.ReadCounts())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            double scale = InverseNormOf(document);
            var terms = document.Terms.Span;
            var counts = document.Counts.Span;
            for (int i = 0; i < terms.Length; i++)
                sum[terms[i]] += counts[i] * scale;
        }

        return sum;
    }

    private static double InverseNormOf(CountedDocument document) =>
        1 / Math.Sqrt(TermVector.SquaredNormOf(document.Counts.Span));
}
