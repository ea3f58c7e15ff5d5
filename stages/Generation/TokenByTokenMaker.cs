using CorpusPipeline.Tables;

namespace CorpusPipeline.Generation;

/// <summary>For a model that draws a document's tokens in their order.</summary>
internal abstract class TokenByTokenMaker : IDocumentMaker
{
    private readonly TermCounter counter = new();
    private int[] buffer = [];
    private int length;

    public void Make(DocumentPlan plan)
    {
        length = plan.Length;
        if (buffer.Length < length)
            buffer = GC.AllocateUninitializedArray<int>(length);
        Draw(plan, buffer.AsSpan(0, length));
    }

    public CountedDocument Count(DocumentInfo info) => counter.Count(info, Tokens());

    public ReadOnlySpan<int> Tokens() => buffer.AsSpan(0, length);

    protected abstract void Draw(DocumentPlan plan, Span<int> tokens);
}
