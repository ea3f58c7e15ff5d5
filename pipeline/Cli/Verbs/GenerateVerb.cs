using CorpusPipeline.Files;
using CorpusPipeline.Jobs;
using CorpusPipeline.Output;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

internal static class GenerateVerb
{
    private static readonly Flag Text = new("--text", "FILE", "Also write the text in token order; - is standard output.");
    private static readonly Flag TextForm = new("--text-format", "NAME", "lines, jsonl, json, csv or tsv. Default: by the file's extension.");
    private static readonly Flag Pseudo = new("--pseudo-words", null, "Use pseudo-words even where real words are at hand.");

    public static readonly Verb Verb = new(
        "generate", "A synthetic corpus as tables, and as text if asked.", "generate --preset is --z 0.05 -o synthetic --text synthetic.jsonl",
        Operands.None, [Flags.Output, .. ModelFlags.All, Text, TextForm, Pseudo, .. Flags.Common], Run);

    private static void Run(Settings settings)
    {
        var options = new GenerateOptions
        {
            Corpus = settings.Text(ModelFlags.Real) is { } folder ? CorpusTables.Open(folder) : null,
            PseudoWords = settings.IsOn(Pseudo),
            TextPath = settings.Text(Text),
            TextFormat = settings.Choice<TextFormat>(TextForm),
        };
        SettingException.Require(options is not { TextFormat: not null, TextPath: null }, $"--text-format needs --text FILE.");
        var model = ModelFlags.Read(settings, options.Corpus);
        bool streams = options.TextPath == OutputFile.StandardOutput;
        var tables = settings.Work(job => new GenerateJob(model, options, job).Run(new Target(settings.Output, job)), streams);
        if (!streams)
            Summaries.PrintTables(settings, tables);
    }
}
