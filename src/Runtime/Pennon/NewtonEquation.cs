using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Sparse;
using SdpToolkit.Modeling;
using SdpToolkit.Newton;
using SdpToolkit.Solving;

namespace SdpToolkit.Pennon;

/// <summary>
/// Solves with F's Hessian. Where a factorization costs as much as many products, it runs conjugate gradients,
/// preconditioned by the diagonal. Once they have used up the price of a factorization it makes one, and keeps that as
/// the preconditioner. Prices are counts of operations, so the choice is the same on every machine.
/// </summary>
internal sealed class NewtonEquation : IPreconditionedSystem
{
    /// <summary>Conjugate gradients are tried where a factorization costs at least this many products.</summary>
    private const double FewestProducts = 100;

    /// <summary>A Newton step solves twice, so each solve may spend this part of a factorization's price.</summary>
    private const double BudgetShare = 0.5;

    /// <summary>A system that takes more is never factorized, if it can be avoided.</summary>
    private const long LargestBytes = 4L << 30;

    /// <summary>To save memory, so many solves in a row may miss their tolerance before the Hessian is formed after all.</summary>
    private const int MostMisses = 6;
    private const int MostProducts = 5000;

    private const double LeastRegularization = 1e-14;
    private const double LargestRegularization = 1e-11;
    private const int MostRefinements = 40;
    private const double SparseEntryOperations = 64;

    private readonly AugmentedLagrangian _lagrangian;
    private readonly NewtonSystem _system;
    private readonly ConjugateGradients _iteration;
    private readonly double[] _diagonal;
    private readonly double _productOperations;
    private readonly double _factorOperations;
    private readonly bool _savesMemory;
    private SolveContext _context = null!;
    private Gauge _gauge = null!;
    private bool _hasFactor;
    private bool _isFactorCurrent;
    private int _misses;
    private int _directSteps;
    private int _nextDirectSteps;
    private double _lastShift;

    public NewtonEquation(AugmentedLagrangian lagrangian, SolverOptions options, Team team)
    {
        ProblemData problem = lagrangian.Problem;
        var blocks = lagrangian.Matrices.Blocks;
        var structure = new NewtonStructure(problem.Hessian, problem.Rows, new bool[problem.Rows.RowCount], Array.ConvertAll(blocks, block => block.Variables))
        {
            IsBounded = NewtonStructure.FindBounded(problem),
        };
        (_lagrangian, _system) = (lagrangian, new NewtonSystem(structure, options.HessianDensity, team));
        (_iteration, _diagonal) = (new ConjugateGradients(problem.VariableCount), new double[problem.VariableCount]);

        double entries = problem.VariableCount + problem.Hessian.Values.Length + problem.Rows.Values.Length;
        _productOperations = blocks.Sum(block => block.Schur.ProductOperations) + (SparseEntryOperations * 2 * entries);
        _factorOperations = _system.FactorOperations + blocks.Sum(block => block.Schur.AssemblyOperations);
        _savesMemory = (options.Preference == Preference.Memory && _system.IsDense) || _system.Bytes > LargestBytes;
        CanIterate = !problem.HasBilinearTerms && (_savesMemory || ProductsPerFactorization >= FewestProducts);
    }

    public bool IsDense => _system.IsDense;

    public bool CanIterate { get; }

    /// <summary>The memory that no run can do without.</summary>
    public long RequiredBytes => CanIterate ? 0 : _system.Bytes;

    /// <summary>The multiple of I that the latest factorization needed to be positive definite.</summary>
    public double Shift { get; private set; }

    public bool HasFactorized => _isFactorCurrent;

    public int Products { get; private set; }

    /// <summary>Once there is a factor, each product comes with two triangular solves, which memory limits.</summary>
    private double ProductsPerFactorization => _factorOperations / (_productOperations + (_hasFactor ? 8 * _system.SolveOperations : 0));

    bool IPreconditionedSystem.ShouldStop => _context.Interrupted is not null;

    public void Start(SolveContext context, Gauge gauge) =>
        (_context, _gauge, _hasFactor, _misses, _directSteps, _nextDirectSteps, _lastShift) = (context, gauge, false, 0, 0, 1, 0);

    /// <summary>Takes the Hessian at the current point and estimates. It fails on overflow.</summary>
    public bool Prepare()
    {
        _lagrangian.UpdateWeights();
        (_isFactorCurrent, Shift, Products) = (false, 0, 0);
        if (!CanIterate || !_context.IsConvex || _directSteps-- > 0)
        {
            return Factor();
        }

        if (!_hasFactor)
        {
            UpdateDiagonal();
        }

        return true;
    }

    /// <summary>Solves, at least until the residual's <see cref="Size"/> is within the tolerance. It fails on overflow.</summary>
    public bool Solve(double[] rightSide, double[] solution, double tolerance)
    {
        if (!_isFactorCurrent)
        {
            if (Iterate(rightSide, solution, tolerance))
            {
                _nextDirectSteps = 1;
                return double.IsFinite(Vectors.MaxAbs(solution));
            }

            // If even a recent factor did not help, wait ever longer before the next try.
            (_directSteps, _nextDirectSteps) = _hasFactor ? (_nextDirectSteps, 2 * _nextDirectSteps) : (0, 1);
            if (!Factor())
            {
                return false;
            }
        }

        SolveWithFactor(rightSide, solution, tolerance);
        return double.IsFinite(Vectors.MaxAbs(solution));
    }

    /// <inheritdoc cref="Gauge.Harm"/>
    public double Size(double[] residual) => _gauge.Harm(residual);

    void IPreconditionedSystem.Multiply(double[] v, double[] product)
    {
        using var timing = _context.Timers.Measure(Phase.Hessian);
        _context.Counters.HessianProducts++;
        Products++;
        (ProblemData problem, double[] weights) = (_lagrangian.Problem, _lagrangian.Weights);
        Vectors.MultiplyEntries(1, weights.AsSpan(0, v.Length), v, 0, product);
        problem.Hessian.AddSymmetricProduct(v, product);
        for (int row = 0; row < problem.Rows.RowCount; row++)
        {
            problem.Rows.AddRow(row, weights[v.Length + row] * problem.Rows.RowDot(row, v), product);
        }

        _lagrangian.Matrices.AddHessianProduct(v, product);
    }

    void IPreconditionedSystem.Precondition(double[] v)
    {
        if (_hasFactor)
        {
            _system.Solve(v);
            return;
        }

        for (int j = 0; j < v.Length; j++)
        {
            v[j] /= _diagonal[j] > 0 ? _diagonal[j] : 1;
        }
    }

    /// <summary>Runs conjugate gradients, and tells whether to use their result.</summary>
    private bool Iterate(double[] rightSide, double[] solution, double tolerance)
    {
        bool avoidsFactor = _savesMemory && !_hasFactor;
        double budget = avoidsFactor ? Math.Min((20.0 * solution.Length) + 200, MostProducts) : BudgetShare * ProductsPerFactorization;
        _misses = _iteration.Solve(this, rightSide, solution, tolerance, (int)Math.Min(budget, MostProducts)) ? 0 : _misses + 1;
        return _misses <= (avoidsFactor ? MostMisses : 0) || _system.Bytes > LargestBytes || _context.Interrupted is not null;
    }

    private void SolveWithFactor(double[] rightSide, double[] solution, double tolerance)
    {
        // Rows that the system keeps apart cost digits, which a few steps of conjugate gradients win back.
        if (_context.IsConvex && !(_system.IsDense && _lagrangian.HasMatrices))
        {
            _iteration.Solve(this, rightSide, solution, 0.01 * tolerance, MostRefinements);
            if (Vectors.MaxAbs(solution) > 0)
            {
                return;
            }
        }

        rightSide.CopyTo(solution, 0);
        _system.Solve(solution);
    }

    private void UpdateDiagonal()
    {
        (SparseMatrix hessian, SparseMatrix rows, double[] weights) = (_lagrangian.Problem.Hessian, _lagrangian.Problem.Rows, _lagrangian.Weights);
        for (int j = 0; j < _diagonal.Length; j++)
        {
            int first = hessian.Starts[j];
            _diagonal[j] = weights[j] + (first < hessian.Starts[j + 1] && hessian.Indices[first] == j ? hessian.Values[first] : 0);
        }

        for (int row = 0; row < rows.RowCount; row++)
        {
            for (int k = rows.Starts[row]; k < rows.Starts[row + 1]; k++)
            {
                _diagonal[rows.Indices[k]] += weights[_diagonal.Length + row] * rows.Values[k] * rows.Values[k];
            }
        }

        _lagrangian.Matrices.AddHessianDiagonal(_diagonal);
    }

    private bool Factor()
    {
        Assemble();
        using var timing = _context.Timers.Measure(Phase.SystemFactorization);
        _context.Counters.Factorizations++;
        return _hasFactor = _isFactorCurrent = _context.IsConvex ? Regularize() : CorrectInertia();
    }

    private void Assemble()
    {
        using var timing = _context.Timers.Measure(Phase.Hessian);
        _context.Counters.HessianEvaluations++;
        (ProblemData problem, double[] weights) = (_lagrangian.Problem, _lagrangian.Weights);
        _system.Clear();
        _system.AddHessian(problem.Hessian);
        _system.SetRows(problem.Rows, weights.AsSpan(problem.VariableCount));
        for (int j = 0; j < problem.VariableCount; j++)
        {
            _system.AddDiagonal(j, weights[j]);
        }

        _lagrangian.Matrices.AddHessian(_system);
    }

    /// <summary>
    /// Rounding makes the Hessian singular where the optimum is not unique or not attained. Then its diagonal is raised by
    /// the least part, to within a factor of ten, that leaves every pivot above the noise.
    /// </summary>
    private bool Regularize()
    {
        for (double added = 0, part = _lastShift < 2 * LeastRegularization ? 0 : _lastShift / 10; ; part = Math.Max(10 * part, LeastRegularization))
        {
            if (part > 0 && added == 0)
            {
                UpdateDiagonal();
            }

            for (int j = 0; j < _diagonal.Length && part > 0; j++)
            {
                _system.AddDiagonal(j, (part - added) * _diagonal[j]);
            }

            _lastShift = added = part;
            bool isFinite = _system.Factor(0, PivotPolicy.Regularize);
            if ((isFinite && _system.RegularizedCount == 0) || part >= (isFinite ? LargestRegularization : 1))
            {
                return isFinite;
            }

            _context.Counters.Factorizations++;
        }
    }

    /// <summary>Adds the least multiple of I, to within a factor of four, that makes the Hessian positive definite.</summary>
    private bool CorrectInertia()
    {
        for (Shift = 0; !_system.Factor(Shift, PivotPolicy.CheckInertia); _context.Counters.Factorizations++)
        {
            Shift = Shift > 0 ? 4 * Shift : Math.Max(_lastShift / 16, 1e-10);
            if (Shift > 1e40)
            {
                return false;
            }
        }

        _lastShift = Shift > 0 ? Shift : _lastShift;
        return true;
    }
}
