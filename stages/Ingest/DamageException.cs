namespace CorpusPipeline.Ingest;

/// <summary>Input is corrupt or cut short. Whoever knows the file's name turns this into an error, or lists it.</summary>
internal sealed class DamageException(string cause, bool canContinue = false) : Exception(cause)
{
    /// <summary>The stream that threw has stepped over the damage, and reading may go on.</summary>
    public bool CanContinue { get; } = canContinue;

    /// <summary>Whether a library's exception can be its way to refuse bad data; few of them document which they throw.</summary>
    public static bool CouldMeanDamage(Exception exception) =>
        exception is not (DamageException or CorpusException or OperationCanceledException);
}
