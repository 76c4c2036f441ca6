using System.Runtime.CompilerServices;

namespace SdpToolkit.LinearAlgebra.Kernels;

/// <summary>The part of a matrix that counts. The rest is taken as zero, whatever it holds.</summary>
internal enum Shape
{
    Upper = -1,
    General,
    Lower,
}

/// <summary>A pinned matrix with a step for each index, so that transposing or reversing it moves no data.</summary>
internal readonly unsafe struct Strided(double* data, nint rowStep, nint columnStep, Shape shape = Shape.General)
{
    public readonly double* Data = data;
    public readonly nint RowStep = rowStep;
    public readonly nint ColumnStep = columnStep;
    public readonly Shape Shape = shape;

    public Strided Transposed
    {
        [MethodImpl(Compile.Inline)]
        get => new(Data, ColumnStep, RowStep, (Shape)(-(int)Shape));
    }

    [MethodImpl(Compile.Inline)]
    public static Strided Of(double* data, in MatrixView view) => new(data, 1, view.Stride);

    [MethodImpl(Compile.Inline)]
    public static Strided Of(double* data, in Operand operand) => operand.IsTransposed
        ? new(data, operand.View.Stride, 1, operand.IsTriangle ? Shape.Upper : Shape.General)
        : new(data, 1, operand.View.Stride, operand.IsTriangle ? Shape.Lower : Shape.General);

    [MethodImpl(Compile.Inline)]
    public double* At(int row, int column) => Data + (row * RowStep) + (column * ColumnStep);

    /// <summary>The general matrix that starts at an entry.</summary>
    [MethodImpl(Compile.Inline)]
    public Strided From(int row, int column) => new(At(row, column), RowStep, ColumnStep);

    [MethodImpl(Compile.Inline)]
    public Strided As(Shape part) => new(Data, RowStep, ColumnStep, part);
}
