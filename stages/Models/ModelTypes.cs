using CorpusPipeline.Wording;

namespace CorpusPipeline.Models;

/// <summary>The one list of models. Its order is that of <c>run</c>, of the help and of the report.</summary>
internal static class ModelTypes
{
    public static readonly ModelType[] All =
    [
        new DynamicModel(),
        new ZipfModel(),
        new TopicModel(),
        new AnchoredModel(),
        new TwinModel(),
    ];

    public static IEnumerable<ModelType> Fittable => All.Where(type => type.CanBeFitted);

    public static ModelType Of(ModelKind kind) =>
        Array.Find(All, type => type.Kind == kind) ?? throw new SettingException($"⟦Model⟧ {kind} is unknown.");

    public static string ListNames(IEnumerable<ModelType> types, string conjunction) =>
        Show.List([.. types.Select(type => type.Name)], conjunction);
}
