namespace CorpusPipeline;

/// <summary>What an input file holds, once decompressed.</summary>
public enum InputFormat
{
    /// <summary>Found from each file's content.</summary>
    Auto,

    /// <summary>One web page, perhaps after saved HTTP headers.</summary>
    Html,

    /// <summary>One plain-text document.</summary>
    Text,

    /// <summary>A plain-text document on each line.</summary>
    Lines,

    /// <summary>A MediaWiki XML dump.</summary>
    MediaWiki,

    /// <summary>WikiExtractor's output, in either form.</summary>
    WikiExtractor,

    /// <summary>An Open Directory RDF dump.</summary>
    Odp,

    /// <summary>A WARC or WET file.</summary>
    Warc,

    /// <summary>A JSON object on each line.</summary>
    Jsonl,

    /// <summary>A table with commas, semicolons, tabs or bars between fields.</summary>
    Csv,

    /// <summary>A table with tabs between fields.</summary>
    Tsv,

    /// <summary>A Parquet table.</summary>
    Parquet,

    /// <summary>A mail or Usenet message, or an mbox file of them.</summary>
    Mail,

    /// <summary>One Markdown document.</summary>
    Markdown,
}
