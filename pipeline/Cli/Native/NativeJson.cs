using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using CorpusPipeline.Files;

namespace CorpusPipeline.Cli;

/// <summary>
/// In a native build, reflection cannot call a constructor with parameters, so generated code does. All other types
/// stay with reflection, because generated code gives 0, not the default, for a key that an old file lacks.
/// </summary>
internal sealed class NativeJson : IJsonTypeInfoResolver
{
    private readonly IJsonTypeInfoResolver generated = JsonShapes.Default;
    private readonly DefaultJsonTypeInfoResolver reflected = new();

    public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options)
    {
        bool isPositional = type.GetConstructors() is [var constructor] && constructor.GetParameters().Length > 0;
        return (isPositional ? generated.GetTypeInfo(type, options) : null) ?? reflected.GetTypeInfo(type, options);
    }

    [ModuleInitializer]
    internal static void Install() => Json.ResolveTypesWith(new NativeJson());
}
