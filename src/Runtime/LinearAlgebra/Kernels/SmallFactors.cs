using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>Cholesky's method and the triangular solve for matrices that fit the cache: left-looking, eight columns at a time.</summary>
internal static unsafe class SmallFactors<TVector, TSimd>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    private const int Group = Substitution<TVector, TSimd>.Size;

    /// <summary>X = X T^-1 for an upper triangle T.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Solve(in Strided triangle, int size, in Strided x, int rows)
    {
        for (int j = 0; j < size; j += Group)
        {
            int width = Math.Min(Group, size - j);
            if (j > 0)
            {
                BlockProduct<TVector, TSimd>.Subtract(rows, width, j, x, triangle.From(0, j), x.From(0, j));
            }

            Substitution<TVector, TSimd>.Solve(triangle.From(j, j), width, x.At(0, j), x.ColumnStep, rows);
        }
    }

    [MethodImpl(Compile.Hot)]
    public static bool Factor(in Strided a, int size)
    {
        // The diagonal square is updated aside, which leaves the upper triangle untouched.
        double* square = stackalloc double[Group * Group];
        for (int j = 0; j < size; j += Group)
        {
            int width = Math.Min(Group, size - j), below = size - j - width;
            for (int k = 0; k < width; k++)
            {
                for (int i = 0; i < width; i += TSimd.Count)
                {
                    *(TVector*)(square + (Group * k) + i) = TSimd.Load(a.At(j + i, j + k), TSimd.Mask(width - i));
                }
            }

            if (j > 0)
            {
                Strided done = a.From(j, 0);
                BlockProduct<TVector, TSimd>.Subtract(width, width, j, done, done.Transposed, new Strided(square, 1, Group));
                BlockProduct<TVector, TSimd>.Subtract(below, width, j, done.From(width, 0), done.Transposed, a.From(j + width, j));
            }

            if (!FactorSquare(square, width, a.At(j, j), a.ColumnStep))
            {
                return false;
            }

            if (below > 0)
            {
                Substitution<TVector, TSimd>.Solve(a.From(j, j).Transposed, width, a.At(j + width, j), a.ColumnStep, below);
            }
        }

        return true;
    }

    /// <summary>Eliminates with the unscaled column, so that the next pivot does not wait for a square root.</summary>
    [MethodImpl(Compile.Kernel)]
    private static bool FactorSquare(double* column, int size, double* target, nint stride)
    {
        for (int j = 0; j < size; j++, column += Group, target += stride)
        {
            double pivot = column[j];
            if (!(pivot > 0 && pivot < double.PositiveInfinity))
            {
                return false;
            }

            double negatedReciprocal = -1 / pivot, root = Math.Sqrt(pivot), shrink = 1 / root;
            double* later = column + Group;
            for (int k = j + 1; k < size; k++, later += Group)
            {
                TVector factor = TSimd.Broadcast(column[k] * negatedReciprocal);
                for (int i = k & -TSimd.Count; i < size; i += TSimd.Count)
                {
                    *(TVector*)(later + i) = TSimd.MultiplyAdd(*(TVector*)(column + i), factor, *(TVector*)(later + i));
                }

                target[k] = column[k] * shrink;
            }

            target[j] = root;
        }

        return true;
    }
}
