using CorpusPipeline.Calibration;
using CorpusPipeline.Files;
using CorpusPipeline.Jobs;
using CorpusPipeline.Output;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

internal static class GenerateVerb
{
    private static readonly Flag From = new("--from", "FILE", "Start from a model.json.");
    private static readonly Flag Preset = new("--preset", "NAME", "Start from the paper's is, odp or wiki.");
    private static readonly Flag Real = new("--corpus", "TABLES", "A real corpus, for its words, rank law, topics and any parameter not given.");
    private static readonly Flag Model = new("--model", "NAME", "dynamic, zipf, topic or anchored. Default: dynamic.");
    private static readonly Flag Vocabulary = new("--vocabulary", "V", "Terms that can be drawn.") { CostsMemory = true };
    private static readonly Flag Documents = new("--documents", "D", "Documents to generate.");
    private static readonly Flag Mu = new("--mu", "X", "Mean of the log of length.") { CostsMemory = true };
    private static readonly Flag Sigma2 = new("--sigma2", "X", "Variance of the log of length.");
    private static readonly Flag Z = new("--z", "X", "Memory, from 0 (never resets) to 1 (none).");
    private static readonly Flag K = new("--k", "N", "Anchored top ranks.");
    private static readonly Flag Text = new("--text", "FILE", "Also write the text in token order; - is standard output.");
    private static readonly Flag TextForm = new("--text-format", "NAME", "lines, jsonl, json, csv or tsv. Default: by the file's extension.");
    private static readonly Flag Pseudo = new("--pseudo-words", null, "Use pseudo-words even where real words are at hand.");

    public static readonly Verb Verb = new(
        "generate", "A synthetic corpus as tables, and as text if asked.", "generate --preset is --z 0.05 -o synthetic --text synthetic.jsonl",
        Operands.None, [Flags.Output, From, Preset, Real, Model, Vocabulary, Documents, Mu, Sigma2, Z, K, Flags.RankLaw, Text, TextForm, Pseudo, .. Flags.Common], Run);

    private static void Run(Settings settings)
    {
        var options = new GenerateOptions
        {
            Corpus = settings.Text(Real) is { } folder ? CorpusTables.Open(folder) : null,
            PseudoWords = settings.IsOn(Pseudo),
            TextPath = settings.Text(Text),
            TextFormat = settings.Choice<TextFormat>(TextForm),
        };
        SettingException.Require(options is not { TextFormat: not null, TextPath: null }, $"--text-format needs --text FILE.");
        var model = ReadModel(settings, options.Corpus);
        bool streams = options.TextPath == OutputFile.StandardOutput;
        var tables = settings.Work(job => new GenerateJob(model, options, job).Run(new Target(settings.Output, job)), streams);
        if (!streams)
            Summaries.PrintTables(settings, tables);
    }

    private static CorpusModel ReadModel(Settings settings, CorpusTables? corpus)
    {
        var given = (settings.Text(From), settings.Text(Preset)) switch
        {
            ({ }, { }) => throw new SettingException("Give --from or --preset, not both."),
            ({ } path, _) => CorpusModel.Load(path),
            (_, { } name) => CorpusModel.Preset(name),
            _ => null,
        };
        var start = given ?? (corpus is null ? null : Calibrator.Describe(corpus, new()));
        var kind = settings.Choice<ModelKind>(Model) ?? given?.Model ?? default;
        SettingException.Require(kind != ModelKind.Topic || start is not null, $"The topic model needs a real corpus. Pass --corpus TABLES.");
        Flag[] unused = kind switch { ModelKind.Topic => [Vocabulary, Documents, Mu, Sigma2, Z, K, Flags.RankLaw], ModelKind.Anchored => [], _ => [K] };
        if (unused.FirstOrDefault(settings.IsOnCommandLine) is { } stray)
            throw new SettingException($"{stray.Name} has no meaning for the {Names.Of(kind)} model.");

        bool becomesAnchored = kind == ModelKind.Anchored && given?.Model != kind;
        return new CorpusModel
        {
            Model = kind,
            VocabularySize = settings.Number<int>(Vocabulary) ?? start?.VocabularySize ?? throw Missing(Vocabulary),
            Documents = settings.Number<long>(Documents) ?? start?.Documents ?? throw Missing(Documents),
            Mu = settings.Number<double>(Mu) ?? start?.Mu ?? throw Missing(Mu),
            Sigma2 = settings.Number<double>(Sigma2) ?? start?.Sigma2 ?? throw Missing(Sigma2),
            Z = settings.Number<double>(Z) ?? given?.Z ?? (kind is ModelKind.Zipf or ModelKind.Topic ? 1 : throw Missing(Z)),
            K = settings.Number<int>(K) ?? (becomesAnchored ? throw new SettingException("The anchored model needs --k, or a model fitted with --model anchored.") : kind == ModelKind.Anchored ? given!.K : 0),
            RankLaw = settings.Choice<RankLaw>(Flags.RankLaw) ?? (becomesAnchored && (corpus is not null || start?.Corpus is not null) ? RankLaw.Empirical : start?.RankLaw ?? default),
            FrequencySpectrum = given?.FrequencySpectrum,
            Corpus = given?.Corpus,
            Origin = given?.Origin ?? default,
        };
    }

    private static SettingException Missing(Flag flag) => new($"generate needs {flag.Name}, or a model to start from: --from model.json or --preset NAME.");
}
