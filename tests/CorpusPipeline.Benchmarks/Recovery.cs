using System.Text.Json.Nodes;

namespace CorpusPipeline.Benchmarks;

/// <summary>Whether the fit finds the z that a corpus was made with, and whether its range holds it.</summary>
internal sealed class Recovery(Func<string[], Timed> tool)
{
    private const int Seeds = 20;

    public void Run()
    {
        Console.WriteLine($"\n{"D",6}{"True z",8}{"Median fit",12}{"Range holds z",15}{"Median width",14}  Fits");
        foreach (int documents in new[] { 1200, 5000 })
        {
            foreach (double z in new[] { 0.01, 0.1, 0.5 })
            {
                var fits = Enumerable.Range(1, Seeds).Select(seed => Fit(documents, z, seed)).ToList();
                double median = GeometricMedian(fits.Select(fit => fit.Z));
                int held = fits.Count(fit => fit.Low <= z && z <= fit.High);
                double width = GeometricMedian(fits.Select(fit => fit.High / fit.Low));
                string all = string.Join(
                    ' ',
                    fits.CountBy(fit => fit.Z).OrderBy(count => count.Key).Select(count => $"{count.Key}×{count.Value}")
                );
                Console.WriteLine(
                    $"{documents,6}{z,8}{median,12:G2}{$"{held} of {Seeds}",15}{width,14:F1}  {all}"
                );
            }
        }
    }

    private (double Z, double Low, double High) Fit(int documents, double z, int seed)
    {
        string[] model =
        [
            "--vocabulary",
            "8000",
            "--mu",
            "4",
            "--sigma2",
            "0.7",
            "--documents",
            $"{documents}",
            "--z",
            $"{z}",
        ];
        tool(["generate", .. model, "--seed", $"{seed}", "-o", "made", "--overwrite"]);

        // Each fit has seeds of its own, or all would share one set's luck.
        var fitted = JsonNode.Parse(tool(["fit", "made", "--seed", $"{seed}", "--json"]).Output)!;
        return ((double)fitted["z"]!, (double)fitted["z_low"]!, (double)fitted["z_high"]!);
    }

    private static double GeometricMedian(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return Math.Sqrt(sorted[(sorted.Length - 1) / 2] * sorted[sorted.Length / 2]);
    }
}
