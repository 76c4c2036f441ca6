using SdpToolkit.Formats;

namespace SdpToolkit.Generators.Reading;

/// <summary>
/// The analyzer reports each finding, but it can be turned off, and it does not run when declarations fail to compile.
/// So the generator reports one error of its own for a file that has any.
/// </summary>
internal static class ModelErrors
{
    public static Finding? Summarize(ParsedFile file)
    {
        Finding[] errors = [.. file.Findings.Where(finding => finding.IsError)];
        if (errors.Length == 0)
        {
            return null;
        }

        var first = errors[0];
        string count = errors.Length == 1 ? "an error," : FormattableString.Invariant($"{errors.Length} errors. The first is");
        return new Finding(Catalogue.InvalidModel, first.Range, FormattableString.Invariant(
            $"The model has {count} {first.Rule.Id} on line {first.Range.Line}: {first.Message}"));
    }
}
