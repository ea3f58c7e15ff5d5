namespace CorpusPipeline;

/// <summary>Other tools' formats.</summary>
public enum ExportFormat
{
    /// <summary>One table as an Arrow IPC file.</summary>
    Arrow,

    /// <summary>The document–term matrix in Matrix Market's format, with the terms in a second file.</summary>
    Mtx,

    /// <summary>The same as a UCI bag of words.</summary>
    Uci,

    /// <summary>zipfR's type frequency list.</summary>
    Tfl,

    /// <summary>zipfR's frequency spectrum.</summary>
    Spc,

    /// <summary>One table as CSV, in which text stays text for a spreadsheet.</summary>
    Csv,
}

/// <summary>The tables of a corpus.</summary>
public enum CorpusTable
{
    /// <summary>A row for each term in each document.</summary>
    TermFrequencies,

    /// <summary>A row for each document.</summary>
    Documents,

    /// <summary>A row for each term.</summary>
    Vocabulary,

    /// <summary>Each document's terms in order, where that was kept.</summary>
    Tokens,

    /// <summary>Each document's plain text, where that was kept.</summary>
    Texts,

    /// <summary>The documents that a step dropped, or that were copies.</summary>
    Dropped,

    /// <summary>The lines that were removed because many documents have them.</summary>
    RepeatedLines,
}
