using CorpusPipeline.Reading;

namespace CorpusPipeline.Tables;

/// <summary>
/// <c>shard_notes.bin</c>: what a merge needs of each document of a shard, and its tables do not say. That is its
/// ordinal, its file, its site, its own tally, and for the growth curve where each of its terms first occurs. A number takes seven bits of
/// each byte, as <see cref="BinaryReader"/> reads it.
/// </summary>
internal static class ShardNotesFile
{
    /// <param name="path">The file.</param>
    /// <param name="documents">With provisional numbers.</param>
    /// <param name="ranksOfTerms">The ids that those get.</param>
    public static void Write(string path, IEnumerable<CountedDocument> documents, int[] ranksOfTerms)
    {
        using var writer = new BinaryWriter(File.Create(path, bufferSize: 1 << 16));
        foreach (var document in documents)
        {
            writer.Write7BitEncodedInt64(document.Info.Ordinal);
            writer.WriteOptional(document.Info.File);
            writer.WriteOptional(document.Info.Site);
            writer.Write7BitEncodedInt(document.Info.OwnTally?.Length ?? 0);
            writer.Write(document.Info.OwnTally ?? []);

            var positions = GrowthStep.Of(document, document.Length).FirstPositions.GetValueOrDefault().Span;
            writer.Write7BitEncodedInt(positions.Length);
            for (int i = 0; i < positions.Length; i++)
            {
                writer.Write7BitEncodedInt(ranksOfTerms[document.Terms.Span[i]]);
                writer.Write7BitEncodedInt(positions[i]);
            }
        }
    }

    public static IEnumerable<Note> Read(string path)
    {
        using var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.Read | FileShare.Delete,
            1 << 16
        );
        using var reader = new BinaryReader(file);
        long size = file.Length;
        while (file.Position < size)
        {
            long ordinal = reader.Read7BitEncodedInt64();
            string? source = reader.ReadOptionalString();
            string? site = reader.ReadOptionalString();
            byte[] tally = reader.ReadBytes(reader.Read7BitEncodedInt());
            var terms = new int[reader.Read7BitEncodedInt()];
            var positions = new int[terms.Length];
            for (int i = 0; i < terms.Length; i++)
            {
                terms[i] = reader.Read7BitEncodedInt();
                positions[i] = reader.Read7BitEncodedInt();
            }

            yield return new Note(ordinal, source, site, tally.Length == 0 ? null : tally, terms, positions);
        }
    }

    /// <summary><c>Terms</c> are in the order of their first occurrence. There are none where the curve needs none.</summary>
    public sealed record Note(
        long Ordinal,
        string? File,
        string? Site,
        byte[]? OwnTally,
        int[] Terms,
        int[] FirstPositions
    )
    {
        /// <summary>A document as the tables have it, with its terms in the order of their first positions.</summary>
        public CountedDocument InOrderOfText(CountedDocument stored)
        {
            if (Terms.Length == 0)
                return stored;
            int[] counts = Array.ConvertAll(Terms, term => stored.Counts.Span[stored.Terms.Span.BinarySearch(term)]);
            return stored with { Terms = Terms, Counts = counts, FirstPositions = FirstPositions };
        }
    }
}
