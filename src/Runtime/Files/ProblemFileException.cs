namespace SdpToolkit;

/// <summary>A problem file cannot be read, or has errors. The message lists the first of them.</summary>
public sealed class ProblemFileException : IOException
{
    private const int ErrorsInMessage = 10;

    internal ProblemFileException(IReadOnlyList<FileDiagnostic> diagnostics)
        : base(Describe([.. diagnostics.Where(diagnostic => diagnostic.Severity == FileSeverity.Error)])) => Diagnostics = diagnostics;

    /// <summary>The errors, warnings and notes, in the order of the file.</summary>
    public IReadOnlyList<FileDiagnostic> Diagnostics { get; }

    private static string Describe(List<FileDiagnostic> errors) =>
        string.Join(Environment.NewLine, errors.Take(ErrorsInMessage))
        + (errors.Count > ErrorsInMessage ? $"{Environment.NewLine}and {errors.Count - ErrorsInMessage} more" : "");
}
