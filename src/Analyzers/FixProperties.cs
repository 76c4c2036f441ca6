using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using SdpToolkit.Formats;

namespace SdpToolkit.Analyzers;

/// <summary>Carries an edit from an analyzer to the code fix, which may run in another process.</summary>
internal static class FixProperties
{
    public static ImmutableDictionary<string, string?> From(TextEdit edit) => ImmutableDictionary<string, string?>.Empty
        .Add(nameof(TextEdit.Start), edit.Start.ToString(CultureInfo.InvariantCulture))
        .Add(nameof(TextEdit.Length), edit.Length.ToString(CultureInfo.InvariantCulture))
        .Add(nameof(TextEdit.NewText), edit.NewText);

    public static TextChange? ChangeOf(Diagnostic diagnostic)
    {
        int Number(string name) => int.Parse(diagnostic.Properties[name], CultureInfo.InvariantCulture);

        return diagnostic.Properties.TryGetValue(nameof(TextEdit.NewText), out string? text)
            ? new TextChange(new TextSpan(Number(nameof(TextEdit.Start)), Number(nameof(TextEdit.Length))), text!)
            : null;
    }
}
