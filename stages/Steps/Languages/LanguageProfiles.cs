using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace CorpusPipeline.Steps;

/// <summary>The language of a profile, or null for the blend of all languages in its script.</summary>
internal sealed record Profile(string? Language, Script Script);

/// <summary>
/// How typical each bucket of <see cref="LetterGroups"/> is of each language. A <i>gain</i> is twice the natural logarithm
/// of how much more often the language has the bucket than one that never showed it, up to 15. The file lists the profiles,
/// and then has a row of gains for each bucket. <c>tests/CorpusPipeline.Training</c> writes it.
/// </summary>
internal static unsafe class LanguageProfiles
{
    public const int GainsPerRow = 128;
    public const int GreatestGain = 15;
    public const double GainsPerLogarithm = 2;

    // The rows are read where the assembly lies in memory, so a job pays only for those that it uses.
    private static readonly UnmanagedMemoryStream File = (UnmanagedMemoryStream)
        typeof(LanguageProfiles).Assembly.GetManifestResourceStream("languages.bin")!;

    public static readonly Profile[] All = ReadProfiles();

    private static readonly byte* Rows = File.PositionPointer;

    public static void Write(Stream file, IReadOnlyList<Profile> profiles, byte[] rows)
    {
        using var writer = new BinaryWriter(file);
        writer.Write(profiles.Count);
        foreach (var profile in profiles)
        {
            writer.Write(profile.Language ?? "");
            writer.Write((byte)profile.Script);
        }

        writer.Write(rows);
    }

    public static ReadOnlySpan<byte> RowOf(int bucket) => new(Rows + bucket * GainsPerRow, GainsPerRow);

    /// <summary>Adds each profile's gains for these buckets to its sum. Sums hold those of 4,000 buckets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddGains(ReadOnlySpan<int> buckets, Span<ushort> sums)
    {
        for (int first = 0; first < GainsPerRow; first += Vector128<byte>.Count)
        {
            var lowerSums = sums[first..];
            var upperSums = lowerSums[Vector128<ushort>.Count..];
            var lower = Vector128.Create<ushort>(lowerSums);
            var upper = Vector128.Create<ushort>(upperSums);
            byte* column = Rows + first;
            foreach (int bucket in buckets)
            {
                var gains = Vector128.Load(column + bucket * GainsPerRow);
                lower += Vector128.WidenLower(gains);
                upper += Vector128.WidenUpper(gains);
            }

            lower.CopyTo(lowerSums);
            upper.CopyTo(upperSums);
        }
    }

    private static Profile[] ReadProfiles()
    {
        using var reader = new BinaryReader(File, Encoding.UTF8, leaveOpen: true);
        var profiles = new Profile[reader.ReadInt32()];
        for (int i = 0; i < profiles.Length; i++)
        {
            string language = reader.ReadString();
            profiles[i] = new Profile(language == "" ? null : language, (Script)reader.ReadByte());
        }

        return profiles;
    }
}
