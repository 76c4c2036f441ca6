using SdpToolkit.Formats;

namespace SdpToolkit;

/// <summary>How much a <see cref="FileDiagnostic"/> matters.</summary>
public enum FileSeverity
{
    /// <summary>A choice that the reader made, or a way to improve the file.</summary>
    Info,

    /// <summary>The file has a meaning, but perhaps not the intended one.</summary>
    Warning,

    /// <summary>The file gives no problem.</summary>
    Error,
}

/// <summary>An error, a warning or a note about a place in a problem file.</summary>
public sealed class FileDiagnostic
{
    private readonly Finding _finding;

    internal FileDiagnostic(Finding finding, string? path) => (_finding, Path) = (finding, path);

    /// <summary>The id that the build reports too, such as SDP0063.</summary>
    public string Id => _finding.Rule.Id;

    /// <summary>Whether this is an error, a warning or a note.</summary>
    public FileSeverity Severity => _finding.Rule.Severity switch
    {
        Formats.Severity.Error => FileSeverity.Error,
        Formats.Severity.Warning => FileSeverity.Warning,
        _ => FileSeverity.Info,
    };

    /// <summary>What is wrong, with the values concerned.</summary>
    public string Message => _finding.Message;

    /// <summary>The file's path as it was given, or null for a stream or a string.</summary>
    public string? Path { get; }

    /// <summary>The line, counted from 1.</summary>
    public int Line => _finding.Range.Line;

    /// <summary>The first column, counted from 1.</summary>
    public int Column => _finding.Range.Column;

    /// <summary>The number of characters concerned; zero when something is missing.</summary>
    public int Length => _finding.Range.Length;

    /// <summary>The diagnostic as compilers print it: <c>file(line,column): error SDP0063: message</c>.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString() => $"{Path}({Line},{Column}): {_finding}";
}
