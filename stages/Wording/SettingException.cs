using System.Diagnostics.CodeAnalysis;

namespace CorpusPipeline.Wording;

/// <summary>An option has an impossible value. The command line exits with 2 for these.</summary>
internal sealed class SettingException(string message) : ArgumentException(message)
{
    public static void Require([DoesNotReturnIf(false)] bool holds, FormattableString otherwise)
    {
        if (!holds)
            throw new SettingException(FormattableString.Invariant(otherwise));
    }
}
