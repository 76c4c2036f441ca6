using SdpToolkit.Modeling;

namespace SdpToolkit.Pennon.Constraints;

/// <summary>A cone as a matrix inequality: [x1 z'; z x1 I] >= 0, or for a rotated cone [x1 z'; z 2 x2 I] >= 0.</summary>
internal static class ArrowMatrix
{
    public static MatrixBlock Of(Cone cone)
    {
        int[] variables = cone.Variables;
        int offset = Offset(cone), size = variables.Length - offset;
        var collector = new TermCollector(size, isDiagonal: false);
        collector.Add(variables[0], MatrixBlock.None, 0, 0, 1);
        for (int i = 1; i < size; i++)
        {
            collector.Add(variables[offset], MatrixBlock.None, i, i, 1 + offset);
            collector.Add(variables[offset + i], MatrixBlock.None, 0, i, 1);
        }

        return collector.ToBlock();
    }

    /// <summary>The cone's multiplier: &lt;A_i, X&gt; for each of its variables.</summary>
    public static void ReadMultiplier(Cone cone, ReadOnlySpan<double> matrix, double[] multiplier)
    {
        int offset = Offset(cone), size = multiplier.Length - offset;
        multiplier[offset] = 0;
        multiplier[0] = matrix[0];
        for (int i = 1; i < size; i++)
        {
            multiplier[offset] += (1 + offset) * matrix[i * (size + 1)];
            multiplier[offset + i] = 2 * matrix[i];
        }
    }

    /// <summary>A matrix of rank one that has the given multiplier, if that lies on the boundary of its cone.</summary>
    public static void WriteMultiplier(Cone cone, double[] multiplier, Span<double> matrix)
    {
        int offset = Offset(cone), size = multiplier.Length - offset;
        double corner = cone.IsRotated ? multiplier[0] : multiplier[0] / 2;
        for (int j = 0; j < size; j++)
        {
            for (int i = 0; i < size; i++)
            {
                matrix[i + (j * size)] = corner > 0 ? Entry(i) * Entry(j) / corner : 0;
            }
        }

        double Entry(int i) => i == 0 ? corner : multiplier[offset + i] / 2;
    }

    private static int Offset(Cone cone) => cone.IsRotated ? 1 : 0;
}
