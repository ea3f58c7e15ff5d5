using CorpusPipeline.Reading.Compression;
using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>
/// A MediaWiki export of any schema version: the latest revision of each article that is no redirect.
/// </summary>
internal sealed class MediaWikiReader : IFormatReader
{
    public InputFormat Format => InputFormat.MediaWiki;

    public static bool StartsDump(ReadOnlySpan<byte> head) => Xml.RootElement(head).SequenceEqual("mediawiki"u8);

    public bool Recognises(OpenInput input) => StartsDump(input.Head) || StartsPage(input.Head);

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        bool isBare = input.Streams is not { HasStart: false } && StartsPage(input.Head);
        var site = input.Streams is { HasStart: false } ? ReadSite(input) : new WikiSite();
        var dump = new WikiDump(input.Bytes, site, input.Options.MaxDocumentBytes);
        // A page is held until the next shows that no later revision of it follows.
        WikiPage? held = null;
        while (true)
        {
            var page = dump.TryReadPage(out var damage);
            if (held is not null && page is not null && page.IsSamePageAs(held))
            {
                held = Later(held, page, dump);
                continue;
            }

            foreach (var item in held is null ? [] : Describe(input, held, site))
                yield return item;
            held = page;
            dump.HoldText();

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
        }

        if (!isBare && !dump.IsClosed && input.Streams is not { HasEnd: false })
            yield return input.Warning("the dump ends between pages without </mediawiki>, so it may be incomplete.");
    }

    /// <summary>Pages that were cut out of a dump.</summary>
    private static bool StartsPage(ReadOnlySpan<byte> head) =>
        Xml.RootElement(head).SequenceEqual("page"u8) && head.IndexOf("<revision"u8) >= 0;

    private static WikiPage Later(WikiPage held, WikiPage next, WikiDump dump)
    {
        int oldRevisions = held.OldRevisions + next.OldRevisions + 1;
        if (string.CompareOrdinal(next.Timestamp, held.Timestamp) >= 0)
        {
            held = next;
            dump.HoldText();
        }

        held.OldRevisions = oldRevisions;
        return held;
    }

    private static IEnumerable<InputItem> Describe(OpenInput input, WikiPage page, WikiSite site)
    {
        for (int i = 0; i < page.OldRevisions; i++)
            yield return new SkippedInput(Reasons.OldRevision);
        yield return page.ReasonToSkip(site) is { } reason ? new SkippedInput(reason) : Article(input, page, site);
    }

    private static RawDocument Article(OpenInput input, WikiPage page, WikiSite site)
    {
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
