namespace CorpusPipeline.Reading;

/// <summary>What an excerpt of one document shows of its language.</summary>
/// <param name="Hash">Of its source and the excerpt.</param>
/// <param name="Likeliest">Null if no language fits well.</param>
/// <param name="Possible">The languages that are not ruled out, with spaces between them. Null if it is too short to tell.</param>
internal sealed record SampledDocument(long Hash, string? Likeliest, string? Possible);

/// <summary>
/// The documents with the least hashes. They are a random sample that is the same in whatever order batches and shards
/// are added.
/// </summary>
internal sealed class LanguageSample
{
    public const int Size = 500;

    private static readonly Comparer<SampledDocument> ByHash = Comparer<SampledDocument>.Create(
        (left, right) => left.Hash.CompareTo(right.Hash)
    );

    /// <summary>By rising hash.</summary>
    public List<SampledDocument> Documents { get; init; } = [];

    public static LanguageSample Read(BinaryReader reader)
    {
        var sample = new LanguageSample();
        for (int left = reader.ReadInt32(); left > 0; left--)
            sample.Documents.Add(new(reader.ReadInt64(), reader.ReadOptionalString(), reader.ReadOptionalString()));
        return sample;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Documents.Count);
        foreach (var document in Documents)
        {
            writer.Write(document.Hash);
            writer.WriteOptional(document.Likeliest);
            writer.WriteOptional(document.Possible);
        }
    }

    public bool WouldTake(long hash) => Documents.Count < Size || hash < Documents[^1].Hash;

    public void Add(LanguageSample other) => other.Documents.ForEach(Add);

    public void Add(SampledDocument document)
    {
        int found = Documents.BinarySearch(document, ByHash);
        if (found < 0)
            Documents.Insert(~found, document);
        if (Documents.Count > Size)
            Documents.RemoveAt(Size);
    }
}
