using CorpusPipeline.Ingest;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Reporting;

/// <summary>The report's section with a passage for each key term that it lists, where the corpus keeps its text.</summary>
internal sealed class PassagesSection(Study study, Html html)
{
    public void Write()
    {
        List<Example> examples = [.. OfCorpora().Concat(OfLabels()).Where(example => example.Corpus.Tables.KeepsText)];
        if (examples.Count == 0)
            return;

        foreach (var ofOneCorpus in examples.GroupBy(example => example.Corpus.Tables))
            FindPassages(ofOneCorpus.Key, [.. ofOneCorpus]);
        html.Section(
            "Key terms in context",
            "Each passage is from the document that has the term most often. The command find shows more."
        );
        foreach (
            var group in examples.Where(example => example.Passage is not null).GroupBy(example => example.Heading)
        )
        {
            html.Element("h3", group.Key);
            html.Each("ul", "passages", group, example => Write(example.Passage!));
        }
    }

    private static void FindPassages(CorpusTables tables, Example[] examples)
    {
        var wanted = examples.Select(each => (each.Corpus.Vocabulary.IdOf(each.Term)!.Value, each.Term, each.MayShow));
        foreach (var (example, passage) in examples.Zip(TypicalPassages.Find(tables, [.. wanted])))
            example.Passage = passage;
    }

    private IEnumerable<Example> OfCorpora()
    {
        foreach (var other in study.Compared.Where(other => !other.Subject.IsGenerated))
        {
            var terms = other.Distances.KeyTerms;
            foreach (var term in terms.Where(term => term.LogRatio < 0))
                yield return new($"In {study.Real.Title}, against {other.Name}", study.Real, term.Term, _ => true);
            foreach (var term in terms.Where(term => term.LogRatio > 0))
                yield return new($"In {other.Name}, against {study.Real.Title}", other.Subject, term.Term, _ => true);
        }
    }

    private IEnumerable<Example> OfLabels() =>
        from label in study.Real.LargestLabels
        from term in label.KeyTerms.Take(ContentTables.KeyTermsOfLabel)
        select new Example(ContentTables.NameOf(label), study.Real, term.Term, info => info.Label == label.Label);

    private void Write(Passage passage) => html.Within("li", null, () =>
        {
            html.Text(passage.Before);
            html.Inline("mark", passage.Match);
            html.Text(passage.After + " ");
            html.Inline("cite", passage.Source);
        });

    private sealed record Example(string Heading, Subject Corpus, string Term, Predicate<DocumentInfo> MayShow)
    {
        public Passage? Passage { get; set; }
    }
}
