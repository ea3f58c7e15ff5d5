namespace CorpusPipeline.Reading;

/// <summary>
/// Marks a raw document as one part of a text that is too long to hold. Several threads may work on the parts at once,
/// and then take turns, in the order of the text.
/// </summary>
internal sealed class DocumentPart
{
    private readonly Task previousTurn;
    private readonly TaskCompletionSource turn = new();

    public DocumentPart(DocumentPart? previous, bool isLast)
    {
        previousTurn = previous?.turn.Task ?? Task.CompletedTask;
        First = previous?.First ?? this;
        IsLast = isLast;
    }

    /// <summary>It stands for the whole text.</summary>
    public DocumentPart First { get; }

    public bool IsLast { get; }

    public void TakeTurn(Action work, CancellationToken cancellation)
    {
        previousTurn.Wait(cancellation);
        work();
        turn.SetResult();
    }

    /// <summary>After a failure, the later parts must not be left waiting. It does nothing once the turn is taken.</summary>
    public void GiveUpTurn() => turn.TrySetCanceled();
}
