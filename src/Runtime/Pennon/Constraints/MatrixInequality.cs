using System.Runtime.CompilerServices;
using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Kernels;
using SdpToolkit.Modeling;
using SdpToolkit.Newton;
using SdpToolkit.Newton.Blocks;

namespace SdpToolkit.Pennon.Constraints;

/// <summary>
/// The term &lt;U, P^2 Z - P I&gt; of one block, where Z = S^-1 and S = A(x) + P I. The multiplier is held as U = G' G and
/// its estimate as X = R' R. The next multiplier P^2 Z U Z then has the factor P G Z, and Newton's method works on
/// R S = P G. That equation is only bilinear, and X is positive semidefinite after a step of any length.
/// G, R and the steps of R are stored in strips of rows, since each row's step depends on that row alone.
/// </summary>
internal sealed class MatrixInequality
{
    private readonly Penalty _penalty;
    private readonly Linearization? _linearization;
    private readonly BlockMap _map;
    private readonly SlackFactor _slack;
    private readonly Combination _sum;
    private readonly StripLayout _layout;
    private readonly StripSweep _sweep;
    private MatrixView _multiplierFactor;
    private MatrixView _estimateFactor;
    private MatrixView _estimate;
    private MatrixView _predicted;
    private MatrixView _step;
    private MatrixView _scratch;

    public MatrixInequality(MatrixBlock block, Penalty penalty)
    {
        _penalty = penalty;
        _linearization = block.IsBilinear ? new Linearization(block) : null;
        _map = new BlockMap(_linearization?.Derivatives ?? block, findRankOne: _linearization is null);
        (_slack, _sum, Schur) = (SlackFactor.For(_map), new Combination(_map), new SchurComplement(_map));
        _layout = new StripLayout(Size, IsSparse ? 1 : 2);
        (_sweep, Local) = (new StripSweep(_map, _layout), new double[Variables.Length]);
    }

    public int Size => _map.Size;

    public int[] Variables => _map.Variables;

    public bool IsSparse => _slack is SparseSlackFactor;

    public SchurComplement Schur { get; }

    /// <summary>The cost of applying a step to the estimate, in the operations that a dense kernel makes in that time.</summary>
    public double StepOperations => _slack.SolveOperations + _map.ProductOperations + (16.0 * _map.Block.Values.Length) + 2e3;

    /// <summary>The result of the latest call that gives a number for each of the block's variables.</summary>
    public double[] Local { get; }

    /// <summary>The result of the latest call that gives one number.</summary>
    public double Scalar { get; private set; }

    /// <summary>X, as of the latest <see cref="Measure"/>.</summary>
    public MatrixView Estimate => _estimate;

    public double Trace { get; private set; }

    /// <summary>Takes new values, or fails if the block must be built anew for them.</summary>
    public bool TryLoad(MatrixBlock block)
    {
        _linearization?.Source = block;
        return _linearization is not null || _map.TryUpdate(block);
    }

    public void Allocate()
    {
        if (_estimate.Rows == 0)
        {
            (_multiplierFactor, _estimateFactor, _estimate) = (MatrixView.Aligned(Size), MatrixView.Aligned(Size), MatrixView.Aligned(Size));
            (_predicted, _step, _scratch) = (MatrixView.Aligned(Size), MatrixView.Aligned(Size), MatrixView.Aligned(Size));
        }
    }

    /// <summary>The multiple of I that is the first multiplier where none is given: d max (1 + |c_i|) / (1 + ||A_i||).</summary>
    [MethodImpl(Compile.Hot)]
    public double AutomaticMultiplier(double[] cost)
    {
        MatrixBlock block = _map.Block;
        double largest = 0;
        for (int term = block.TermCount - Variables.Length; term < block.TermCount; term++)
        {
            double squares = 0;
            for (int entry = block.Starts[term]; entry < block.Starts[term + 1]; entry++)
            {
                squares += (block.Rows[entry] == block.Columns[entry] ? 1 : 2) * block.Values[entry] * block.Values[entry];
            }

            largest = Math.Max(largest, (1 + Math.Abs(cost[block.First[term]])) / (1 + Math.Sqrt(squares)));
        }

        return Size * largest;
    }

    public void StartWithIdentity(double multiple)
    {
        _multiplierFactor.Span.Clear();
        for (int strip = 0, top = 0; strip < _layout.Count; strip++)
        {
            MatrixView rows = _layout.Strip(_multiplierFactor, strip);
            for (int i = 0; i < rows.Rows; i++)
            {
                rows[i, top++] = Math.Sqrt(multiple);
            }
        }

        _multiplierFactor.CopyTo(_estimateFactor);
    }

    /// <summary>Starts with U = <see cref="Estimate"/> + lift * I, or a larger lift if that is not positive definite.</summary>
    public void StartWithEstimate(Team team, double lift)
    {
        for (bool isDefinite = false; !isDefinite && double.IsFinite(lift); lift *= 4)
        {
            _scratch.Span.Clear();
            for (int j = 0; j < Size; j++)
            {
                _estimate.Column(j)[j..].CopyTo(_scratch.Column(j)[j..]);
                _scratch[j, j] += lift;
            }

            isDefinite = Cholesky.Factor(team, _scratch);
        }

        _layout.StoreTransposed(team, _scratch, _multiplierFactor);
        _multiplierFactor.CopyTo(_estimateFactor);
    }

    /// <summary>
    /// Adds lift * I to U. The new G is the triangle of the QR decomposition of G stacked on sqrt(lift) I, and R is
    /// turned by the same Q, so that the rows of the two still match.
    /// </summary>
    public void Lift(Team team, double lift)
    {
        _scratch.Span.Clear();
        _layout.LoadTransposed(team, _multiplierFactor, _predicted);
        Dense.RankUpdate(team, 1, _predicted, 0, _scratch);
        for (int i = 0; i < Size; i++)
        {
            _scratch[i, i] += lift;
        }

        if (Cholesky.Factor(team, _scratch))
        {
            // G's storage is free for R' until the new G is stored.
            _layout.LoadTransposed(team, _estimateFactor, _multiplierFactor);
            Dense.Multiply(team, 1, _multiplierFactor, _predicted.Transposed, 0, _step);
            Entrywise.Combine(team, 1, _step, lift * _penalty.Value, _slack.Inverse(team), _step);
            Triangular.SolveRight(team, _scratch.Lower.Transposed, _step);
            _layout.StoreTransposed(team, _step, _estimateFactor);
            _layout.StoreTransposed(team, _scratch, _multiplierFactor);
        }
    }

    public void Stiffen(Team team, double factor) => Entrywise.Combine(team, Math.Sqrt(factor), _multiplierFactor, 0, _multiplierFactor, _multiplierFactor);

    /// <summary>Overwrites <see cref="Estimate"/> with U.</summary>
    public void RecallMultiplier(Team team) => Square(team, _multiplierFactor);

    /// <summary>Gives 1 inside the penalty's domain and 0 outside.</summary>
    public void Move(Team team, double[] x)
    {
        _linearization?.MoveTo(x, 0.5);
        _sum.Set(x, _penalty.Value);
        Scalar = _slack.Factor(team, _sum) ? 1 : 0;
        _linearization?.MoveTo(x, 1);
    }

    /// <summary>Gives the term's value, which is &lt;G, P G Z - G&gt; P.</summary>
    public void Evaluate(Team team)
    {
        double penalty = _penalty.Value;
        BeginSweep(team);
        _sweep.Run(team, this, static (block, team, strip, _) => block._slack.SolveRight(team, block.Strip(block._multiplierFactor, strip), block.Strip(block._step, strip)));
        Entrywise.Combine(team, penalty, _step, -1, _multiplierFactor, _scratch);
        Scalar = penalty * Vectors.Dot(_multiplierFactor.Span, _scratch.Span);
    }

    public void Synchronize(Team team) => Entrywise.Combine(team, _penalty.Value, _step, 0, _step, _estimateFactor);

    /// <summary>Gives the forces and &lt;A(x), X&gt;.</summary>
    [MethodImpl(Compile.Hot)]
    public void Measure(Team team, double[] x)
    {
        Square(team, _estimateFactor);
        Transposes.Mirror(team, _estimate);
        _map.Adjoint(team, _estimate, Local);
        (Scalar, Trace) = (-_map.ConstantProduct(_estimate) - (_linearization?.Measure(_estimate, x) ?? 0), 0);
        for (int index = 0; index < Local.Length; index++)
        {
            Scalar += x[Variables[index]] * Local[index];
        }

        for (int i = 0; i < Size; i++)
        {
            Trace += _estimate[i, i];
        }
    }

    /// <summary>Gives minus the lowest eigenvalue of A(x), from the largest one of Z.</summary>
    public void MeasureViolation(Team team)
    {
        double lowest;
        if (Size <= 16)
        {
            Vectors.Scale(-1, _slack.Inverse(team).Span, _scratch.Span);
            lowest = Spectrum.Smallest(team, _scratch);
        }
        else
        {
            lowest = Lanczos.Smallest(team, new NegatedInverse(team, _slack, Size), 1e-3, -1 / _penalty.Value).Value;
        }

        Scalar = _penalty.Value + (1 / lowest);
    }

    /// <summary>Adds 2 &lt;A_i, Z A_j X&gt;, and the curvature of the bilinear terms.</summary>
    public void AddHessian(Team team, NewtonSystem system, int clique)
    {
        SchurTarget target = Schur.Open(system);
        Schur.AddTo(team, 2, _slack.Inverse(team), _estimate, target);
        _linearization?.AddCurvature(target);
        Schur.Close(system, clique);
    }

    /// <summary>Gives half the Hessian's product with a vector.</summary>
    public void Multiply(Team team, double[] v) => Schur.Multiply(team, _slack.Inverse(team), _estimate, v, Local);

    /// <summary>Gives an estimate of half the Hessian's diagonal.</summary>
    public void EstimateDiagonal(Team team) => Schur.EstimateDiagonal(team, _slack.Inverse(team), _estimate, Local);

    /// <summary>Prepares the step dR = Y - R dS Z with Y = P G Z - R, and gives the change of the forces for dS = dP I.</summary>
    public void Predict(Team team)
    {
        PatternSums sums = BeginSweep(team);
        if (_penalty.Value != _penalty.Target)
        {
            sums.Add(team, 2 * (_penalty.Value - _penalty.Target), _slack.Inverse(team), _estimate);
        }

        _sweep.Run(team, this, static (block, team, strip, part) => block.PredictStrip(team, strip, part));
        _sweep.Contract(team, Local);
    }

    /// <summary>Finds dR, and gives the length at which S becomes singular.</summary>
    public void Follow(Team team, double[] step, double limit)
    {
        _sum.Set(step, _penalty.Target - _penalty.Value);
        _sum.PrepareProducts(team);
        BeginSweep(team);
        _sweep.Run(team, this, static (block, team, strip, part) => block.FollowStrip(team, strip, part));
        Scalar = _slack.StepBound(team, _sum, limit);
    }

    /// <summary>Gives the forces' share of the terms dR' dR and dR dS, which the linearization dropped.</summary>
    public void FindError(Team team)
    {
        _sum.PrepareProducts(team);
        BeginSweep(team);
        _sweep.Run(team, this, static (block, team, strip, part) => block.FindStripError(team, strip, part));
        _sweep.Contract(team, Local);
    }

    public void Correct(Team team, double weight) => Entrywise.Combine(team, 1, _predicted, -weight, _step, _predicted);

    public void Advance(Team team, double length) => Entrywise.Combine(team, 1, _estimateFactor, length, _step, _estimateFactor);

    public void UpdateMultiplier(Team team, double restriction) =>
        Entrywise.Combine(team, restriction, _multiplierFactor, 1 - restriction, _estimateFactor, _multiplierFactor);

    [MethodImpl(Compile.Inline)]
    private MatrixView Strip(in MatrixView stored, int strip) => _layout.Strip(stored, strip);

    [MethodImpl(Compile.Hot)]
    private PatternSums BeginSweep(Team team)
    {
        if (!IsSparse)
        {
            _slack.Inverse(team);
        }

        return _sweep.Begin(team, StepOperations);
    }

    /// <summary>The lower triangle of <see cref="Estimate"/> becomes F' F.</summary>
    [MethodImpl(Compile.Hot)]
    private void Square(Team team, in MatrixView factor)
    {
        _layout.LoadTransposed(team, factor, _scratch);
        Dense.RankUpdate(team, 1, _scratch, 0, _estimate);
    }

    [MethodImpl(Compile.Hot)]
    private void PredictStrip(Team team, int strip, StripSweep.Part part)
    {
        MatrixView estimate = Strip(_estimateFactor, strip), predicted = Strip(_predicted, strip);
        _slack.SolveRight(team, Strip(_multiplierFactor, strip), predicted);
        Vectors.Axpby(-1, estimate.Span, _penalty.Target, predicted.Span);
        part.Sums.Add(team, 2, predicted, estimate);
    }

    [MethodImpl(Compile.Hot)]
    private void FollowStrip(Team team, int strip, StripSweep.Part part)
    {
        MatrixView step = Strip(_step, strip), product = part.Like(step);
        _sum.MultiplyRight(team, Strip(_estimateFactor, strip), product);
        _slack.SolveRight(team, product, step);
        Vectors.Axpby(1, Strip(_predicted, strip).Span, -1, step.Span);
    }

    [MethodImpl(Compile.Hot)]
    private void FindStripError(Team team, int strip, StripSweep.Part part)
    {
        MatrixView step = Strip(_step, strip), product = part.Like(step);
        part.Sums.Add(team, 1, step, step);
        _sum.MultiplyRight(team, step, product);
        _slack.SolveRight(team, product, step);
        part.Sums.Add(team, -2, step, Strip(_estimateFactor, strip));
    }

    private readonly struct NegatedInverse(Team team, SlackFactor slack, int size) : ISymmetricOperator
    {
        public int Size => size;

        public void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            slack.Solve(team, x, y);
            Vectors.Scale(-1, y);
        }
    }
}
