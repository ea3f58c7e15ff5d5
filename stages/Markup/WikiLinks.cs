using System.Text.RegularExpressions;
using CorpusPipeline.Ingest;
using CorpusPipeline.Ingest.Formats;

namespace CorpusPipeline.Markup;

internal enum LinkKind
{
    Page,
    Image,

    /// <summary>A category or another language's page, which is listed outside the text.</summary>
    Hidden,
}

/// <summary>What the parts of a link mean.</summary>
internal static partial class WikiLinks
{
    private const int LongestPrefix = 40;
    private const int LongestOption = 40;

    public static LinkKind Classify(ReadOnlySpan<char> target, bool hasLabel, WikiSite site)
    {
        target = target.TrimStart();
        int colon = target.AtMost(LongestPrefix).IndexOf(':');
        if (colon <= 0)
            return LinkKind.Page;

        var prefix = target[..colon];
        return site.NamespaceOf(prefix) switch
        {
            WikiSite.Files => LinkKind.Image,
            WikiSite.Categories => LinkKind.Hidden,
            WikiSite.Articles when NamesImage(target) => LinkKind.Image,
            WikiSite.Articles when !hasLabel && LanguageCode().IsMatch(prefix) => LinkKind.Hidden,
            _ => LinkKind.Page,
        };
    }

    /// <summary>Whether the text after a bar in an image link starts an option rather than a caption.</summary>
    public static bool IsImageOption(ReadOnlySpan<char> text) => ImageOption().IsMatch(text.AtMost(LongestOption));

    /// <summary>Dumps do not list a namespace's aliases, such as the German "Bild".</summary>
    private static bool NamesImage(ReadOnlySpan<char> target) =>
        ImageName().IsMatch(target.TrimEnd()) && !target.StartsWith("Media:", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^(?!doi$|hdl$|rfc$|wmf$|voy$|mw$)([a-z]{2,3}(-[a-z]{1,10}){0,2}|simple)$")]
    private static partial Regex LanguageCode();

    [GeneratedRegex(
        @"\.(jpe?g|png|gif|svg|tiff?|webp|og[gv]|webm)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.RightToLeft
    )]
    private static partial Regex ImageName();

    // Dumps do not list option names either, so the usual ones of the largest wikis stand here.
    [GeneratedRegex(
        """
            ^\s*( (alt|link|page|class|lang|upright|thumb|thumbnail|thumbtime|start|end
                |hochkant|verweis|lien|redresse|альт)\s*=
            | ( \d*x?\d+\s*(px|пкс|п|εσ) | (upright|hochkant|redresse)[\s\d.]*
              | thumb(nail)?|frame(d|less)?|border|left|right|cent(er|re)|none
              | baseline|middle|sub|super|(text-)?(top|bottom)
              | mini(atur|atura|aturadeimagen)?|links|rechts|zentriert|rahmenlos
              | vignette|gauche|droite|centré|izquierda|derecha|centro
              | sinistra|destra|esquerda|direita|mały|lewo|prawo
              | мини|слева|справа|центр|ляво|дясно|μικρογραφία|αριστερά|δεξιά|κέντρο
              )? \s*(\||\]\]) )
            """,
        RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture
    )]
    private static partial Regex ImageOption();
}
