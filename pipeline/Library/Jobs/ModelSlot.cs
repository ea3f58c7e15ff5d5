using CorpusPipeline.Models;

namespace CorpusPipeline.Jobs;

/// <summary>A model's place in the output folder of a run.</summary>
internal sealed record ModelSlot(ModelType Type, bool IsFirst)
{
    public const string FirstFile = "model.json";

    public string ModelFile => IsFirst ? FirstFile : $"model-{Type.Name}.json";

    public string Folder => IsFirst ? "synthetic" : $"synthetic-{Type.Name}";

    public static CorpusModel? TryLoad(string path)
    {
        try
        {
            return File.Exists(path) ? CorpusModel.Load(path) : null;
        }
        catch (CorpusException)
        {
            return null;
        }
    }
}
