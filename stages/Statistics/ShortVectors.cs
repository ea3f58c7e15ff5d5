namespace CorpusPipeline.Statistics;

/// <summary>Arithmetic on a few dozen numbers, for which the library's matrices would start threads.</summary>
internal static class ShortVectors
{
    public static double Dot(this double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }
}
