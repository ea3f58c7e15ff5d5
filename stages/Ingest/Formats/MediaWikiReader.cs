using CorpusPipeline.Ingest.Compression;
using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>
/// A MediaWiki export of any schema version: the latest revision of each article that is no redirect.
/// </summary>
internal sealed class MediaWikiReader : IFormatReader
{
    public InputFormat Format => InputFormat.MediaWiki;

    public static bool StartsDump(ReadOnlySpan<byte> head) => Xml.RootElement(head).SequenceEqual("mediawiki"u8);

    public bool Recognises(OpenInput input) => StartsDump(input.Head);

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        var site = input.Streams is { HasStart: false } ? ReadSite(input) : new WikiSite();
        var dump = new WikiDump(input.Bytes, site, input.Options.MaxDocumentBytes);
        while (true)
        {
            var page = TryReadPage(dump, out var damage);
            if (damage is not null)
            {
                string position = dump.LastTitle is { } title ? $"or after page '{title}'" : "its start";
                yield return input.Damage(position, damage.Message);
                if (damage.CanContinue)
                    continue;
                yield break;
            }

            if (page is null)
                break;
            if (input.Streams?.ResumePointIn(page.GapStart, page.Start) is { } point)
                yield return point;
            for (int i = 0; i < page.OldRevisions; i++)
                yield return new SkippedInput(Reasons.OldRevision);
            yield return Describe(input, page, site);
        }

        if (!dump.IsClosed && input.Streams is not { HasEnd: false })
            yield return input.Warning("the dump ends between pages without </mediawiki>, so it may be incomplete.");
    }

    private static WikiPage? TryReadPage(WikiDump dump, out DamageException? damage)
    {
        damage = null;
        try
        {
            return dump.ReadPage();
        }
        catch (DamageException found)
        {
            damage = found;
            return null;
        }
    }

    private static InputItem Describe(OpenInput input, WikiPage page, WikiSite site)
    {
        if (page.ReasonToSkip(site) is { } reason)
            return new SkippedInput(reason);
        return new RawDocument(input.File.SourceOf(page.Id ?? page.Title ?? ""), ContentKind.Wikitext, page.Text)
        {
            Title = page.Title,
            Label = input.Label,
            Charset = TextDecoder.Utf8Name,
            Site = site,
        };
    }

    /// <summary>A later part of a dump needs the description at the start of the file.</summary>
    private static WikiSite ReadSite(OpenInput input)
    {
        using var file = new FileRange(input.File, 0, input.File.Size);
        using var packed = new ByteScanner(file);
        using var bzip2 = new Bzip2Stream(packed, input.Job);
        using var text = new ByteScanner(bzip2);
        var site = new WikiSite();
        try
        {
            new WikiDump(text, site, input.Options.MaxDocumentBytes).SkipToPage();
        }
        catch (DamageException)
        {
            // Whoever reads the start of the dump reports it.
        }

        return site;
    }
}
