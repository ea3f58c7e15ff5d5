namespace CorpusPipeline.Tests;

/// <summary>The Python of <c>tests/environment.yml</c>. A test that lacks it is skipped.</summary>
internal static class Python
{
    public static string Folder
    {
        get
        {
            string folder = Environment.GetEnvironmentVariable("PYTHON_ENVIRONMENT");
            bool isThere = !string.IsNullOrEmpty(folder) && File.Exists($"{folder}/bin/python");
            Needs.That(isThere, "PYTHON_ENVIRONMENT does not name an installation of tests/environment.yml.");
            return folder;
        }
    }

    /// <summary>Returns what it prints.</summary>
    public static string Run(string workingFolder, params string[] arguments)
    {
        string python = $"{Folder}/bin/python";
        string[] forSpark = [$"JAVA_HOME={Folder}/lib/jvm", $"PYSPARK_PYTHON={python}", "SPARK_LOCAL_IP=127.0.0.1"];
        return Outcome.Of(workingFolder, ["env", .. forSpark, python, .. arguments]).Succeeded().Output;
    }
}
