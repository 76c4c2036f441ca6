namespace SdpToolkit.LinearAlgebra;

/// <summary>A factor of a product: a matrix or its lower triangle, as it is or transposed.</summary>
internal readonly record struct Operand(MatrixView View, bool IsTransposed, bool IsTriangle)
{
    public int Rows => IsTransposed ? View.Columns : View.Rows;

    public int Columns => IsTransposed ? View.Rows : View.Columns;

    public Operand Transposed => new(View, !IsTransposed, IsTriangle);

    public static implicit operator Operand(MatrixView view) => new(view, IsTransposed: false, IsTriangle: false);
}
