namespace CorpusPipeline.Training;

/// <summary>
/// Trains the weights of <c>--main-text</c>, or the profiles of languages. <c>docs/web-pages.md</c> and
/// <c>docs/languages.md</c> say how to run it.
/// </summary>
internal static class Program
{
    private const string Heading = """
        # The model behind --main-text. "make main-text-weights" writes this file: do not edit it.
        # It was learnt from the development set of WCXB, the Web Content Extraction Benchmark, whose labels are by
        # Murrough Foley, under CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/):
        # https://github.com/Murrough-Foley/web-content-extraction-benchmark, commit c039d5e.
        # A "name" row has the share, contrast and fit of a NameWeight. A "tree" row has the features, thresholds and
        # leaves of a Tree.

        """;

    private static int Main(string[] arguments)
    {
        if (arguments is ["languages", var translations, var profiles])
        {
            LanguageTrainer.Train(translations, profiles);
            return 0;
        }

        if (arguments is not [var folder, var output] || !File.Exists(Path.Join(folder, "truth.jsonl")))
        {
            Console.Error.WriteLine(
                "Name a folder that holds pages/ and truth.jsonl, and then the file for the weights."
            );
            return 1;
        }

        var model = new Trainer(LabelledPage.ReadForTraining(folder)).Train(report: Console.Out);
        using var writer = File.CreateText(output);
        writer.Write(Heading);
        model.Write(writer);
        return 0;
    }
}
