using CorpusPipeline.Files;

namespace CorpusPipeline.Jobs;

/// <summary>The commands that load a written collection into its engine and query it, for the user's shell.</summary>
internal sealed class LoadingCommands(WrittenCollection collection, string folder)
{
    private const string Address = "http://127.0.0.1:9200/" + BulkRequests.Index;

    private readonly CollectionLayout layout = collection.Layout;

    /// <summary>BEIR has none, as it is a library.</summary>
    public IReadOnlyList<string> All =>
        layout.Kind switch
        {
            SearchLayout.Bulk => [.. ForOpenSearch().Select(Shell.CommandHere)],
            SearchLayout.Anserini => [.. ForAnserini().Select(Shell.CommandHere)],
            _ => [],
        };

    /// <summary>In PowerShell, curl without its extension may be another program.</summary>
    private static string[] Curl(string method, string request) =>
        [OperatingSystem.IsWindows() ? "curl.exe" : "curl", "-sS", "--fail-with-body", "-X", method, Address + request];

    /// <summary>Its phrases leave no gap for a stop word, so they match only where stop words are kept.</summary>
    private static string[] Anserini(string program, string index) =>
        ["java", "-cp", "anserini.jar", $"io.anserini.{program}", "-index", index, "-keepStopwords"];

    /// <summary>The answers are cut down to what is worth reading, as a whole one has an entry for each document.</summary>
    private IEnumerable<string[]> ForOpenSearch()
    {
        if (layout.Mapping is { } mapping)
            yield return Send("PUT", "", mapping);
        foreach (var part in collection.Parts.Where(part => part.Documents > 0))
            yield return Send("POST", "/_bulk?filter_path=errors,error,items.*.error", part.Name);
        yield return Curl("POST", "/_refresh");
        yield return Curl("GET", "/_count");
        if (!collection.Queries.Any())
            yield break;
        yield return Send("POST", "/_msearch?filter_path=error,responses.error,responses.hits.total", layout.Queries);
        yield return Send("POST", "/_rank_eval?filter_path=error,failures,metric_score", layout.RankEvaluation!);
    }

    private string[] Send(string method, string request, string file)
    {
        string type = file.EndsWith(".ndjson", StringComparison.Ordinal) ? "x-ndjson" : "json";
        return
        [
            .. Curl(method, request),
            "-H",
            $"Content-Type:application/{type}",
            "--data-binary",
            $"@{PathOf(file)}",
        ];
    }

    private IEnumerable<string[]> ForAnserini()
    {
        string index = PathOf("index");
        string documents = PathOf(Path.GetDirectoryName(layout.Documents)!);
        string[] indexing = ["-collection", "JsonCollection", "-input", documents, "-storePositions", "-threads", "1"];
        yield return [.. Anserini("index.IndexCollection", index), .. indexing];
        yield return Search(layout.Queries);
        yield return [.. Search(layout.Phrases!), "-generator", "PhraseQueryGenerator"];

        string[] Search(string topics)
        {
            string[] files = ["-topics", PathOf(topics), "-output", PathOf(Path.ChangeExtension(topics, "run"))];
            return [.. Anserini("search.SearchCollection", index), "-topicReader", "TsvInt", .. files, "-bm25"];
        }
    }

    private string PathOf(string name) => Path.Join(folder, name);
}
