using System.CommandLine;

namespace CorpusPipeline.Cli;

/// <summary>An option. Without a value it is a switch. In a config it has the same name, with underscores.</summary>
internal sealed record Flag(string Name, string? Value, string Description)
{
    public string? Alias { get; init; }
    public bool Repeats { get; init; }

    /// <summary>How many words follow it.</summary>
    public int Values { get; init; } = 1;

    /// <summary>A lower value needs less memory.</summary>
    public bool CostsMemory { get; init; }

    public string Key => Name[2..].Replace('-', '_');

    public Option ToOption()
    {
        string[] aliases = Alias is null ? [] : [Alias];
        Option option = this switch
        {
            { Value: null } => new Option<bool>(Name, aliases),
            { Values: > 1 } => new Option<string[]>(Name, aliases)
            {
                Arity = new(1, Values),
                AllowMultipleArgumentsPerToken = true,
            },
            { Repeats: true } => new Option<string[]>(Name, aliases),
            _ => new Option<string>(Name, aliases),
        };
        option.Description = Description;
        option.HelpName = Value;
        return option;
    }
}
