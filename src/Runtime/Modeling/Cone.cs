namespace SdpToolkit.Modeling;

/// <summary>
/// A second-order cone on distinct variables: x1 >= ||(x2..xm)||, or, when rotated,
/// 2 x1 x2 >= x3^2 + ... + xm^2 with x1, x2 >= 0.
/// </summary>
internal sealed record Cone(int[] Variables, bool IsRotated);
