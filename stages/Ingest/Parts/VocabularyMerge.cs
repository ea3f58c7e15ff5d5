using System.Runtime.InteropServices;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Merges the parts' vocabularies in memory that does not grow with them. Ids go by falling frequency, and then in
/// ordinal order. So once it is known how many terms have each frequency, terms that come in ordinal order can be given
/// their ids one by one. They are then dealt into files by ranges of ids, and each range is put in order by itself.
/// </summary>
/// <param name="parts">The folder of each part's <see cref="SortedTerms"/>, and its size.</param>
/// <param name="folder">It gets the vocabulary, and the <see cref="PartIds"/>.</param>
/// <param name="job">Threads and progress.</param>
internal sealed class VocabularyMerge(IReadOnlyList<(string Folder, TableCounts Counts)> parts, string folder, Job job)
{
    private const int TermsPerReport = 1 << 16;

    private readonly Dictionary<long, int> termsByFrequency = [];
    private int terms;

    /// <summary>How many terms are held at once.</summary>
    public int TermsPerRange { get; init; } = 1 << 17;

    private string SumsPath => Path.Join(folder, "sums.bin");

    private int Ranges => (int)(((long)terms + TermsPerRange - 1) / TermsPerRange);

    public VocabularyDigest Run()
    {
        AddUp();
        var digest = new VocabularyDigest(GiveIds());
        using var file = ParquetOutput.Create(Path.Join(folder, TableFiles.Vocabulary));
        ParquetOutput.WriteRows(
            file,
            TableFiles.VocabularyColumns,
            Enumerable.Range(0, Ranges).SelectMany(range => ReadRange(range, digest)).Index(),
            columnsOf: rows =>
                [
                    rows.Column(row => row.Index),
                    rows.Column(row => row.Item.Term),
                    rows.Column(row => row.Item.Frequency),
                    rows.Column(row => row.Item.DocumentFrequency),
                    rows.Column(row => row.Item.Word),
                ],
            bytesOf: _ => 0,
            job
        );
        return digest;
    }

    private static void Write(VocabularyRow row, BinaryWriter file)
    {
        file.Write(row.Term);
        file.Write(row.Word == row.Term ? "" : row.Word);
        file.Write7BitEncodedInt64(row.Frequency);
        file.Write7BitEncodedInt64(row.DocumentFrequency);
    }

    private static VocabularyRow ReadRow(BinaryReader file)
    {
        string term = file.ReadString();
        string word = file.ReadString();
        return new(term, word is "" ? term : word, file.Read7BitEncodedInt64(), file.Read7BitEncodedInt64());
    }

    /// <summary>Writes each term's row in ordinal order, and after it the parts that have it, in their order.</summary>
    private void AddUp()
    {
        using var sorted = new OpenFiles<SortedTerms>(parts.Count, part =>
            new(parts[part].Folder, parts[part].Counts.VocabularySize)
        );

        // Most parts wait at the same few terms, so only the distinct ones are kept in order.
        var order = new PriorityQueue<string, string>(StringComparer.Ordinal);
        Dictionary<string, List<int>> waiting = [];
        for (int part = 0; part < parts.Count; part++)
            Advance(part);

        using var sums = WorkFolder.Create(SumsPath);
        var sum = new TermSum();
        while (order.TryDequeue(out string? term, out _))
        {
            waiting.Remove(term, out var holders);
            holders!.Sort();
            foreach (int part in holders)
            {
                sorted[part].AddTo(sum);
                Advance(part);
            }

            Note(sum.Frequency);
            Write(sum.TakeRow(term), sums);
            sums.Write7BitEncodedInt(holders.Count);
            foreach (int part in holders)
                sums.Write7BitEncodedInt(part);
        }

        void Advance(int part)
        {
            if (sorted[part].NextTerm() is not { } next)
                return;
            ref var holders = ref CollectionsMarshal.GetValueRefOrAddDefault(waiting, next, out bool isWaiting);
            (holders ??= []).Add(part);
            if (!isWaiting)
                order.Enqueue(next, next);
        }
    }

    private void Note(long frequency)
    {
        if (terms == int.MaxValue)
            throw new CorpusException(
                $"The corpus has more than the {Show.Count(int.MaxValue)} distinct terms that tables can number.\n"
                    + "Take a ⟦Sample⟧ of the documents, or a lower ⟦MaxWordLength⟧."
            );
        CollectionsMarshal.GetValueRefOrAddDefault(termsByFrequency, frequency, out _)++;
        if (++terms % TermsPerReport == 0)
            job.Report("Merging vocabularies", terms, null, "terms");
    }

    /// <summary>Returns the size of all parts together.</summary>
    private TableCounts GiveIds()
    {
        var nextIds = FirstIdsOfFrequencies();
        using var ids = new OpenFiles<PartIds>(parts.Count, part => new(folder, part));
        using var ranges = new OpenFiles<BinaryWriter>(Ranges, range => WorkFolder.Create(PathOfRange(range)));
        using (var sums = WorkFolder.Open(SumsPath))
        {
            for (int done = 0; done < terms; done++)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                var row = ReadRow(sums);
                int id = CollectionsMarshal.GetValueRefOrNullRef(nextIds, row.Frequency)++;
                ranges[id / TermsPerRange].Write(id % TermsPerRange);
                Write(row, ranges[id / TermsPerRange]);

                int holders = sums.Read7BitEncodedInt();
                for (int holder = 0; holder < holders; holder++)
                    ids[sums.Read7BitEncodedInt()].Add(id, isInEarlierPart: holder > 0);
            }
        }
        File.Delete(SumsPath);

        var before = new TableCounts(0, 0, 0, 0, 0);
        foreach (var (part, (_, own)) in parts.Index())
        {
            ids[part].End(before);
            before = new TableCounts(
                before.Documents + own.Documents,
                before.EmptyDocuments + own.EmptyDocuments,
                before.VocabularySize + ids[part].NewTerms,
                before.Tokens + own.Tokens,
                before.Rows + own.Rows
            );
        }
        return before;
    }

    private Dictionary<long, int> FirstIdsOfFrequencies()
    {
        Dictionary<long, int> firstIds = [];
        int next = 0;
        foreach (var (frequency, count) in termsByFrequency.OrderByDescending(each => each.Key))
        {
            firstIds[frequency] = next;
            next += count;
        }
        return firstIds;
    }

    private VocabularyRow[] ReadRange(int range, VocabularyDigest digest)
    {
        int first = range * TermsPerRange;
        var rows = new VocabularyRow[Math.Min(TermsPerRange, terms - first)];
        using (var file = WorkFolder.Open(PathOfRange(range)))
        {
            for (int left = rows.Length; left > 0; left--)
                rows[file.ReadInt32()] = ReadRow(file);
        }
        File.Delete(PathOfRange(range));

        digest.Take(new Slice(first, first + rows.Length), id => rows[id - first]);
        job.Report("Writing the vocabulary", first + rows.Length, terms, "terms");
        return rows;
    }

    private string PathOfRange(int range) => Path.Join(folder, $"range-{range}.bin");

    /// <summary>Each is opened when it is first asked for, and all are closed together.</summary>
    private sealed class OpenFiles<T>(int count, Func<int, T> open) : IDisposable
        where T : class, IDisposable
    {
        private readonly T?[] files = new T?[count];

        public T this[int index] => files[index] ??= open(index);

        public void Dispose() => Array.ForEach(files, file => file?.Dispose());
    }
}
