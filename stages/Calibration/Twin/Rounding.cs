using System.Globalization;

namespace CorpusPipeline.Calibration;

/// <summary>Keeps a model file small and legible.</summary>
internal static class Rounding
{
    public static double ToDigits(double value) =>
        double.Parse(value.ToString("G5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
