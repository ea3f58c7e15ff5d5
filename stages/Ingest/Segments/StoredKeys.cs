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
    /// <summary>The files that keys come from.</summary>
    public static readonly string[] Files =
    [
        TableFiles.Documents,
        TableFiles.Pieces,
        TableFiles.Dropped,
        TableFiles.RepeatedLines,
        TableFiles.TextHashes,
        TableFiles.Signatures,
        TableFiles.ShardNotes,
    ];

    private readonly bool hasLabels = folders.Any(tables => tables.Manifest.Clues is { HasLabels: true });

    /// <summary>If so, a document's hash is that of its terms and their counts, rather than that of its text.</summary>
    public bool HashesTerms { get; init; }

    public IEnumerable<DocumentKey> Of(int folder)
    {
        var tables = folders[folder];
        long place = folders.Take(folder).Sum(SizeOf);
        long firstOrdinal = folders.Take(folder).Sum(earlier => earlier.Manifest.TextsRead ?? SizeOf(earlier));

        // A shard without labels has used its inputs' names, since it could not know that another shard has some.
        bool losesLabels = hasLabels && tables.Manifest.Clues is not { HasLabels: true };
        var fieldsOf = FieldsOf(tables.Manifest);
        using var hashes = (HashesTerms ? HashesOfTerms(tables) : HashesOfTexts(tables)).GetEnumerator();
        using var signatures = SignaturesOf(tables).GetEnumerator();
        using var notes = tables.ReadRecords(TableFiles.ShardNotes, ShardNotesFile.Read).GetEnumerator();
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
                LineHashes = note?.LineHashes,
                Signature = signatures.MoveNext() ? signatures.Current : null,
                TextHash = hashes.MoveNext() ? hashes.Current : default,
            };
            yield return new DocumentKey(info, length);
        }
    }

    private static long SizeOf(CorpusTables tables) => tables.Documents + tables.EmptyDocuments;

    private static IEnumerable<UInt128> HashesOfTexts(CorpusTables tables) =>
        tables.ReadRecords(TableFiles.TextHashes, file => new UInt128(
            lower: file.ReadUInt64(),
            upper: file.ReadUInt64()
        ));

    private static IEnumerable<byte[]?> SignaturesOf(CorpusTables tables) =>
        tables
            .ReadRecords(TableFiles.Signatures, file => file.ReadBytes(DocumentInfo.SignatureSize))
            .Select(signature => signature.AsSpan().ContainsAnyExcept((byte)0) ? signature : null);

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
