using CorpusPipeline.Models;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>
/// The flags that say which model to generate from: a starting point, and parameters that override it.
/// </summary>
internal static class ModelFlags
{
    public static readonly Flag Real = new(
        "--corpus",
        "TABLES",
        "A real corpus, for its words, rank law, topics and any parameter not given."
    );
    public static readonly Flag RankLaw = new(
        "--rank-law",
        "LAW",
        $"zipf (1/r) or empirical. Default: empirical for {WithEmpiricalLaw}, else zipf."
    );

    private static readonly Flag From = new("--from", "FILE", "Start from a model.json.");
    private static readonly Flag Preset = new("--preset", "NAME", "Start from the paper's is, odp or wiki.");
    private static readonly Flag Model = Choosing(ModelTypes.All, $"Default: {ModelTypes.Of(default).Name}.");
    private static readonly Flag Vocabulary = new("--vocabulary", "V", "Terms that can be drawn.")
    {
        CostsMemory = true,
    };
    private static readonly Flag Documents = new("--documents", "D", "Documents to generate.");
    private static readonly Flag Mu = new("--mu", "X", "Mean of the log of length.") { CostsMemory = true };
    private static readonly Flag Sigma2 = new("--sigma2", "X", "Variance of the log of length.");
    private static readonly Flag Z = new("--z", "X", "Memory, from 0 (never resets) to 1 (none).");
    private static readonly Flag K = new("--k", "N", "Anchored top ranks.");

    private static readonly (Flag Flag, Parameters Parameter)[] Overrides =
    [
        (Vocabulary, Parameters.Vocabulary),
        (Documents, Parameters.Documents),
        (Mu, Parameters.Lengths),
        (Sigma2, Parameters.Lengths),
        (Z, Parameters.Z),
        (K, Parameters.K),
        (RankLaw, Parameters.RankLaw),
    ];

    public static readonly Flag[] All = [From, Preset, Real, Model, .. Overrides.Select(entry => entry.Flag)];

    private static string WithEmpiricalLaw =>
        ModelTypes.ListNames(
            ModelTypes.All.Where(type => type.DefaultRankLaw == CorpusPipeline.RankLaw.Empirical),
            "and"
        );

    /// <summary>A <c>--model</c> flag that offers these types.</summary>
    public static Flag Choosing(IEnumerable<ModelType> types, string remark) =>
        new("--model", "NAME", $"{ModelTypes.ListNames(types, "or")}. {remark}");

    public static CorpusModel Read(Settings settings, CorpusTables? corpus)
    {
        var given = ReadStartingModel(settings);
        var start = given ?? (corpus is null ? null : Calibrator.Describe(corpus));
        var type = ModelTypes.Of(settings.Choice<ModelKind>(Model) ?? given?.Model ?? default);
        SettingException.Require(
            !type.NeedsCorpus || start is not null,
            $"The {type.Name} model needs a real corpus. Pass one as {Real.Name}."
        );
        RefuseMeaningless(settings, type);

        var ofSameType = given?.Type == type ? given : null;
        bool hasCorpus = corpus is not null || start?.Corpus is not null;
        bool takesOwnLaw = ofSameType is null && hasCorpus && type.DefaultRankLaw != default;
        return new CorpusModel
        {
            Model = type.Kind,
            VocabularySize = settings.Number<int>(Vocabulary) ?? start?.VocabularySize ?? throw Missing(Vocabulary),
            Documents = settings.Number<long>(Documents) ?? start?.Documents ?? throw Missing(Documents),
            Mu = settings.Number<double>(Mu) ?? start?.Mu ?? throw Missing(Mu),
            Sigma2 = settings.Number<double>(Sigma2) ?? start?.Sigma2 ?? throw Missing(Sigma2),
            Z = settings.Number<double>(Z) ?? given?.Z ?? UnsetZ(type),
            K = settings.Number<int>(K) ?? UnsetK(type, ofSameType),
            RankLaw = settings.Choice<RankLaw>(RankLaw)
                ?? (takesOwnLaw ? type.DefaultRankLaw : start?.RankLaw ?? default),
            FormatVersion = ofSameType?.FormatVersion ?? 1,
            Own = ofSameType?.Own,
            FrequencySpectrum = given?.FrequencySpectrum,
            Corpus = given?.Corpus,
            Origin = given?.Origin ?? default,
        };
    }

    private static CorpusModel? ReadStartingModel(Settings settings)
    {
        string? path = settings.Text(From);
        string? preset = settings.Text(Preset);
        SettingException.Require(path is null || preset is null, $"Give --from or --preset, not both.");
        if (path is not null)
            return CorpusModel.Load(path);
        return preset is null ? null : CorpusModel.Preset(preset);
    }

    private static void RefuseMeaningless(Settings settings, ModelType type)
    {
        foreach (var (flag, parameter) in Overrides)
        {
            if (settings.IsOnCommandLine(flag) && !type.Accepts.HasFlag(parameter))
                throw new SettingException($"{flag.Name} has no meaning for the {type.Name} model.");
        }
    }

    private static double UnsetZ(ModelType type) => type.Needs.HasFlag(Parameters.Z) ? throw Missing(Z) : 1;

    private static int UnsetK(ModelType type, CorpusModel? ofSameType)
    {
        if (!type.Needs.HasFlag(Parameters.K))
            return 0;
        return ofSameType?.K
            ?? throw new SettingException(
                $"The {type.Name} model needs --k, or a model fitted with --model {type.Name}."
            );
    }

    private static SettingException Missing(Flag flag) =>
        new($"generate needs {flag.Name}, or a model to start from: --from model.json or --preset NAME.");
}
