using System.Diagnostics.CodeAnalysis;

namespace CorpusPipeline.Wording;

/// <summary>An option has an impossible value. The command line exits with 2 for these.</summary>
internal sealed class SettingException(string text) : ArgumentException(OptionNames.AsProperties(text))
{
    /// <summary>The message before <see cref="OptionNames"/> has spelled its options.</summary>
    public string Text => text;

    public static void Require([DoesNotReturnIf(false)] bool holds, FormattableString otherwise)
    {
        if (!holds)
            throw new SettingException(FormattableString.Invariant(otherwise));
    }
}
