using System.Globalization;

namespace CorpusPipeline.Steps;

/// <summary>A system of writing. Chinese characters and kana count as one, and so do all that are not listed.</summary>
internal enum Script : byte
{
    None,
    Latin,
    Cyrillic,
    Arabic,
    Devanagari,
    HanOrKana,
    Armenian,
    Bengali,
    Georgian,
    Greek,
    Hebrew,
    Korean,
    Tamil,
    Thai,
    Other,
}

internal static class Scripts
{
    public const int Count = (int)Script.Other + 1;

    /// <summary>None for what is neither a letter nor a mark.</summary>
    public static Script Of(char character)
    {
        if (character < 0x80)
            return character is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') ? Script.Latin : Script.None;
        if (char.GetUnicodeCategory(character) > UnicodeCategory.SpacingCombiningMark)
            return Script.None;
        return character switch
        {
            < '\u0370' or (>= '\u1E00' and < '\u1F00') or (>= '\uFB00' and <= '\uFB06') => Script.Latin,
            < '\u0400' or (>= '\u1F00' and < '\u2000') => Script.Greek,
            < '\u0530' => Script.Cyrillic,
            < '\u0590' => Script.Armenian,
            < '\u0600' => Script.Hebrew,
            < '\u0700' or (>= '\u0750' and < '\u0780') => Script.Arabic,
            >= '\u0900' and < '\u0980' => Script.Devanagari,
            >= '\u0980' and < '\u0A00' => Script.Bengali,
            >= '\u0B80' and < '\u0C00' => Script.Tamil,
            >= '\u0E00' and < '\u0E80' => Script.Thai,
            >= '\u10A0' and < '\u1100' => Script.Georgian,
            (>= '\u1100' and < '\u1200') or (>= '\uAC00' and < '\uD7B0') => Script.Korean,
            _ when IsHan(character) || IsKana(character) => Script.HanOrKana,

            // Signs such as ℓ, ligatures and wide letters belong to no script of their own.
            (>= '\u2000' and < '\u2C00') or >= '\uFB00' => Script.None,
            _ => Script.Other,
        };
    }

    public static bool IsKana(char character) =>
        character is (>= '\u3041' and <= '\u30FF') or (>= '\uFF66' and <= '\uFF9F');

    /// <summary>The surrogates are the first halves of the characters in planes 2 and 3.</summary>
    public static bool IsHan(char character) =>
        character
            is (>= '\u3005' and <= '\u3007')
                or (>= '\u3400' and <= '\u9FFF')
                or (>= '\uF900' and <= '\uFAFF')
                or (>= '\uD840' and <= '\uD8BF');

    /// <summary>About how many Latin letters one of its characters stands for.</summary>
    public static int WeightOf(Script script) => script is Script.HanOrKana or Script.Korean ? 3 : 1;

    /// <summary>The languages that are told by this script alone. Those that share a script have profiles instead.</summary>
    public static string[] LanguagesOf(Script script) =>
        script switch
        {
            Script.HanOrKana => ["chinese", "japanese"],
            Script.Armenian => ["armenian"],
            Script.Bengali => ["bengali"],
            Script.Georgian => ["georgian"],
            Script.Greek => ["greek"],
            Script.Hebrew => ["hebrew"],
            Script.Korean => ["korean"],
            Script.Tamil => ["tamil"],
            Script.Thai => ["thai"],
            Script.Other => [LanguageVerdict.InAnotherScript],
            _ => [],
        };
}
