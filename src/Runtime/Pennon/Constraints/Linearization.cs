using SdpToolkit.LinearAlgebra;
using SdpToolkit.Modeling;
using SdpToolkit.Newton.Blocks;

namespace SdpToolkit.Pennon.Constraints;

/// <summary>
/// The derivatives J_i(x) = A_i + sum x_j (Q_ij + Q_ji) of a bilinear block, as a linear block whose values follow x.
/// They also give the slack, since A(x) = sum x_i J_i(x / 2) - A_0.
/// </summary>
internal sealed class Linearization
{
    private readonly int[] _firstTargets;
    private readonly int[] _secondTargets;
    private readonly int[] _variables;
    private readonly double[] _products;

    public Linearization(MatrixBlock bilinear)
    {
        Source = bilinear;
        var collector = new TermCollector(bilinear.Size, isDiagonal: false);
        ForEachEntry((_, variable, row, column) => collector.Add(variable, MatrixBlock.None, row, column, 1));
        Derivatives = collector.ToBlock();
        _variables = Array.FindAll(Derivatives.First, variable => variable != MatrixBlock.None);
        (_firstTargets, _secondTargets) = (new int[bilinear.Values.Length], new int[bilinear.Values.Length]);
        _products = new double[bilinear.TermCount];

        Dictionary<(int, int, int), int> targets = [];
        for (int term = 0; term < Derivatives.TermCount; term++)
        {
            for (int entry = Derivatives.Starts[term]; entry < Derivatives.Starts[term + 1]; entry++)
            {
                targets[(Derivatives.First[term], Derivatives.Rows[entry], Derivatives.Columns[entry])] = entry;
            }
        }

        ForEachEntry((place, variable, row, column) => place.Targets[place.Entry] = targets[(variable, row, column)]);
    }

    public MatrixBlock Source { get; set; }

    /// <summary>Unlike other blocks, this one has its values rewritten.</summary>
    public MatrixBlock Derivatives { get; }

    /// <summary>Sets the derivatives to those at fraction * x.</summary>
    public void MoveTo(double[] x, double fraction)
    {
        Array.Clear(Derivatives.Values);
        for (int term = 0; term < Source.TermCount; term++)
        {
            int first = Source.First[term], second = Source.Second[term];
            for (int entry = Source.Starts[term]; entry < Source.Starts[term + 1]; entry++)
            {
                if (second == MatrixBlock.None)
                {
                    Derivatives.Values[_firstTargets[entry]] += Source.Values[entry];
                }
                else
                {
                    Derivatives.Values[_firstTargets[entry]] += fraction * x[second] * Source.Values[entry];
                    Derivatives.Values[_secondTargets[entry]] += fraction * x[first] * Source.Values[entry];
                }
            }
        }
    }

    /// <summary>Keeps each &lt;Q_ij, X&gt; for the Hessian, and returns their sum weighted by x_i x_j.</summary>
    public double Measure(in MatrixView estimate, double[] x)
    {
        double sum = 0;
        for (int term = 0; term < Source.TermCount; term++)
        {
            if (Source.Second[term] != MatrixBlock.None)
            {
                _products[term] = Source.Product(term, estimate.Span).Sum;
                sum += Source.Weight(term, x) * _products[term];
            }
        }

        return sum;
    }

    /// <summary>Adds -&lt;X, d2A / dx_i dx_j&gt;.</summary>
    public void AddCurvature(in SchurTarget target)
    {
        for (int term = 0; term < Source.TermCount; term++)
        {
            int first = Source.First[term], second = Source.Second[term];
            if (second != MatrixBlock.None)
            {
                target.Add(Array.BinarySearch(_variables, first), Array.BinarySearch(_variables, second), (first == second ? -2 : -1) * _products[term]);
            }
        }
    }

    /// <summary>Visits each entry once for each variable whose derivative it enters.</summary>
    private void ForEachEntry(Action<(int[] Targets, int Entry), int, int, int> visit)
    {
        for (int term = 0; term < Source.TermCount; term++)
        {
            for (int entry = Source.Starts[term]; entry < Source.Starts[term + 1]; entry++)
            {
                visit((_firstTargets, entry), Source.First[term], Source.Rows[entry], Source.Columns[entry]);
                if (Source.Second[term] != MatrixBlock.None)
                {
                    visit((_secondTargets, entry), Source.Second[term], Source.Rows[entry], Source.Columns[entry]);
                }
            }
        }
    }
}
