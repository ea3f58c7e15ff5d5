using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Generation;

/// <summary>What is settled about a document before its tokens are drawn. A model derives from it to add more.</summary>
/// <param name="Index">Its place in the corpus.</param>
/// <param name="Length">Its tokens.</param>
/// <param name="Random">The rest of its own random stream.</param>
internal record DocumentPlan(long Index, int Length, SplitMix Random)
{
    public string? Label { get; init; }

    /// <summary>It owes nothing to earlier documents. An episode is the documents from one such to the next.</summary>
    public virtual bool StartsEpisode => true;
}

/// <summary>A model that is ready to generate documents. Terms are numbered from 0, by their initial rank.</summary>
internal interface ITextSource
{
    long Documents { get; }

    /// <summary>
    /// The terms that can be drawn. A source with an open vocabulary draws higher ranks too, sparsely.
    /// </summary>
    int VocabularySize { get; }

    bool HasLabels => false;

    /// <summary>Whether the order of its tokens imitates that of a corpus, and so is worth keeping in tables.</summary>
    bool HasWordOrder => false;

    /// <summary>Depends only on its arguments, so that threads can make documents in any order.</summary>
    DocumentPlan Plan(long seed, long index);

    IDocumentMaker NewMaker();
}

/// <summary>Makes the documents of an episode, one after another. It may remember them. One for each thread.</summary>
internal interface IDocumentMaker
{
    void Make(DocumentPlan plan);

    /// <summary>The last document as a bag of terms.</summary>
    CountedDocument Count(DocumentInfo info);

    /// <summary>The last document in token order, valid until the next is made.</summary>
    ReadOnlySpan<int> Tokens();
}
