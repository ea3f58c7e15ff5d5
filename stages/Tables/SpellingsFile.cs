using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tables;

/// <summary>
/// <c>spellings.bin</c>: how each document wrote its terms, from which any set of documents gets its own words.
/// It starts with a list that has, for each term, the number of its spellings, and the length and UTF-8 of each. A length
/// of 0 stands for the term's word. In a part, the list is instead its length, and then each spelling after its term's id.
/// Then each document has the number of its spellings, and for each its place in that
/// list and its count. A number takes seven bits of each byte, as <see cref="BinaryReader"/> reads it.
/// </summary>
internal sealed class SpellingsFile(string path) : IDisposable
{
    private const int LongestNumber = 5;

    private readonly long size = new FileInfo(path).Length;

    private readonly BinaryReader reader = new(
        new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16)
    );

    /// <summary>The stretch of the list for some terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] ListOf(SpelledTerms terms)
    {
        using var bytes = new MemoryStream(3 * terms.Terms.Length);
        using var writer = new BinaryWriter(bytes);
        int next = 0;
        for (int term = 0; term < terms.Terms.Length; term++)
        {
            int count = terms.SpellingCounts[term];
            writer.Write7BitEncodedInt(count);
            foreach (string spelling in terms.Spellings.AsSpan(next, count))
                writer.Write(spelling == terms.Words[term] ? "" : spelling);
            next += count;
        }

        return bytes.ToArray();
    }

    public static byte[] ListOfPart(int[] termIds, string[] spellings)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write7BitEncodedInt(spellings.Length);
        foreach (var (id, spelling) in termIds.Zip(spellings))
        {
            writer.Write7BitEncodedInt(id);
            writer.Write(spelling);
        }
        return bytes.ToArray();
    }

    /// <param name="path">The file.</param>
    /// <param name="list">Its stretches, in their order.</param>
    /// <param name="places">By provisional number, each spelling's place in the list.</param>
    /// <param name="blocks">The documents.</param>
    /// <param name="job">Threads and cancellation.</param>
    public static void Write(string path, byte[][] list, int[] places, IEnumerable<DocumentBlock> blocks, Job job)
    {
        using var file = File.Create(path);
        foreach (byte[] stretch in list)
            file.Write(stretch);

        var spareBuffers = new ConcurrentStack<ArrayBufferWriter<byte>>();
        foreach (var bytes in OrderedStage.Map<DocumentBlock, ArrayBufferWriter<byte>>(blocks, () => Encoded, job))
        {
            file.Write(bytes.WrittenSpan);
            bytes.ResetWrittenCount();
            spareBuffers.Push(bytes);
        }

        ArrayBufferWriter<byte> Encoded(DocumentBlock block)
        {
            var bytes = spareBuffers.TryPop(out var spare) ? spare : new();
            Encode(block, places, bytes);
            return bytes;
        }
    }

    /// <summary>The list, which comes before any document.</summary>
    public IEnumerable<(int TermId, string Spelling)> ReadList(CorpusTables tables)
    {
        if (tables.Manifest.Parts is not null)
        {
            for (int left = reader.Read7BitEncodedInt(); left > 0; left--)
                yield return (reader.Read7BitEncodedInt(), reader.ReadString());
            yield break;
        }

        var words = tables.RowGroups(TableFiles.Vocabulary).SelectMany(group => group.Texts("word"));
        foreach (var (id, word) in words.Index())
        {
            for (int left = reader.Read7BitEncodedInt(); left > 0; left--)
                yield return (id, reader.ReadString() is { Length: > 0 } spelling ? spelling : word!);
        }
    }

    public bool HasDocument => reader.BaseStream.Position < size;

    public (int[] Places, int[] Counts) ReadDocument()
    {
        var places = new int[reader.Read7BitEncodedInt()];
        var counts = new int[places.Length];
        for (int i = 0; i < places.Length; i++)
        {
            places[i] = reader.Read7BitEncodedInt();
            counts[i] = reader.Read7BitEncodedInt();
        }

        return (places, counts);
    }

    public void Dispose() => reader.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Encode(DocumentBlock block, int[] places, ArrayBufferWriter<byte> bytes)
    {
        foreach (var document in block.Read(described: false))
        {
            var spellings = document.Detail.Spellings.Span;
            var counts = document.Detail.SpellingCounts.Span;
            foreach (int spelling in spellings)
                Prefetch.Of(in places[spelling]);

            var room = bytes.GetSpan(LongestNumber * (1 + 2 * spellings.Length));
            int end = Put(spellings.Length, room, at: 0);
            for (int i = 0; i < spellings.Length; i++)
            {
                end = Put(places[spellings[i]], room, end);
                end = Put(counts[i], room, end);
            }

            bytes.Advance(end);
        }
    }

    /// <summary>Returns the position after the number. The top bit of a byte says that another follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Put(int number, Span<byte> room, int at)
    {
        while (number >= 0x80)
        {
            room[at++] = (byte)(number | 0x80);
            number >>= 7;
        }

        room[at] = (byte)number;
        return at + 1;
    }
}
