using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace CorpusPipeline.Jobs;

/// <summary>What Elasticsearch and OpenSearch need beside the documents and the queries of the bulk layout.</summary>
internal static class BulkRequests
{
    public const string Index = "twin";

    private const int RanksJudged = 10;

    // OpenSearch Benchmark repeats one query in each task, and reports each task by itself.
    private const int QueriesInWorkload = 30;
    private const int WarmUpIterations = 20;
    private const int Iterations = 100;
    private const int DocumentsInRequest = 500;

    private static readonly JsonWriterOptions Style = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string KindOfQuery(bool isPhrase) => isPhrase ? "match_phrase" : "match";

    /// <summary>Without it, the engine would index each text a second time, as a keyword.</summary>
    public static void WriteMapping(Stream file)
    {
        var fields = new JsonObject { ["text"] = One("type", "text"), ["label"] = One("type", "keyword") };
        Write(file, json => One("mappings", One("properties", fields)).WriteTo(json));
    }

    /// <summary>There may be millions of queries, so they are written one by one.</summary>
    public static void WriteRankEvaluation(Stream file, WrittenCollection collection) => Write(file, json =>
        {
            json.WriteStartObject();
            json.WritePropertyName("metric");
            One("mean_reciprocal_rank", One("k", RanksJudged)).WriteTo(json);
            json.WriteStartArray("requests");
            foreach (var query in collection.Queries)
            {
                RatedRequest(query).WriteTo(json);
                json.Flush();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        });

    /// <summary>For OpenSearch Benchmark. It makes the index anew, loads it, and times the first queries.</summary>
    public static void WriteWorkload(Stream file, WrittenCollection collection)
    {
        var corpus = new JsonObject
        {
            ["name"] = Index,
            ["includes-action-and-meta-data"] = true,
            ["documents"] = new JsonArray([.. collection.Parts.Select(SourceFile)]),
        };

        // The lines of the documents name no index, so the request must.
        var bulk = Operation("bulk", "bulk");
        bulk["bulk-size"] = DocumentsInRequest;
        bulk["request-params"] = One("index", Index);

        var workload = new JsonObject
        {
            ["version"] = 2,
            ["description"] = "A synthetic test collection",
            ["indices"] = new JsonArray(new JsonObject { ["name"] = Index, ["body"] = collection.Layout.Mapping }),
            ["corpora"] = new JsonArray(corpus),
            ["schedule"] = new JsonArray([
                One("operation", Operation("delete-index", "delete-index")),
                One("operation", Operation("create-index", "create-index")),
                One("operation", bulk),
                One("operation", Operation("refresh", "refresh", Index)),
                .. collection.Queries.Take(QueriesInWorkload).Select(SearchTask),
            ]),
        };
        Write(file, json => workload.WriteTo(json));
    }

    private static JsonObject RatedRequest(WrittenQuery query)
    {
        var rating = new JsonObject
        {
            ["_index"] = Index,
            ["_id"] = query.Document,
            ["rating"] = 1,
        };
        return new()
        {
            ["id"] = query.Id,
            ["request"] = BodyOf(query),
            ["ratings"] = new JsonArray(rating),
        };
    }

    private static JsonObject SourceFile(DocumentFile part) =>
        new()
        {
            ["source-file"] = part.Name,
            ["document-count"] = part.Documents,
            ["uncompressed-bytes"] = part.Bytes,
        };

    private static JsonObject SearchTask(WrittenQuery query)
    {
        var search = Operation($"{(query.IsPhrase ? "phrase" : "terms")}-{query.Id}", "search", Index);
        search["body"] = BodyOf(query);
        return new()
        {
            ["operation"] = search,
            ["warmup-iterations"] = WarmUpIterations,
            ["iterations"] = Iterations,
        };
    }

    private static JsonObject Operation(string name, string type, string? index = null)
    {
        var operation = new JsonObject { ["name"] = name, ["operation-type"] = type };
        if (index is not null)
            operation["index"] = index;
        return operation;
    }

    private static JsonObject BodyOf(WrittenQuery query) =>
        One("query", One(KindOfQuery(query.IsPhrase), One("text", query.Text)));

    private static JsonObject One(string key, JsonNode value) => new() { [key] = value };

    private static void Write(Stream file, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(file, Style))
            write(json);
        file.Write("\n"u8);
    }
}
