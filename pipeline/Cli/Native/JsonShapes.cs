using System.Text.Json.Serialization;
using CorpusPipeline.Generation;
using CorpusPipeline.Jobs;
using CorpusPipeline.Reporting;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Cli;

/// <summary>Every type that is read or written as JSON, so that the native compiler emits its generic code.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Concordance))]
[JsonSerializable(typeof(CorpusComparison))]
[JsonSerializable(typeof(CorpusModel))]
[JsonSerializable(typeof(GenerateVerb.WrittenText))]
[JsonSerializable(typeof(IngestOptions))]
[JsonSerializable(typeof(Inspection))]
[JsonSerializable(typeof(ListStudy))]
[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(StatisticsOptions))]
[JsonSerializable(typeof(StoredSelectOptions))]
[JsonSerializable(typeof(TwinParameters))]
[JsonSerializable(typeof(TwinResult))]
[JsonSerializable(typeof(VocabularyCoverage))]
[JsonSerializable(typeof(WrittenTexts))]
internal sealed partial class JsonShapes : JsonSerializerContext;
