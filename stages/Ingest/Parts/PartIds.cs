using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>
/// What the merge of the vocabularies tells one part: the id of each of its <see cref="SortedTerms"/>, whether an
/// earlier part has that term, and at last the size of the earlier parts.
/// </summary>
internal sealed class PartIds(string folder, int part) : IDisposable
{
    private readonly BinaryWriter file = WorkFolder.Create(PathOf(folder, part));

    /// <summary>The terms that no earlier part has.</summary>
    public int NewTerms { get; private set; }

    /// <param name="folder">Where the files of all parts are.</param>
    /// <param name="part">Which to read.</param>
    /// <param name="order">The part's own numbers for its sorted terms.</param>
    /// <param name="numbers">How many own numbers there are.</param>
    public static PartPlace Read(string folder, int part, int[] order, int numbers)
    {
        using var file = WorkFolder.Open(PathOf(folder, part));
        var ids = new int[numbers];
        var isInEarlierPart = new bool[numbers];
        foreach (int term in order)
        {
            ids[term] = file.ReadInt32();
            isInEarlierPart[term] = file.ReadBoolean();
        }

        var before = new TableCounts(
            Documents: file.ReadInt64(),
            EmptyDocuments: file.ReadInt64(),
            VocabularySize: file.ReadInt32(),
            Tokens: file.ReadInt64(),
            Rows: file.ReadInt64()
        );
        return new PartPlace(before, ids, isInEarlierPart);
    }

    public void Add(int id, bool isInEarlierPart)
    {
        file.Write(id);
        file.Write(isInEarlierPart);
        NewTerms += isInEarlierPart ? 0 : 1;
    }

    public void End(TableCounts before)
    {
        file.Write(before.Documents);
        file.Write(before.EmptyDocuments);
        file.Write(before.VocabularySize);
        file.Write(before.Tokens);
        file.Write(before.Rows);
    }

    public void Dispose() => file.Dispose();

    private static string PathOf(string folder, int part) => Path.Join(folder, $"ids-{part}.bin");
}
