using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using CorpusPipeline.Running;

namespace CorpusPipeline.Tables;

/// <summary>
/// <c>spellings.bin</c>: how each document wrote its terms, from which any set of documents gets its own words.
/// It holds the number of spellings, and for each its <c>term_id</c>, its length and its UTF-8. Then for each document come
/// the number of its spellings, and for each of those its place in that list and its count. A number takes seven bits of
/// each byte, as <see cref="BinaryReader"/> reads it.
/// </summary>
internal sealed class SpellingsFile(string path) : IDisposable
{
    private const int LongestNumber = 5;

    private readonly BinaryReader reader = new(
        new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16)
    );

    public static void Write(string path, RankedSpellings spellings, IEnumerable<DocumentBlock> blocks, Job job)
    {
        using var file = File.Create(path);
        using (var header = new BinaryWriter(file, Encoding.UTF8, leaveOpen: true))
            header.Write7BitEncodedInt(spellings.Count);

        int[] places = spellings.Places();
        var listed = Encoded(
            TableWriter.TextGroups(spellings.Count),
            (group, bytes) => PutList(spellings, group, bytes),
            job
        );
        var used = Encoded(blocks, (block, bytes) => PutDocuments(block, places, bytes), job);
        foreach (byte[] bytes in listed.Concat(used))
            file.Write(bytes);
    }

    /// <summary>It must be read to its end before any document.</summary>
    public IEnumerable<(int Term, string Text)> ReadList()
    {
        for (int left = reader.Read7BitEncodedInt(); left > 0; left--)
            yield return (reader.Read7BitEncodedInt(), reader.ReadString());
    }

    public (int[] Places, int[] Counts) ReadDocument()
    {
        int size = reader.Read7BitEncodedInt();
        var places = new int[size];
        var counts = new int[size];
        for (int i = 0; i < size; i++)
        {
            places[i] = reader.Read7BitEncodedInt();
            counts[i] = reader.Read7BitEncodedInt();
        }

        return (places, counts);
    }

    public void Dispose() => reader.Dispose();

    private static IEnumerable<byte[]> Encoded<T>(
        IEnumerable<T> items,
        Action<T, ArrayBufferWriter<byte>> encode,
        Job job
    )
    {
        return OrderedStage.Map(items, NewEncoder, job);

        Func<T, byte[]> NewEncoder()
        {
            var bytes = new ArrayBufferWriter<byte>();
            return item =>
            {
                bytes.ResetWrittenCount();
                encode(item, bytes);
                return bytes.WrittenSpan.ToArray();
            };
        }
    }

    private static void PutList(RankedSpellings spellings, (int First, int Count) places, ArrayBufferWriter<byte> bytes)
    {
        for (int place = places.First; place < places.First + places.Count; place++)
        {
            var (term, text) = spellings.At(place);
            int length = Encoding.UTF8.GetByteCount(text);
            var room = bytes.GetSpan(2 * LongestNumber + length);
            int end = Put(term, room, at: 0);
            end = Put(length, room, end);
            Encoding.UTF8.GetBytes(text, room[end..]);
            bytes.Advance(end + length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PutDocuments(DocumentBlock block, int[] places, ArrayBufferWriter<byte> bytes)
    {
        foreach (var document in block.Read(described: false))
        {
            var spellings = document.Detail.Spellings.Span;
            var counts = document.Detail.SpellingCounts.Span;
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
