using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using CorpusPipeline.Files;

namespace CorpusPipeline.Cli;

/// <summary>
/// In a native build, reflection cannot construct collections or positional records, so generated code does. All other
/// types stay with reflection, because generated code gives 0, not the default, for a key that an old file lacks.
/// </summary>
internal sealed class NativeJson : IJsonTypeInfoResolver
{
    private readonly IJsonTypeInfoResolver generated = JsonShapes.Default;
    private readonly DefaultJsonTypeInfoResolver reflected = new();

    public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options)
    {
        bool isPositional = type.GetConstructors() is [var constructor] && constructor.GetParameters().Length > 0;
        bool isCollection = type.IsAssignableTo(typeof(IEnumerable));
        var known = isPositional || isCollection ? generated.GetTypeInfo(type, options) : null;
        return known ?? reflected.GetTypeInfo(type, options);
    }

    [ModuleInitializer]
    internal static void Install() => Json.ResolveTypesWith(new NativeJson());
}
