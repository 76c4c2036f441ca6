using System.Globalization;
using System.Text;

namespace SdpToolkit.Tests;

internal static class Models
{
    /// <summary>The optimum is 30 at (1, 1).</summary>
    public const string TwoBlocks = """
        " Two variables, a diagonal block & a <2x2> block
        2
        2
        -2 2
        10 20
        0 1 1 1 1
        0 1 2 2 1.5
        0 2 1 1 3
        0 2 2 2 4
        1 1 1 1 1
        1 1 2 2 1
        2 1 2 2 1
        2 2 1 1 5
        2 2 1 2 2
        2 2 2 2 6

        """;

    public const string Annotated = """
        * @variable 1 First   The first <of two>
        * @variable 1..2 Both
        * @block 2 Stiffness
        * @parameter Cost objective 1..2
        * @parameter Floor entry 0 1 1 1   A bound & more
        * @parameter Target matrix 0 2
        * @parameter Gain matrix 2 2

        """ + TwoBlocks;

    public const string Dense = """
        1
        1
        2
        {1}
        { {0, -1}, {-1, 0} }
        { {1, 0}, {0, 1} }

        """;

    /// <summary>The optimum is -14 at (3, 1).</summary>
    public const string Shop = """
        * A workshop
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

    public const string EveryMpsSection = """
        NAME all
        OBJSENSE MAX
        ROWS
         N gain
         E x
         G status
        COLUMNS
         m 'MARKER' 'INTORG'
         x gain 1 x 0.1
         m 'MARKER' 'INTEND'
         a"\b<c> x -0.0 status 1e-300
         X status 3.0000000000000004
         *** gain 2
         ++ gain 3
        RHS
         r gain 7 x 2
        RANGES
         r status 4
        BOUNDS
         UP b x 9
         FR b X
        QUADOBJ
         x x -2
         x X 0.5
        CSECTION k 0 RQUAD
         x
         X
         ++
        ENDATA

        """;

    public static string WithLowerTriangle { get; } = TwoBlocks.Replace("2 2 1 2 2", "2 2 2 1 2");

    /// <summary>Values of every kind that the embedding tells apart.</summary>
    public static double RandomValue(Random random) => random.Next(6) switch
    {
        0 => random.Next(-3, 4),
        1 => Math.Round(random.NextDouble() * 200 - 100, random.Next(8)),
        2 => random.NextDouble(),
        3 => BitConverter.Int64BitsToDouble(random.NextInt64(0x7FF0_0000_0000_0000)),
        4 => random.NextInt64(1L << random.Next(28, 62)) * -1.0,
        _ => random.GetItems([-0.0, double.Epsilon, double.MaxValue, 1e22, 1e23, 1e-22, 1e15, 2147483648, 0.1 + 0.2], 1)[0],
    };

    public static string RandomSdpa(int variables, Random random)
    {
        var text = new StringBuilder($"* Größe \"\\ 𝑥\n* @variable 1 One\n* @parameter Cost objective 1..2\n{variables}\n2\n4 -3\n");
        text.AppendJoin(' ', Enumerable.Range(0, variables).Select(_ => Number(random))).Append('\n');
        for (int matrix = variables; matrix >= 0; matrix--)
        {
            int row = random.Next(1, 4);
            text.Append(CultureInfo.InvariantCulture, $"{matrix} 1 {row} {random.Next(row, 5)} {Number(random)}\n{matrix} 2 {row} {row} {Number(random)}\n");
        }

        return text.Append("*INTEGER\n*2\n*RANK1\n*1\n").ToString();
    }

    public static string RandomMps(int columns, Random random) =>
        $"NAME big\nROWS\n N cost\n{string.Concat(Enumerable.Range(0, columns).Select(i => $" G röw{i}\n"))}COLUMNS\n"
        + string.Concat(Enumerable.Range(0, columns).Select(j => $" col{j} cost {Number(random)} röw{random.Next(columns)} {Number(random)}\n"))
        + "ENDATA\n";

    private static string Number(Random random) => RandomValue(random).ToString("R", CultureInfo.InvariantCulture);
}
