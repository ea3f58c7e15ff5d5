namespace CorpusPipeline;

/// <summary>What one step has taken out of a corpus.</summary>
/// <param name="Step">Its name, as <c>dropped.parquet</c> has it.</param>
/// <param name="DroppedDocuments">The documents that it left out.</param>
/// <param name="ShortenedDocuments">The documents that it took text from, and left in.</param>
/// <param name="Tokens">The tokens that went in both ways.</param>
public sealed record CleaningStep(string Step, long DroppedDocuments, long ShortenedDocuments, long Tokens);
