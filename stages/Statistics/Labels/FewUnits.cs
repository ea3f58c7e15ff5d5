namespace CorpusPipeline.Statistics;

/// <summary>Counts distinct units of chance, but only up to three, which is all that a test of key terms asks.</summary>
internal struct FewUnits
{
    private int first;
    private int second;

    public int Count { get; private set; }

    public void Add(int unit)
    {
        if (Count == 0)
            (first, Count) = (unit, 1);
        else if (Count == 1 && unit != first)
            (second, Count) = (unit, 2);
        else if (Count == 2 && unit != first && unit != second)
            Count = 3;
    }
}
