using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Output;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Jobs;

/// <summary>Prints the terms that ingest would count, a document a line.</summary>
internal sealed class TokensJob(VocabularyBuilder terms, NgramRange runLengths, TextWriter output)
{
    private readonly List<string> words = [];
    private readonly List<long> frequencies = [];
    private readonly List<long> documentFrequencies = [];
    private long documentsWithTerms;

    public static Tally Run(IReadOnlyList<string> inputs, IngestOptions options, TextWriter output, Job job)
    {
        var ingest = new InputFiles(inputs, options, outputFolder: null, job).NewChain(options);
        using var temporary = new TemporaryFolder();
        using var chain = new CorpusChain(() => temporary.Location, job);
        var segment = ingest.Stream(chain, needsTerms: true);
        var printer = new TokensJob(ingest.Analyser.Terms, options.RunLengths, output);
        long printed = 0;
        foreach (var document in segment.Documents)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            printer.Print(document.Detail.Tokens);
            printed++;
        }

        output.Flush();
        var tally = segment.Tally;
        var vocabulary = Vocabulary.Of(printer.words.Count, term => printer.words[term]);
        var ranked = new RankedVocabulary(vocabulary, printer.Totals(), job);
        new SafetyNet(ranked.Digested(), tally.Clues, ingest.Manifest.Terms!).AddWarningsTo(tally);
        return printed > 0 ? tally : throw TablesFolder.NothingUsable(inputs, emptyDocuments: 0, tally);
    }

    private void Print(ReadOnlyMemory<int> tokens)
    {
        int[] text = Array.ConvertAll(tokens.ToArray(), token => Token.TermOf(token, terms.TermsOfSpellings));
        string[] single = Array.ConvertAll(text, CountedWord);
        output.WriteLine(runLengths.Longest > 1 ? string.Join('\t', Ngrams(single)) : string.Join(' ', single));
        documentsWithTerms += text.Length > 0 ? 1 : 0;
        foreach (int term in text.Distinct())
            documentFrequencies[term]++;
    }

    /// <summary>In the order that <c>tokens.parquet</c> has.</summary>
    private IEnumerable<string> Ngrams(string[] text)
    {
        var (shortest, longest) = runLengths;
        for (int start = 0; start < text.Length; start++)
        {
            for (int length = shortest; length <= Math.Min(longest, text.Length - start); length++)
                yield return string.Join(' ', text, start, length);
        }
    }

    private TermTotals Totals()
    {
        var counts = new TableCounts(
            documentsWithTerms,
            EmptyDocuments: 0,
            words.Count,
            frequencies.Sum(),
            documentFrequencies.Sum()
        );
        return new([.. frequencies], [.. documentFrequencies], counts);
    }

    private string CountedWord(int term)
    {
        while (words.Count <= term)
        {
            words.Add(terms[words.Count].ToString());
            frequencies.Add(0);
            documentFrequencies.Add(0);
        }

        frequencies[term]++;
        return words[term];
    }
}
