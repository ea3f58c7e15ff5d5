using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>The keys of the documents in folders of tables. Their ordinals and places go on from one folder to the next.</summary>
/// <param name="folders">In order.</param>
/// <param name="planned">It has the columns that the keys are to have.</param>
/// <param name="job">Cancellation.</param>
internal sealed class StoredKeys(IReadOnlyList<CorpusTables> folders, Manifest planned, Job job)
{
    private const int HashSize = 16;

    /// <summary>The files that keys come from.</summary>
    public static readonly string[] Files =
    [
        TableFiles.Documents,
        TableFiles.Pieces,
        TableFiles.Dropped,
        TableFiles.TextHashes,
        TableFiles.ShardNotes,
    ];

    private readonly bool hasLabels = folders.Any(tables => tables.Manifest.Clues is { HasLabels: true });

    /// <summary>If so, a document's hash is that of its terms and their counts, rather than that of its text.</summary>
    public bool HashesTerms { get; init; }

    public static IEnumerable<ShardNotesFile.Note> NotesOf(CorpusTables tables) =>
        tables.PathsOf(TableFiles.ShardNotes).SelectMany(ShardNotesFile.Read);

    public IEnumerable<DocumentKey> Of(int folder)
    {
        var tables = folders[folder];
        long place = folders.Take(folder).Sum(SizeOf);
        long firstOrdinal = folders.Take(folder).Sum(earlier => earlier.Manifest.TextsRead ?? SizeOf(earlier));

        // A shard without labels has used its inputs' names, since it could not know that another shard has some.
        bool losesLabels = hasLabels && tables.Manifest.Clues is not { HasLabels: true };
        var fieldsOf = FieldsOf(tables.Manifest);
        using var hashes = (HashesTerms ? HashesOfTerms(tables) : HashesOfTexts(tables)).GetEnumerator();
        using var notes = NotesOf(tables).GetEnumerator();
        foreach (var (stored, length) in tables.ReadKeys(withFields: true))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var note = notes.MoveNext() ? notes.Current : null;
            var info = stored with
            {
                Ordinal = firstOrdinal + (note?.Ordinal ?? stored.Ordinal),
                Place = place++,
                Input = folder,
                Label = losesLabels ? null : stored.Label,
                Fields = fieldsOf(stored),
                File = note?.File,
                Site = note?.Site,
                OwnTally = note?.OwnTally,
                TextHash = hashes.MoveNext() ? hashes.Current : default,
            };
            yield return new DocumentKey(info, length);
        }
    }

    private static long SizeOf(CorpusTables tables) => tables.Documents + tables.EmptyDocuments;

    private static IEnumerable<UInt128> HashesOfTexts(CorpusTables tables) =>
        RecordsOf(tables, TableFiles.TextHashes, HashSize)
            .Select(hash => BinaryPrimitives.ReadUInt128LittleEndian(hash));

    /// <summary>A sum does not depend on the order of the terms, which differs between tables.</summary>
    private static IEnumerable<UInt128> HashesOfTerms(CorpusTables tables)
    {
        UInt128[] ofTerms =
        [
            .. tables.StreamTerms().Select(term => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(term.AsSpan()))),
        ];
        foreach (var (_, terms, counts) in tables.ReadContents())
        {
            UInt128 sum = 0;
            for (int i = 0; i < terms.Length; i++)
                sum += ofTerms[terms.Span[i]] * (uint)counts.Span[i];
            yield return sum;
        }
    }

    /// <summary>For a table with so many bytes for each document. Each record is valid until the next is read.</summary>
    private static IEnumerable<byte[]> RecordsOf(CorpusTables tables, string table, int size)
    {
        var record = new byte[size];
        foreach (string path in tables.PathsOf(table))
        {
            using var file = new BufferedStream(File.OpenRead(path), 1 << 16);
            while (file.ReadAtLeast(record, size, throwOnEndOfStream: false) == size)
                yield return record;
        }
    }

    /// <summary>A planned column that some tables lack is null there, unless it is that of the sites that we find.</summary>
    private Func<DocumentInfo, string?[]?> FieldsOf(Manifest tables)
    {
        string[] wanted = planned.ExtraColumns ?? [];
        if (wanted.SequenceEqual(tables.ExtraColumns ?? []))
            return info => info.Fields;

        int[] places = Array.ConvertAll(wanted, tables.ColumnOf);
        bool findsSites = planned.HasFoundSites && !tables.HasFoundSites;
        return info =>
        {
            string?[] fields = Array.ConvertAll(places, info.Field);
            if (findsSites)
                fields[^1] = Sites.In(info.Source);
            return fields;
        };
    }
}
