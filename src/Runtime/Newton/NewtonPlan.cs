using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Sparse;

namespace SdpToolkit.Newton;

/// <summary>
/// One way to store a Newton system, with its price. A row is either condensed, by adding w b b' to the matrix,
/// or kept as a further unknown with the pivot -1 / w.
/// </summary>
internal sealed class NewtonPlan
{
    /// <summary>How much longer an operation takes in the sparse factorization than in the dense one.</summary>
    private const double SparseOverhead = 2;

    /// <summary>The time to gather, scatter and solve with one entry, in operations of the dense kernels.</summary>
    private const double EntryOverhead = 40;

    /// <summary>A clique beyond this size is priced without a look at its pattern, which alone could fill the memory.</summary>
    private const int LargeClique = 3000;

    private readonly NewtonStructure _structure;
    private LdlAnalysis? _analysis;

    private NewtonPlan(NewtonStructure structure, bool isDense, Func<int, bool> keeps)
    {
        _structure = structure;
        IsDense = isDense;
        KeptRows = [.. Enumerable.Range(0, structure.Rows.RowCount).Where(row => structure.IsEquality[row] || keeps(row))];
        CondensedRows = [.. Enumerable.Range(0, structure.Rows.RowCount).Except(KeptRows)];
        if (isDense)
        {
            FactorEntries = Triangle(Order);
            FactorOperations = Math.Pow(Order, 3) / 3;
            Bytes = (long)Math.Min(sizeof(double) * (double)Order * Order, long.MaxValue / 16);
        }
        else if (structure.Cliques.Any(clique => clique.Length > LargeClique))
        {
            FactorEntries = CliqueEntries(structure) + structure.Hessian.Indices.Length + structure.Rows.Indices.Length + Order;
            FactorOperations = structure.Cliques.Sum(clique => Math.Pow(clique.Length, 3) / 3);
            Bytes = (long)(36 * FactorEntries);
        }
        else
        {
            FactorEntries = Analysis.Tree.NonzeroCount;
            FactorOperations = Analysis.Tree.Operations;
            Bytes = Analysis.Bytes + (sizeof(double) * (long)Analysis.Indices.Length) + (long)(sizeof(int) * CliqueEntries(structure));
        }
    }

    public bool IsDense { get; }

    public int[] KeptRows { get; }

    public int[] CondensedRows { get; }

    /// <summary>The number of unknowns: the variables, then the kept rows.</summary>
    public int Order => _structure.VariableCount + KeptRows.Length;

    public long Bytes { get; }

    public double FactorEntries { get; }

    public double FactorOperations { get; }

    private double Cost =>
        ((IsDense ? 1 : SparseOverhead) * FactorOperations) + (EntryOverhead * (FactorEntries + CondensedEntries(_structure, CondensedRows)));

    private LdlAnalysis Analysis => _analysis ??= NewtonPattern.Analyse(_structure, KeptRows, CondensedRows);

    public static NewtonPlan Choose(NewtonStructure structure, HessianDensity density)
    {
        var dense = new NewtonPlan(structure, isDense: true, _ => false);
        if (density == HessianDensity.Dense || (density == HessianDensity.Auto && IsPlainlyDense(structure, dense)))
        {
            return dense;
        }

        NewtonPlan sparse = ChooseSparse(structure);
        return density == HessianDensity.Auto && dense.Cost <= sparse.Cost ? dense : sparse;
    }

    public INewtonMatrix Allocate(Team team)
    {
        bool[] isNegative = new bool[Order];
        isNegative.AsSpan(_structure.VariableCount).Fill(true);
        return IsDense
            ? new DenseNewtonMatrix(_structure.Cliques, isNegative, team)
            : new SparseNewtonMatrix(Analysis, _structure.Cliques, isNegative, team);
    }

    private static double Triangle(double order) => order * (order + 1) / 2;

    private static double CliqueEntries(NewtonStructure structure) => structure.Cliques.Sum(clique => Triangle(clique.Length));

    private static double CondensedEntries(NewtonStructure structure, IEnumerable<int> rows) =>
        rows.Sum(row => Triangle(structure.RowVariables(row).Length));

    /// <summary>Whether one clique is most of the work, or the cliques overlap so much that their maps outweigh the square.</summary>
    private static bool IsPlainlyDense(NewtonStructure structure, NewtonPlan dense) =>
        structure.Cliques.Any(clique => SparseOverhead * Math.Pow(clique.Length, 3) / 3 >= dense.FactorOperations)
        || CliqueEntries(structure) >= 4 * dense.FactorEntries;

    /// <summary>
    /// Without equalities, condensing every row gives a definite matrix, which is stable in any order, and so is worth
    /// some more work. Otherwise the ordering decides when each row is eliminated, and long ones come last.
    /// </summary>
    private static NewtonPlan ChooseSparse(NewtonStructure structure)
    {
        var augmented = new NewtonPlan(structure, isDense: false, _ => true);
        if (augmented.KeptRows.Length == 0 || structure.IsEquality.Contains(true)
            || CondensedEntries(structure, augmented.KeptRows) > 4 * augmented.FactorEntries)
        {
            return augmented;
        }

        var condensed = new NewtonPlan(structure, isDense: false, _ => false);
        return condensed.Cost <= 2 * augmented.Cost ? condensed : augmented;
    }
}
