using System.Globalization;
using System.Text;
using CorpusPipeline.Files;
using CorpusPipeline.Ingest;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>A caller's own documents to tables. They cannot be read twice, so there is nothing to resume.</summary>
internal static class DocumentIngestJob
{
    public static CorpusTables Run(IAsyncEnumerable<Document> documents, Target target, IngestOptions options, Job job)
    {
        options.Validate();
        SettingException.Require(options.Format is InputFormat.Auto or InputFormat.Text or InputFormat.Html, $"Your own documents can be text or HTML, not {options.Format}.");
        var lexicon = new Lexicon(options);
        var manifest = new Manifest
        {
            Code = Release.Code,
            Kind = TableKind.Ingested,
            Options = Json.ToElement(options),
            Terms = TermRules.Of(options, lexicon.StopListIdentity),
            Seed = job.Seed,
            Fingerprint = Fingerprint.Unique(),
        };
        using var folder = new TablesFolder(target, manifest, job.Reading(options.StopWords));
        folder.Results.Work.Clear();
        using (var journal = new IngestJournal(folder.Results.Work.PathOf("documents"), lexicon.Terms))
        {
            foreach (var batch in new IngestChain(options, lexicon, job).Run<CountedDocument>(sink => Read(documents, sink), null, () => new TermCounter().Count))
                journal.Append(batch);
            manifest = folder.WriteSelected(journal.Read, lexicon.Terms, options, journal.Tally);
        }

        return folder.Publish(manifest);
    }

    private static void Read(IAsyncEnumerable<Document> documents, DocumentSink sink)
    {
        long position = 0, bytesRead = 0;
        sink.InputBytesRead = () => bytesRead;
        foreach (var document in documents.ToBlockingEnumerable(sink.Job.Cancellation))
        {
            byte[] text = Encoding.UTF8.GetBytes(document.Text);
            bytesRead += text.Length;
            var kind = sink.Options.Format == InputFormat.Html ? ContentKind.Html : ContentKind.Text;
            sink.Add(new(document.Source ?? position.ToString(CultureInfo.InvariantCulture), kind) { Title = document.Title, Label = document.Label }, text);
            position++;
        }

        sink.Finish(default);
    }
}
