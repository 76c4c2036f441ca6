using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace SdpToolkit.Generators.Naming;

/// <summary>Makes C# identifiers of the names that people give to files, folders, columns and rows.</summary>
internal static class Identifiers
{
    /// <summary>Metadata limits a full name to 1023 bytes of UTF-8.</summary>
    public const int MaxLength = 100;

    /// <summary>"gpp124-1" gives Gpp124_1, and "2d truss" gives _2dTruss. Null for a name without letters or digits.</summary>
    public static string? FromFileName(string name) => Join(Words(name).Select(Capitalize));

    /// <summary>As <see cref="FromFileName"/>, but for MPS, whose habit is capitals: "OAK_CHAIR" gives OakChair.</summary>
    public static string? FromModelName(string name) =>
        Join(Words(name).Select(word => Capitalize(word.Any(char.IsLower) ? word : word.ToLowerInvariant())));

    /// <summary>Keeps a name that is an identifier already, as editors do when they derive a namespace from a folder.</summary>
    public static string? KeepOrDerive(string name) => IsValid(name) ? name : FromFileName(name);

    /// <summary>Whether the name can be declared, with <see cref="Escape"/> if it is a keyword.</summary>
    public static bool IsValid(string name) =>
        name.Length <= MaxLength && SyntaxFacts.IsValidIdentifier(name) && !name.Any(IsInvisible);

    public static string Escape(string identifier) =>
        SyntaxFacts.GetKeywordKind(identifier) == SyntaxKind.None && SyntaxFacts.GetContextualKeywordKind(identifier) == SyntaxKind.None
            ? identifier
            : "@" + identifier;

    public static string EscapeDotted(string name) => string.Join(".", name.Split('.').Select(Escape));

    // The compiler drops these from an identifier, so two names that differ in them would collide.
    private static bool IsInvisible(char c) => CharUnicodeInfo.GetUnicodeCategory(c) == UnicodeCategory.Format;

    private static string[] Words(string name) =>
        new string([.. name.Select(c => c != '_' && SyntaxFacts.IsIdentifierPartCharacter(c) && !IsInvisible(c) ? c : ' ')])
            .Split([' '], StringSplitOptions.RemoveEmptyEntries);

    private static string Capitalize(string word) => char.ToUpperInvariant(word[0]) + word.Substring(1);

    private static string? Join(IEnumerable<string> words)
    {
        var name = new StringBuilder();
        foreach (string word in words)
        {
            bool needsUnderscore = name.Length == 0
                ? !SyntaxFacts.IsIdentifierStartCharacter(word[0])
                : char.IsDigit(word[0]) && char.IsDigit(name[name.Length - 1]);
            name.Append(needsUnderscore ? "_" : "").Append(word);
        }

        return name.Length == 0 ? null : name.ToString(0, Math.Min(name.Length, MaxLength));
    }
}
