namespace CorpusPipeline.Benchmarks;

internal sealed record Runner(string Name, Func<Timed> Run);

/// <summary>Times commands in a scratch folder, and prints how they compare.</summary>
internal sealed class Track(string scratch, int repeats)
{
    public static readonly string Ordinary = Path.GetFullPath("bin/corpus-pipeline");
    public static readonly string Native = Path.GetFullPath("artifacts/native/corpus-pipeline");
    public static readonly string PeersFolder = Path.GetFullPath("tests/Peers");

    /// <summary>The flags for words as a search engine gets them.</summary>
    public static readonly string[] Verbatim = ["--stemmer", "none", "--stop-words", "none", "--keep-numbers"];

    /// <summary>Release 1.2, built from this repository's history.</summary>
    public string LastRelease => field ??= Path.Join(Build("1371bdb"), "bin/corpus-pipeline");

    public static Runner[] BothBuilds(string work, Func<string, Timed> run) =>
        [new(work, () => run(Ordinary)), new($"{work}, native", () => run(Native))];

    public static void Print(string work, Timed ours, string against, Timed other) =>
        Console.WriteLine(
            $"{work,-34}{Figures(ours)}  {against,-26}{Figures(other)}{other.Seconds / ours.Seconds,8:F2}"
        );

    public string At(string name) => Path.Join(scratch, name);

    public Timed Run(params string[] command) => Timed.Run(scratch, command);

    public Timed Script(string name, params string[] arguments) =>
        Run(["/usr/bin/python3", Path.Join(PeersFolder, name), .. arguments]);

    /// <summary>For a peer that comes from tests/environment.yml.</summary>
    public Timed CondaScript(string name, params string[] arguments)
    {
        string environment = Environment.GetEnvironmentVariable("PYTHON_ENVIRONMENT") ?? "artifacts/python";
        string interpreter = Path.GetExtension(name) == ".R" ? "Rscript" : "python";
        return Run([
            Path.GetFullPath(Path.Join(environment, "bin", interpreter)),
            Path.Join(PeersFolder, name),
            .. arguments,
        ]);
    }

    public void Compile(string peer, string executable) =>
        Run("g++", "-O3", "-march=native", "-std=c++17", Path.Join(PeersFolder, peer), "-o", executable);

    public Timed Tool(string tool, params string[] arguments) => Run([tool, .. arguments, "--quiet"]);

    /// <summary>The words of each document.</summary>
    public string[] Tokens(string[] input) =>
        Tool(Ordinary, ["tokens", .. input, .. Verbatim]).Output.Split('\n')[..^1];

    /// <summary>Nothing is left to reuse, and removing the last run's output is not timed.</summary>
    public Timed Fresh(string tool, string output, params string[] arguments)
    {
        var text = arguments.SkipWhile(argument => argument != "--text").Skip(1).Take(1);
        Run(["rm", "-rf", output, .. text]);
        return Tool(tool, [.. arguments, "-o", output]);
    }

    public Timed Repeat(Func<Timed> run) => Timed.Median([.. Enumerable.Range(0, repeats).Select(_ => run())]);

    /// <summary>Runs take turns, so that a slow spell of the machine falls on all of them.</summary>
    public void Race(Runner[] ours, params Runner[] others)
    {
        Runner[] all = [.. ours, .. others];
        var rounds = Enumerable
            .Range(0, repeats)
            .Select(_ => all.ToDictionary(each => each, each => each.Run()))
            .ToList();
        foreach (var own in ours)
        {
            foreach (var other in others)
                Print(own.Name, Median(own), other.Name, Median(other));
        }

        Timed Median(Runner runner) => Timed.Median([.. rounds.Select(round => round[runner])]);
    }

    private static string Figures(Timed timed) => $"{timed.Seconds,9:F2}{timed.Megabytes,7:F0}";

    /// <summary>Returns the release's folder, which is kept for the next time.</summary>
    private string Build(string commit)
    {
        string folder = Path.GetFullPath($"artifacts/releases/{commit}");
        Run("git", "-C", Path.GetFullPath("."), "archive", "-o", At("release.tar"), commit);
        Directory.CreateDirectory(folder);
        Run("tar", "xf", "release.tar", "--skip-old-files", "-C", folder);
        Run("env", "RunAnalyzers=false", "UseSharedCompilation=false", "make", "-C", folder, "build");
        return folder;
    }
}
