namespace SdpToolkit.Formats;

/// <summary>Collects the findings of one reading, up to a limit for each severity.</summary>
internal sealed class FindingLog(int limit)
{
    private readonly List<Finding> findings = [];
    private readonly int[] counts = new int[(int)Severity.Error + 1];
    private bool hasOmittedWarnings;

    public int ErrorCount => counts[(int)Severity.Error];

    /// <summary>Whether there are so many errors that reading should stop.</summary>
    public bool IsFull => ErrorCount > limit;

    public void Add(Rule rule, TextRange range, string message, TextRange? related = null, TextEdit? fix = null)
    {
        int count = ++counts[(int)rule.Severity];
        if (count <= limit)
        {
            findings.Add(new Finding(rule, range, message) { Related = related, Fix = fix });
        }
        else if (rule.Severity == Severity.Error && count == limit + 1)
        {
            findings.Add(new Finding(Catalogue.TooManyErrors, range, $"Reading stopped after {limit} errors"));
        }
        else if (rule.Severity != Severity.Error && !hasOmittedWarnings)
        {
            hasOmittedWarnings = true;
            findings.Add(new Finding(Catalogue.TooManyWarnings, range, $"Only the first {limit} warnings and notes are shown"));
        }
    }

    public Finding[] InTextOrder() => [.. findings.OrderBy(finding => finding.Range.Start)];
}
