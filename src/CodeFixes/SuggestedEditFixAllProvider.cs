using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace SdpToolkit.CodeFixes;

/// <summary>Makes all edits of one kind at once. Roslyn's own batch fixer leaves additional files out.</summary>
internal sealed class SuggestedEditFixAllProvider : FixAllProvider
{
    public override async Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext)
    {
        var diagnostics = new List<Diagnostic>();
        if (fixAllContext is { Scope: FixAllScope.Document, Document: { } document })
        {
            diagnostics.AddRange(await fixAllContext.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false));
        }
        else
        {
            foreach (var project in fixAllContext.Scope == FixAllScope.Solution ? fixAllContext.Solution.Projects : [fixAllContext.Project])
            {
                diagnostics.AddRange(await fixAllContext.GetAllDiagnosticsAsync(project).ConfigureAwait(false));
            }
        }

        return CodeAction.Create("Fix all", cancellation => SuggestedEdits.ApplyAsync(fixAllContext.Solution, diagnostics, cancellation));
    }
}
