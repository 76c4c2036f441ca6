using System.ComponentModel;

namespace SdpToolkit.CompilerServices;

/// <summary>For generated code only. Tells the analyzer the length of a vector or a list, or the size of a block.</summary>
/// <param name="length">The first index that is out of range.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Property)]
public sealed class ModelLengthAttribute(int length) : Attribute
{
    /// <summary>The first index that is out of range.</summary>
    public int Length { get; } = length;
}
