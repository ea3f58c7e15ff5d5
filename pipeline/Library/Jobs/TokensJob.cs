using System.Text;
using CorpusPipeline.Ingest;
using CorpusPipeline.Ingest.Sources;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Jobs;

/// <summary>Prints the terms that ingest would count, a document a line.</summary>
internal static class TokensJob
{
    public static Tally Run(IReadOnlyList<string> inputs, IngestOptions options, TextWriter output, Job job)
    {
        options.Validate();
        var lexicon = new Lexicon(options);
        var plan = InputPlan.Whole(new InputWalker(options, outputFolder: null, job).List(inputs));
        var tally = new Tally();
        var selection = new Selection(options, job.Seed);
        var held = new List<(DocumentInfo Info, string Line)>();
        long documents = 0;
        var batches = new IngestChain(options, lexicon, job).Run(sink => new InputReader(sink).Read(plan), plan.CanReread ? plan.Bytes : null, () => NewFinisher(lexicon.Terms));
        foreach (var batch in batches)
        {
            tally.Add(batch.Tally);
            documents += batch.Documents.Length;
            held.AddRange(batch.Documents.Where(document => selection.Offer(document.Info, isEmpty: document.Line.Length == 0)));
            // A sample is known only at the end; until then, lines that have left it are let go now and then.
            if (options.Sample is null)
                Print();
            else if (held.Count > 2L * options.Sample)
                Prune();
        }

        Prune();
        Print();
        selection.CountOmissions(tally);
        return documents > 0 ? tally : throw TablesFolder.NothingUsable(inputs, emptyDocuments: 0, tally);

        void Prune()
        {
            var isKept = selection.Kept();
            held.RemoveAll(document => !isKept(document.Info.Ordinal));
        }

        void Print()
        {
            held.ForEach(document => output.WriteLine(document.Line));
            held.Clear();
        }
    }

    private static Finisher<(DocumentInfo Info, string Line)> NewFinisher(TermList terms)
    {
        var words = new List<string>();
        var line = new StringBuilder();
        return (info, tokens) =>
        {
            line.Clear();
            foreach (int term in tokens)
            {
                while (words.Count <= term)
                    words.Add(terms[words.Count].ToString());
                line.Append(line.Length == 0 ? "" : " ").Append(words[term]);
            }

            return (info, line.ToString());
        };
    }
}
