using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>Drops each document that repeats an earlier one which stays. Empty documents are no copies of each other.</summary>
/// <param name="name">The step's.</param>
/// <param name="reason">Why its documents go.</param>
/// <param name="originalOf">Is asked once for each document, in order. It gives the place of the one that it repeats, if any.</param>
/// <param name="runs">Those that the documents' terms are still to be made into.</param>
internal sealed class Copies(string name, string reason, Func<DocumentInfo, long?> originalOf, NgramRange runs)
    : ICorpusStep
{
    // An entry of a dictionary takes 36 bytes, and thrice that while the dictionary doubles.
    private const int BytesForKey = 108;

    public bool CanStream => true;

    /// <summary>For documents whose texts are equal.</summary>
    public static Copies Exact(NgramRange runs)
    {
        var memory = new KeyMemory("⟦Dedupe⟧", "documents", BytesForKey);
        Dictionary<(ulong, ulong), long> places = [];
        long asked = 0;
        return new Copies(Takings.Copies, Reasons.Duplicate, OriginalOf, runs);

        long? OriginalOf(DocumentInfo info)
        {
            memory.Require(++asked);
            var hash = ((ulong)info.TextHash, (ulong)(info.TextHash >> 64));
            return places.TryAdd(hash, info.Place) ? null : places[hash];
        }
    }

    /// <summary>For documents that share at least this part of their runs of words.</summary>
    public static Copies Near(double threshold, NgramRange runs) =>
        new(Takings.NearCopies, Reasons.NearDuplicate, new NearCopyIndex(threshold).OriginalOf, runs);

    /// <summary>The hash of a tidy text. Where its lines end makes no difference.</summary>
    public static UInt128 HashOf(ReadOnlySpan<char> text)
    {
        var hash = new XxHash128();
        foreach (var line in text.Split('\n'))
        {
            if (text[line].IsEmpty)
                continue;
            hash.Append(MemoryMarshal.AsBytes(text[line]));
            hash.Append(MemoryMarshal.AsBytes(" ".AsSpan()));
        }

        return hash.GetCurrentHashAsUInt128();
    }

    public Segment Apply(Segment segment, CorpusChain chain)
    {
        if (segment.Access == Access.Once)
            return segment.Where(key => Judge(key, segment.Tally) is null);

        Dictionary<long, long> originalsOfCopies = [];
        foreach (var key in segment.Keys)
        {
            if (Judge(key, segment.Tally) is { } original)
                originalsOfCopies.Add(key.Info.Place, original);
        }

        var dropped = originalsOfCopies.Count == 0 ? [] : List(segment.Keys, originalsOfCopies);
        return segment.Where(key => !originalsOfCopies.ContainsKey(key.Info.Place)) with
        {
            Dropped = (segment.Dropped ?? []).Concat(dropped),
        };
    }

    /// <summary>Only the sources of documents that are repeated are held.</summary>
    private IEnumerable<DroppedDocument> List(IEnumerable<DocumentKey> keys, Dictionary<long, long> originalsOfCopies)
    {
        var sources = originalsOfCopies.Values.Distinct().ToDictionary(place => place, _ => "");
        foreach (var (info, _) in keys)
        {
            if (originalsOfCopies.TryGetValue(info.Place, out long original))
                yield return new DroppedDocument(info.ShownSource, info.Title, name, reason, sources[original]);
            else if (sources.ContainsKey(info.Place))
                sources[info.Place] = info.ShownSource;
        }
    }

    /// <summary>Returns the place of the original if the document is a copy, and then counts it.</summary>
    private long? Judge(DocumentKey key, Tally tally)
    {
        long tokens = runs.RunsIn(key.Length);
        if (tokens == 0 || originalOf(key.Info) is not { } original)
            return null;
        tally.Skip(reason);
        tally.Takings.Drop(name, tokens);
        return original;
    }
}
