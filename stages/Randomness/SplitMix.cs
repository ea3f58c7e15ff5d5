namespace CorpusPipeline.Randomness;

/// <summary>What a random stream is for. The numbers are part of what a seed means: never change them.</summary>
internal enum RandomUse : ulong
{
    Document = 1,
    Sample = 2,
    SimilaritySample = 3,
    Halves = 4,
    Search = 5,
    Validation = 6,
    PairGroups = 7,
    EqualSize = 8,
    BlockOrder = 9,
    SequenceStart = 10,
    Queries = 11,
    Word = 12,
    Templates = 13,
    LabelControl = 14,
    Groups = 15,
    TextSample = 16,
    Copy = 17,
    Label = 18,
    OrderSearch = 19,
    JointHits = 20,
}

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, it costs nothing to seed for each document and is fixed across runtimes.
/// </summary>
internal struct SplitMix(long seed, RandomUse use, long index)
{
    private const ulong Step = 0x9E3779B97F4A7C15;
    private ulong state = Mix(Mix(Mix((ulong)seed + Step) + (ulong)use) + (ulong)index * Step);

    public static ulong Key(long seed, RandomUse use, long index) => new SplitMix(seed, use, index).Next();

    public ulong Next() => Mix(state += Step);

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double NextUnit() => ((Next() >> 12) + 0.5) / (1L << 52);

    /// <summary>Uniform from 0 to one less than the count.</summary>
    public long NextBelow(long count) => (long)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>A stream of its own, so that using more or less of it changes nothing that follows here.</summary>
    public SplitMix Split() => this with { state = Next() };

    /// <summary>By the Box–Muller method.</summary>
    public double NextNormal()
    {
        double radius = Math.Sqrt(-2 * Math.Log(NextUnit()));
        double angle = 2 * Math.PI * NextUnit();
        return radius * Math.Cos(angle);
    }

    /// <summary>Scrambles a number one to one.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
