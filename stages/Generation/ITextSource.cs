using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>What is settled about a document before its tokens are drawn.</summary>
/// <param name="Index">Its place in the corpus.</param>
/// <param name="Length">Its tokens.</param>
/// <param name="KeptRanks">How many top terms keep their counts. With 0 it owes nothing to earlier documents.</param>
/// <param name="Random">The rest of its own random stream.</param>
/// <param name="Label">Its topic.</param>
internal readonly record struct Draft(long Index, int Length, int KeptRanks, SplitMix Random, string? Label = null);

/// <summary>Fills in a document's tokens. It is given consecutive documents, and may remember them.</summary>
internal delegate void Author(Draft draft, Span<int> tokens);

/// <summary>A way to generate documents. Terms are numbered from 0, by their initial rank.</summary>
internal interface ITextModel
{
    long Documents { get; }

    int VocabularySize { get; }

    bool HasLabels => false;

    /// <summary>Depends only on its arguments, so that threads can make documents in any order.</summary>
    Draft Plan(long seed, long index);

    Author NewAuthor();
}
