using System.Text.Json.Nodes;
using CorpusPipeline.Files;

namespace CorpusPipeline.Tests;

/// <summary>These run only under tests/with-opensearch, whose network holds nothing but its own server.</summary>
[Trait("Speed", "Slow")]
public class OpenSearchTests : Scratch
{
    private const string Output = "my \"twin\" $HOME `id` it's [1] {a,b}";
    private const int Documents = 1500;
    private const int Queries = 300;

    [SkippableFact]
    public void The_printed_commands_load_every_document_and_every_query_finds_some()
    {
        string[] commands =
        [
            .. MakeTwin().Split('\n').Where(line => line.StartsWith("  curl ", StringComparison.Ordinal)),
        ];
        var answers = commands.Select(command => Bash(command).Json()).ToList();

        var loads = answers[1..^4];
        Assert.InRange(loads.Count, 2, 100);
        Assert.All(loads, answer => Assert.False((bool)answer["errors"]));
        Assert.Equal(Documents, (int)answers[^3]["count"]);
        Assert.Equal(
            Queries,
            answers[^2]["responses"].AsArray().Count(each => (int)each["hits"]["total"]["value"] > 0)
        );
        Assert.Empty(answers[^1]["failures"]?.AsObject() ?? []);
        Assert.InRange((double)answers[^1]["metric_score"], 0.3, 1);
        Assert.Null(Request("GET", "twin/_mapping")["twin"]["mappings"]["properties"]["text"]["fields"]);
    }

    /// <summary>It sends the requests that OpenSearch Benchmark makes of these operations.</summary>
    [SkippableFact]
    public void The_engine_takes_the_requests_of_the_workload()
    {
        MakeTwin();
        var workload = JsonNode.Parse(File.ReadAllText(At($"{Output}/workload.json")));
        var operations = workload["schedule"]
            .AsArray()
            .ToLookup(task => $"{task["operation"]["operation-type"]}", task => task["operation"]);
        var index = workload["indices"][0];
        Request("PUT", $"{index["name"]}", $"@{Output}/{index["body"]}");
        foreach (var file in workload["corpora"][0]["documents"].AsArray())
        {
            string address = $"_bulk?refresh&index={operations["bulk"].Single()["request-params"]["index"]}";
            var answer = Request("POST", address, $"@{Output}/{file["source-file"]}");
            Assert.Equal(
                (false, (int)file["document-count"]),
                ((bool)answer["errors"], answer["items"].AsArray().Count)
            );
        }

        Assert.Equal(30, operations["search"].Count());
        Assert.All(operations["search"], search =>
            Assert.NotEmpty(
                Request("POST", $"{search["index"]}/_search", search["body"].ToJsonString())["hits"]["hits"].AsArray()
            )
        );
    }

    private string MakeTwin()
    {
        Needs.Variable("IN_SEARCH_NAMESPACE");
        Request("DELETE", "twin?ignore_unavailable=true");
        string[] size = [$"--documents={Documents}", $"--queries={Queries}", "--part-mib=1"];
        return Tool(["twin", Repository.Pages, "--layout=bulk", .. size, "-o", Output]).Succeeded().Output;
    }

    private JsonNode Request(string method, string path, string body = null)
    {
        string[] data = body is null ? [] : ["-H", "Content-Type: application/json", "--data-binary", body];
        string address = $"{Needs.Variable("OPENSEARCH_URL")}/{path}";
        return Bash(Shell.Command(["curl", "-sS", "--fail-with-body", "-X", method, address, .. data])).Json();
    }
}
