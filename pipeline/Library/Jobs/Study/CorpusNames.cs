using CorpusPipeline.Reporting;

namespace CorpusPipeline.Jobs;

/// <summary>Gives compared corpora names that tell them apart.</summary>
internal static class CorpusNames
{
    /// <summary>The first corpus's name in CSV files, unless the user names it.</summary>
    public const string OfFirst = "corpus";

    /// <param name="paths">Where each corpus is, as the user knows it.</param>
    /// <param name="given">The user's names for the first few.</param>
    public static string[] ByPath(IReadOnlyList<string> paths, IReadOnlyList<string>? given) =>
        TellApart([
            .. paths.Select((path, place) => given?.ElementAtOrDefault(place) is { } name ? [name] : NamesOf(path)),
        ]);

    /// <summary>The same, but a generated corpus goes by its model where that is enough.</summary>
    public static string[] Of(Lineage corpora, IReadOnlyList<string> paths, IReadOnlyList<string>? given)
    {
        string[] byPath = ByPath(paths, given);
        return TellApart([.. paths.Select((_, place) => Choices(place))]);

        string[] Choices(int place)
        {
            if (place < given?.Count || corpora.ModelAt(place) is not { } model)
                return [byPath[place]];
            if (Enumerable.Range(0, paths.Count).Count(other => corpora.ModelAt(other)?.Model == model.Model) == 1)
                return [model.Type.Name, byPath[place]];

            // The folders of two runs have the same names, which say nothing.
            bool isOfRun = Path.GetFileName(Whole(paths[place])).StartsWith("synthetic", StringComparison.Ordinal);
            return isOfRun && corpora.HasSeveralReal
                ? [$"{model.Type.Name} of {byPath[corpora.OriginOf(place)]}", byPath[place]]
                : [byPath[place]];
        }
    }

    private static string Whole(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>The last part of the path, and then ever more of it. A run's tables go by the run's folder.</summary>
    private static string[] NamesOf(string path)
    {
        string whole = Whole(path);
        string? parent = Path.GetDirectoryName(whole);
        if (Path.GetFileName(whole) == RunFolder.Corpus && File.Exists(Path.Join(parent, ReportFiles.Page)))
            whole = parent!;

        string[] parts = whole.Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        var names = Enumerable.Range(1, parts.Length).Select(count => string.Join('/', parts[^count..]));
        return [.. names.Where(name => name != OfFirst).DefaultIfEmpty(whole)];
    }

    /// <summary>Each takes its next choice for as long as another corpus has the same name.</summary>
    private static string[] TellApart(string[][] choices)
    {
        var taken = new int[choices.Length];
        int[] places = [.. Enumerable.Range(0, choices.Length)];
        while (Array.FindAll(places, MustMoveOn) is { Length: > 0 } moving)
            Array.ForEach(moving, place => taken[place]++);

        // Only a corpus that is named twice is still not told apart.
        var used = new HashSet<string>();
        return Array.ConvertAll(places, place =>
        {
            string name = NameAt(place);
            while (!used.Add(name))
                name += " again";
            return name;
        });

        string NameAt(int place) => choices[place][taken[place]];

        bool MustMoveOn(int place) =>
            taken[place] + 1 < choices[place].Length
            && places.Any(other => NameAt(other) == NameAt(place) && !choices[other].SequenceEqual(choices[place]));
    }
}
