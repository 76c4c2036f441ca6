namespace SdpToolkit.Tests.Formats;

/// <summary>Small valid files, from which tests make others by replacing text.</summary>
internal static class Samples
{
    /// <summary>The optimum is 30, at (1, 1).</summary>
    public const string Sparse = """
        " two blocks
        2 =mdim
        2 =nblocks
        {-2, 2}
        10.0 20.0
        0 1 1 1 1.0
        0 1 2 2 1.5
        0 2 1 1 3.0
        0 2 2 2 4.0
        1 1 1 1 1.0
        1 1 2 2 1.0
        2 1 2 2 1.0
        2 2 1 1 5.0
        2 2 1 2 2.0
        2 2 2 2 6.0

        """;

    /// <summary>The same problem as <see cref="Sparse"/>.</summary>
    public const string Dense = """
        " two blocks
        2 =mdim
        2 =nblocks
        {-2, 2}
        {10.0, 20.0}
        { {1.0, 1.5} { {3, 0}, {0, 4} } }
        { {1.0, 1.0} { {0, 0}, {0, 0} } }
        { {0.0, 1.0} { {5, 2}, {2, 6} } }

        """;

    public const string Annotated = """
        * A model with everything.
        *   An indented line.
        * @variable 1 First
        * @variable 1..2 Both  the whole of x
        * @block 2 Stiffness
        * @parameter Cost objective 1..2
        * @parameter Load entry 0 1 1 1
        * @parameter Target matrix 0 2

        """ + Sparse + "*INTEGER\n*2\n*RANK1\n*2\n";

    /// <summary>The optimum is -14, at (3, 1).</summary>
    public const string Shop = """
        NAME          SHOP
        ROWS
         N  PROFIT
         L  WOOD
         L  HOURS
        COLUMNS
            CHAIR     PROFIT              -3   WOOD                 1
            CHAIR     HOURS                1
            TABLE     PROFIT              -5   WOOD                 1
            TABLE     HOURS                3
        RHS
            LIMIT     WOOD                 4   HOURS                6
        ENDATA

        """;

    public const string EverySection = """
        * All that MPS can say.
        NAME          ALL
        OBJSENSE
            MAX
        OBJNAME
            GAIN
        ROWS
         E  EQ
         N  GAIN
         G  GE
         L  LE
        COLUMNS
            A         GAIN               1.5   EQ                   1
            M1        'MARKER'                 'INTORG'
            B         GE                   2   LE                  -3
            M2        'MARKER'                 'INTEND'
            C         LE                 0.1
        RHS
            RHS       EQ                   4   GE                   5
            RHS       LE                   6   GAIN                 7
        RANGES
            RNG       EQ                  -2   LE                 0.3
        BOUNDS
         FR BND       A
         UP BND       B                    9
         LO BND       C                   -1
        QUADOBJ
            A         A                   -2   B                  0.5
        CSECTION      K                  0.0   RQUAD
            C
            A
            B
        ENDATA

        """;

    /// <summary>Replaces text that must be there.</summary>
    public static string With(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }
}
