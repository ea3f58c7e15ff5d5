using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>A line that many documents of one site have.</summary>
/// <param name="Documents">How many have it, copies included.</param>
/// <param name="FirstPlace">The place of the first.</param>
/// <param name="FirstText">Part of the hash of that one's text.</param>
internal readonly record struct RepeatedLine(long Documents, long FirstPlace, ulong FirstText);

/// <summary>
/// The lines that are in at least so many documents of one site, known only by their hashes. Documents without a site
/// count as one site, and equal texts as one document, so that a page is not lost for having been copied.
/// </summary>
internal sealed class RepeatedLines
{
    // A key takes 8 bytes, and thrice that while its list doubles. A text's takes thrice 20, which is counted as 3 lines.
    private const int BytesForLine = 24;
    private const int LinesForText = 3;

    private readonly Dictionary<ulong, RepeatedLine> lines = [];

    /// <summary>The <see cref="DocumentInfo.LineHashes"/> of a text.</summary>
    public static byte[] HashesOf(ReadOnlySpan<char> text)
    {
        HashSet<ulong> hashes = [];
        foreach (var line in text.Split('\n'))
        {
            if (!text[line].IsEmpty)
                hashes.Add(HashOf(text[line]));
        }
        return MemoryMarshal.AsBytes(hashes.ToArray().AsSpan()).ToArray();
    }

    /// <summary>It reads the keys twice, so that it need hold no more than a number for each line.</summary>
    public static RepeatedLines Find(IEnumerable<DocumentKey> keys, int threshold)
    {
        var found = new RepeatedLines();
        var sorted = CollectionsMarshal.AsSpan(LinesOfDistinctTexts(keys));
        sorted.Sort();
        for (int first = 0; first <= sorted.Length - threshold; first++)
        {
            if (sorted[first] == sorted[first + threshold - 1])
                found.lines[sorted[first]] = default;
        }

        foreach (var (info, _) in keys)
            found.Count(info);
        return found;
    }

    /// <summary>For a shard, whose first document has this place among all.</summary>
    public static RepeatedLines Read(BinaryReader reader, long firstPlace)
    {
        var found = new RepeatedLines();
        for (int left = reader.ReadInt32(); left > 0; left--)
            found.lines.Add(
                reader.ReadUInt64(),
                new(reader.ReadInt64(), reader.ReadInt64() - firstPlace, reader.ReadUInt64())
            );
        return found;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(lines.Count);
        foreach (var (key, line) in lines)
        {
            writer.Write(key);
            writer.Write(line.Documents);
            writer.Write(line.FirstPlace);
            writer.Write(line.FirstText);
        }
    }

    /// <summary>Null if the line is not repeated in the site that has this hash.</summary>
    public RepeatedLine? Of(ReadOnlySpan<char> line, ulong site) =>
        lines.TryGetValue(KeyOf(HashOf(line), site), out var found) ? found : null;

    public static ulong HashOf(ReadOnlySpan<char> text) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text));

    private static ulong KeyOf(ulong hash, ulong site) => SplitMix.Mix(hash) + site;

    private static ReadOnlySpan<ulong> LinesOf(DocumentInfo info) => MemoryMarshal.Cast<byte, ulong>(info.LineHashes);

    private static List<ulong> LinesOfDistinctTexts(IEnumerable<DocumentKey> keys)
    {
        var memory = new KeyMemory("⟦DropRepeatedLines⟧", "lines", BytesForLine);
        HashSet<ulong> texts = [];
        List<ulong> all = [];
        foreach (var (info, _) in keys)
        {
            ulong site = HashOf(info.Site);
            if (!texts.Add(KeyOf((ulong)info.TextHash, site)))
                continue;
            memory.Require(all.Count + LinesOf(info).Length + (long)LinesForText * texts.Count);
            foreach (ulong line in LinesOf(info))
                all.Add(KeyOf(line, site));
        }
        return all;
    }

    private void Count(DocumentInfo info)
    {
        ulong site = HashOf(info.Site);
        foreach (ulong hash in LinesOf(info))
        {
            ulong key = KeyOf(hash, site);
            if (!lines.TryGetValue(key, out var line))
                continue;
            lines[key] =
                line.Documents == 0
                    ? new RepeatedLine(1, info.Place, (ulong)info.TextHash)
                    : line with
                    {
                        Documents = line.Documents + 1,
                    };
        }
    }
}
