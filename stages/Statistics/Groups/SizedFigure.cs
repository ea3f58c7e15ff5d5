namespace CorpusPipeline.Statistics;

/// <summary>The figures that are measured at equal size. Each is named like its property.</summary>
internal enum SizedFigure
{
    RareAlpha,
    CommonAlpha,
    ZipfAlpha,
    ZipfGamma,
    ShuffledGrowthBeta,
    HeapsBeta,
    RepeatRate,
    MeanSimilarity,
}
