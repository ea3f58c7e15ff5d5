using System.Text;

namespace CorpusPipeline.Reading.Formats;

/// <summary>The ends of English words that taggers split off, as in "do n't".</summary>
internal static class Clitics
{
    private const int Longest = 5;

    public static bool Includes(ReadOnlySpan<byte> token)
    {
        if (token.Length > Longest || !token.ContainsAny((byte)'\'', "’"u8[0]))
            return false;
        string clitic = Encoding.UTF8.GetString(token).Replace('’', '\'').ToLowerInvariant();
        return clitic is "n't" or "'s" or "'re" or "'ve" or "'ll" or "'d" or "'m";
    }
}
