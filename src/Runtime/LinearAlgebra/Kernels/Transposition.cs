using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>Transposes blocks in registers.</summary>
internal static unsafe class Transposition<TVector, TSimd>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    /// <summary>Writes the transpose of a source of the given size. The two must not overlap.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Copy(double* source, nint sourceStride, double* target, nint targetStride, int rows, int columns)
    {
        if (rows < TSimd.Count || columns < TSimd.Count)
        {
            for (int j = 0; j < columns; j++, source += sourceStride, target++)
            {
                for (nint i = 0; i < rows; i++)
                {
                    target[i * targetStride] = source[i];
                }
            }

            return;
        }

        // The last square of each direction steps back and overlaps its neighbour.
        for (int column = 0; column < columns; column += TSimd.Count)
        {
            nint j = Math.Min(column, columns - TSimd.Count);
            for (int row = 0; row < rows; row += TSimd.Count)
            {
                nint i = Math.Min(row, rows - TSimd.Count);
                TSimd.Transpose(source + i + (j * sourceStride), sourceStride, target + j + (i * targetStride), targetStride);
            }
        }
    }

    /// <summary>Copies the lower triangle of a square to the upper one.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Mirror(double* a, nint stride, int size)
    {
        for (; size > 1; size -= TSimd.Count, a += TSimd.Count * (stride + 1))
        {
            int width = Math.Min(size, TSimd.Count);
            for (nint j = 1; j < width; j++)
            {
                for (nint i = 0; i < j; i++)
                {
                    a[i + (j * stride)] = a[j + (i * stride)];
                }
            }

            if (size > width)
            {
                Copy(a + width, stride, a + (width * stride), stride, size - width, width);
            }
        }
    }

    /// <summary>target = scale (target + source'), for a target of the given size. The buffer holds as many entries.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Add(double scale, double* source, double* target, nint stride, int rows, int columns, double* buffer)
    {
        Copy(source, stride, buffer, rows, columns, rows);
        TVector factor = TSimd.Broadcast(scale);
        for (int j = 0; j < columns; j++, target += stride, buffer += rows)
        {
            int i = 0;
            for (; i + TSimd.Count <= rows; i += TSimd.Count)
            {
                *(TVector*)(target + i) = TSimd.Multiply(factor, TSimd.Add(*(TVector*)(target + i), *(TVector*)(buffer + i)));
            }

            for (; i < rows; i++)
            {
                target[i] = scale * (target[i] + buffer[i]);
            }
        }
    }
}
