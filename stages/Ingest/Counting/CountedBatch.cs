using System.Text;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>A batch's documents as bags of terms.</summary>
/// <param name="note">Where it stands, and its tally so far.</param>
/// <param name="counter">The worker's.</param>
/// <param name="terms">What the tokens stand for.</param>
/// <param name="leastFirstOrdinal">At least so many documents come before the batch's stretch.</param>
internal sealed class CountedBatch(
    BatchNote note,
    TokenCounter counter,
    VocabularyBuilder terms,
    long leastFirstOrdinal
)
{
    public BatchNote Note => note;
    public Tally Tally => Note.Tally;
    public long InputBytes { get; init; }
    public List<CountedDocument> Documents { get; } = [];

    public void Count(DocumentInfo info, ReadOnlySpan<int> tokens, ReadOnlySpan<char> text)
    {
        bool keepsPositions = VocabularyGrowth.NeedsFirstPositions(leastFirstOrdinal + info.Ordinal, tokens.Length);
        var termsOfTokens = counter.TermsOf(tokens, terms.TermsOfSpellings);
        var counted = counter.Count(info, tokens, termsOfTokens, keepsPositions);
        Documents.Add(text.IsEmpty ? counted : counted with { Text = Utf8Of(text) });
    }

    private static byte[] Utf8Of(ReadOnlySpan<char> text)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(Encoding.UTF8.GetByteCount(text));
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }
}
