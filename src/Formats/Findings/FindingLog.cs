namespace SdpToolkit.Formats;

/// <summary>Collects the findings of one reading, up to a limit for each severity.</summary>
internal sealed class FindingLog(int limit)
{
    private readonly List<Finding> _findings = [];
    private readonly int[] _counts = new int[(int)Severity.Error + 1];
    private bool _hasOmittedWarnings;

    public int ErrorCount => _counts[(int)Severity.Error];

    /// <summary>Whether there are so many errors that reading should stop.</summary>
    public bool IsFull => ErrorCount > limit;

    public void Add(Rule rule, TextRange range, string message, TextRange? related = null, TextEdit? fix = null)
    {
        int count = ++_counts[(int)rule.Severity];
        if (count <= limit)
        {
            _findings.Add(new Finding(rule, range, message) { Related = related, Fix = fix });
        }
        else if (rule.Severity == Severity.Error && count == limit + 1)
        {
            _findings.Add(new Finding(Catalogue.TooManyErrors, range, $"Reading stopped after {limit} errors"));
        }
        else if (rule.Severity != Severity.Error && !_hasOmittedWarnings)
        {
            _hasOmittedWarnings = true;
            _findings.Add(new Finding(Catalogue.TooManyWarnings, range, $"Only the first {limit} warnings and notes are shown"));
        }
    }

    public Finding[] InTextOrder() => [.. _findings.OrderBy(finding => finding.Range.Start)];
}
