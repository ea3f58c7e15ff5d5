namespace CorpusPipeline.Terms;

/// <summary>Terms numbered as threads meet them. The numbers are provisional: tables renumber by frequency.</summary>
internal sealed class TermList
{
    private readonly WordTable terms = new();
    private readonly Lock gate = new();

    public int Count
    {
        get
        {
            lock (gate)
                return terms.Count;
        }
    }

    /// <summary>The characters stay valid: growing the table copies them and leaves the old array untouched.</summary>
    public ReadOnlySpan<char> this[int id]
    {
        get
        {
            lock (gate)
                return terms[id];
        }
    }

    public int Add(ReadOnlySpan<char> term)
    {
        int hash = WordTable.Hash(term);
        lock (gate)
            return terms.Add(term, hash);
    }
}
