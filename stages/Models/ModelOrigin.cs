namespace CorpusPipeline.Models;

/// <summary>The file that a model was loaded from, if any. It takes no part in the model's equality.</summary>
internal readonly record struct ModelOrigin(string? Path)
{
    public bool Equals(ModelOrigin other) => true;

    public override int GetHashCode() => 0;
}
