using CsCheck;

namespace CorpusPipeline.Tests;

internal static class Property
{
    /// <summary>CsCheck seeds only its first case, so cases are drawn here from one fixed stream.</summary>
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < count; i++)
            check(cases.Generate(random, null, out _));
    }

    public static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    public static Gen<string> Soup(int longest, params string[] pieces) =>
        OneOf(pieces).Array[0, longest].Select(string.Concat);
}
