namespace CorpusPipeline;

/// <summary>A way to generate text.</summary>
public enum ModelKind
{
    /// <summary>The paper's dynamic ranking with memory z.</summary>
    Dynamic,

    /// <summary>The null model: independent draws from the rank law.</summary>
    Zipf,

    /// <summary>A multinomial for each label of a real corpus, with its real lengths.</summary>
    Topic,

    /// <summary>Dynamic ranking below k fixed top ranks.</summary>
    Anchored,

    /// <summary>Independent documents that match all five statistics, at any size. It comes only from a fit.</summary>
    Twin,
}

/// <summary>The chance of drawing each rank.</summary>
public enum RankLaw
{
    /// <summary>Proportional to 1/r.</summary>
    Zipf,

    /// <summary>A real corpus's own frequencies.</summary>
    Empirical,
}
