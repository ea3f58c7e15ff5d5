using System.Text;
using CorpusPipeline.Files;

namespace CorpusPipeline.Output;

/// <summary>
/// A results folder's list of what we wrote there, and of the job that did. Holding it open is the folder's lock, which
/// the system releases however the process ends. It is only appended to, so a crash cannot lose what it said.
/// </summary>
internal sealed class Ledger : IDisposable
{
    private readonly FileStream file;

    // A crash can come between the entry for a new file and its arrival, so a name keeps its earlier signatures too.
    private readonly OrderedDictionary<string, HashSet<string>> signatures = [];

    public Ledger(string folder)
    {
        try
        {
            string path = Path.Join(folder, FileKinds.Ledger);
            file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException exception) when (FileFailure.IsLocked(exception))
        {
            throw new CorpusException(
                $"{folder}: another process is writing here. Wait for it, or choose another output folder.",
                exception
            );
        }

        using var reader = new StreamReader(file, leaveOpen: true);
        foreach (string line in reader.ReadToEnd().Split('\n'))
            Apply(line);
    }

    public string? Job { get; private set; }

    /// <summary>
    /// Relative paths, in the order of writing. Those of folders with a ledger of their own end in a slash.
    /// </summary>
    public IReadOnlyCollection<string> Names => signatures.Keys;

    /// <summary>Entries of release 1.0, which noted no signatures.</summary>
    public IEnumerable<string> UnsignedNames => Names.Where(name => signatures[name].Count == 0);

    public DateTime LastWritten => File.GetLastWriteTimeUtc(file.SafeFileHandle);

    public bool Lists(string name) => signatures.ContainsKey(name);

    public bool Lists(string name, string signature) => signatures.GetValueOrDefault(name)?.Contains(signature) == true;

    public void RecordJob(string job) => Append(job == Job ? [] : [$"job {job} ."]);

    /// <summary>A signature stands for the content that we gave the name.</summary>
    public void Add(IEnumerable<(string Name, string Signature)> entries) =>
        Append([
            .. entries.SelectMany(entry => new[] { $"add {entry.Name} .", $"sign {entry.Name} {entry.Signature} ." }),
        ]);

    public void Remove(IEnumerable<string> removed) => Append([.. removed.Select(name => $"remove {name} .")]);

    public void Flush() => file.Flush(flushToDisk: true);

    public void Dispose() => file.Dispose();

    private void Append(string[] lines)
    {
        file.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => "\n" + line))));
        Array.ForEach(lines, Apply);
    }

    // A line without its full stop was cut short.
    private void Apply(string line)
    {
        switch (line.Split(' '))
        {
            case ["job", var job, "."]:
                Job = job;
                break;
            case ["add", var name, "."] when StaysInside(name):
                signatures.Remove(name, out var earlier);
                signatures.Add(name, earlier ?? []);
                break;
            case ["sign", var name, var signature, "."]:
                signatures.GetValueOrDefault(name)?.Add(signature);
                break;
            case ["remove", var name, "."]:
                signatures.Remove(name);
                break;
        }
    }

    private static bool StaysInside(string name) =>
        !Path.IsPathRooted(name) && name is not ("" or ['.', ..]) && !name.Contains("..", StringComparison.Ordinal);
}
