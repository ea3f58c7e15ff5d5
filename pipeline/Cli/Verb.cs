namespace CorpusPipeline.Cli;

/// <summary>A command: its help, what it takes, and what it does.</summary>
internal sealed record Verb(
    string Name,
    string Description,
    string Example,
    Operands Operands,
    Flag[] Flags,
    Action<Settings> Run
);

/// <summary>A command's positional arguments.</summary>
internal sealed record Operands(string Name, string Description, int Least, int Most = 100_000)
{
    public static readonly Operands None = new("", "", 0, 0);
    public static readonly Operands Inputs = new("INPUT", "Files, folders or archives; - is standard input.", 0);
    public static readonly Operands Tables = new(
        "TABLES",
        "A folder that ingest, select, merge or generate wrote.",
        1,
        1
    );
}
