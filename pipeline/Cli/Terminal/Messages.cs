using System.Text;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>Standard error, in UTF-8 whatever the locale. File names cannot command the terminal through it.</summary>
internal static class Messages
{
    private static readonly Lock Gate = new();

    public static void Write(string message)
    {
        lock (Gate)
        {
            try
            {
                using var errors = Console.OpenStandardError();
                errors.Write(Encoding.UTF8.GetBytes(Show.Printable(message) + "\n"));
            }
            catch (IOException)
            {
                // A log on a full disk must not replace the job's own outcome.
            }
        }
    }
}
