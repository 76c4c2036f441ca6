using System.Runtime.InteropServices;

namespace SdpToolkit.Benchmarks;

/// <summary>The Fortran entry points of the system's OpenBLAS. Options are single characters, passed by reference like the rest.</summary>
internal static partial class OpenBlas
{
    private const string Library = "libopenblas.so.0";

    [LibraryImport(Library, EntryPoint = "openblas_set_num_threads")]
    public static partial void SetThreads(int count);

    [LibraryImport(Library, EntryPoint = "dgemm_")]
    public static partial void Gemm(in int transA, in int transB, in int m, in int n, in int k, in double alpha, [In] double[] a, in int lda, [In] double[] b, in int ldb, in double beta, [Out] double[] c, in int ldc);

    [LibraryImport(Library, EntryPoint = "dsyrk_")]
    public static partial void Syrk(in int uplo, in int trans, in int n, in int k, in double alpha, [In] double[] a, in int lda, in double beta, [Out] double[] c, in int ldc);

    [LibraryImport(Library, EntryPoint = "dtrsm_")]
    public static partial void Trsm(in int side, in int uplo, in int trans, in int diag, in int m, in int n, in double alpha, [In] double[] a, in int lda, [In, Out] double[] b, in int ldb);

    [LibraryImport(Library, EntryPoint = "dtrmm_")]
    public static partial void Trmm(in int side, in int uplo, in int trans, in int diag, in int m, in int n, in double alpha, [In] double[] a, in int lda, [In, Out] double[] b, in int ldb);

    [LibraryImport(Library, EntryPoint = "dtrsv_")]
    public static partial void Trsv(in int uplo, in int trans, in int diag, in int n, [In] double[] a, in int lda, [In, Out] double[] x, in int step);

    [LibraryImport(Library, EntryPoint = "dsymv_")]
    public static partial void Symv(in int uplo, in int n, in double alpha, [In] double[] a, in int lda, [In] double[] x, in int stepX, in double beta, [Out] double[] y, in int stepY);

    [LibraryImport(Library, EntryPoint = "dpotrf_")]
    public static partial void Potrf(in int uplo, in int n, [In, Out] double[] a, in int lda, out int info);

    [LibraryImport(Library, EntryPoint = "dpotri_")]
    public static partial void Potri(in int uplo, in int n, [In, Out] double[] a, in int lda, out int info);
}
