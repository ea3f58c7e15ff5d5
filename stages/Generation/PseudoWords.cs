namespace CorpusPipeline.Generation;

/// <summary>
/// A pronounceable word for each rank, shorter for the top ranks. All end in k, as no English suffix or stop word does,
/// so ingesting generated text gives the generated terms again.
/// </summary>
internal static class PseudoWords
{
    private const string Consonants = "bdfghjlmnprstvz",
        Vowels = "aeiou";

    public static string Of(int rank)
    {
        Span<char> word = stackalloc char[16];
        int length = 0;
        for (; rank >= 0; rank = rank / (Consonants.Length * Vowels.Length) - 1)
        {
            word[length++] = Consonants[rank % Consonants.Length];
            word[length++] = Vowels[rank / Consonants.Length % Vowels.Length];
        }

        word[length++] = 'k';
        return new string(word[..length]);
    }
}
