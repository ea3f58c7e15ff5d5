using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>A command: its help, what it takes, and what it does.</summary>
internal sealed record Verb(string Name, string Description, string Example, Operands Operands, Flag[] Flags, Action<Settings> Run);

/// <summary>A command's positional arguments.</summary>
internal sealed record Operands(string Name, string Description, int Least, int Most = 100_000)
{
    public static readonly Operands None = new("", "", 0, 0);
    public static readonly Operands Inputs = new("INPUT", "Files, folders or archives; - is standard input.", 0);
    public static readonly Operands Tables = new("TABLES", "A folder that ingest, merge or generate wrote.", 1, 1);
}

/// <summary>Binds the verbs to System.CommandLine.</summary>
internal static class CommandLine
{
    private static readonly Verb[] Verbs =
    [
        RunVerb.Verb, IngestVerbs.Ingest, IngestVerbs.Tokens, AnalysisVerbs.Stats, AnalysisVerbs.Fit, GenerateVerb.Verb, AnalysisVerbs.Compare, IngestVerbs.Merge, ExportVerb.Verb,
    ];

    public static void Run(string[] arguments, CancellationToken cancellation)
    {
        var root = new RootCommand("Measures the statistical laws of a text corpus, fits the dynamic ranking model to it, and compares the two.");
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample((SynchronousCommandLineAction)help.Action!);
        foreach (var each in Verbs)
            root.Add(Build(each));

        // A path may start with @.
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        var verb = VerbOf(parsed);
        if (parsed.Action is not (null or ParseErrorAction))
        {
            parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
            SettingException.Require(arguments.Length > 0, $"Name a command.");
            return;
        }

        if (verb is null)
            throw new SettingException($"'{arguments[0]}' is not a command.{Names.Suggest(arguments[0], Verbs.Select(each => each.Name))}\nSee corpus-pipeline --help.");
        string[] operands = [.. parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens).Select(token => token.Value)];
        if (Fault(verb, parsed, operands, arguments) is { } fault)
            throw new SettingException($"{fault}\nSee corpus-pipeline {verb.Name} --help.");
        try
        {
            verb.Run(new Settings(parsed, verb, operands, arguments, cancellation));
        }
        catch (OutOfMemoryException exception)
        {
            string[] remedies = [.. verb.Flags.Where(flag => flag.CostsMemory).Select(flag => flag.Name)];
            string advice = remedies.Length == 0 ? "" : $" A lower {Show.List(remedies, "or")} takes less.";
            throw new CorpusException($"Out of memory.{advice}", exception);
        }
    }

    private static Verb? VerbOf(ParseResult parsed) => Array.Find(Verbs, verb => verb.Name == parsed.CommandResult.Command.Name);

    private static Command Build(Verb verb)
    {
        var command = new Command(verb.Name, verb.Description);
        var (name, description, least, most) = verb.Operands;
        if (most > 0)
        {
            Argument operands = most == 1 ? new Argument<string>(name) : new Argument<string[]>(name);
            (operands.Description, operands.Arity) = (description, new(least, most));
            command.Add(operands);
        }

        foreach (var flag in verb.Flags)
            command.Add(flag.ToOption());
        return command;
    }

    private static string? Fault(Verb verb, ParseResult parsed, string[] operands, string[] arguments)
    {
        // The parser takes a mistyped option for one more input.
        string? unknown = operands.Concat(parsed.UnmatchedTokens).Intersect(arguments.TakeWhile(argument => argument != "--")).FirstOrDefault(word => word is ['-', _, ..])?.Split('=')[0];
        return unknown is not null ? $"'{unknown}' is not an option of {verb.Name}.{Names.Suggest(unknown, verb.Flags.Select(flag => flag.Name))}"
            : operands.Length < verb.Operands.Least ? $"{verb.Name} needs {(verb.Operands.Least == 1 ? "" : $"at least {verb.Operands.Least} ")}{verb.Operands.Name}."
            : parsed.Errors is [var first, ..] ? first.Message
            : null;
    }

    private sealed class HelpWithExample(SynchronousCommandLineAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            help.Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  corpus-pipeline {(VerbOf(parseResult) ?? Verbs[0]).Example}");
            return 0;
        }
    }
}
