using SdpToolkit.LinearAlgebra;
using SdpToolkit.LinearAlgebra.Sparse;

namespace SdpToolkit.Tests.LinearAlgebra.Sparse;

public class OrderingTests
{
    [Fact]
    public void Parents_and_counts_equal_those_of_an_explicit_elimination()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            int size = random.Next(1, 60);
            SparseMatrix upper = Compressed.From(Compressed.Random(random, size, size, 0.3 * Math.Pow(random.NextDouble(), 2)).UpperTriangle());
            var graph = new SparseGraph(upper.Starts, upper.Indices);
            var tree = new EliminationTree(graph);

            Assert.Equal(Enumerable.Range(0, size), tree.Order.Order());
            SortedSet<int>[] below = [.. tree.Order.Select((node, column) =>
                new SortedSet<int>(graph.Neighbours(node).ToArray().Select(other => tree.Position[other]).Where(row => row > column)))];
            for (int column = 0; column < size; column++)
            {
                Assert.Equal(below[column].Count + 1, tree.ColumnCounts[column]);
                Assert.Equal(below[column].DefaultIfEmpty(EliminationTree.None).First(), tree.Parent[column]);
                below.ElementAtOrDefault(tree.Parent[column])?.UnionWith(below[column].Skip(1));
            }
        }
    }

    [Fact]
    public void A_node_follows_its_neighbours_of_earlier_stages()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            SparseGraph graph = Graph(50, node => Enumerable.Range(0, node).Where(_ => random.Next(2 + (seed / 4)) == 0));
            int[] stages = [.. Enumerable.Range(0, 50).Select(_ => random.Next(3))];
            int[] position = EliminationTree.Invert(MinimumDegree.Order(graph, stages));

            Assert.All(Enumerable.Range(0, 50), node =>
                Assert.DoesNotContain(graph.Neighbours(node).ToArray(), other => stages[other] < stages[node] && position[other] > position[node]));
        }
    }

    [Fact]
    public void A_tree_with_a_dense_node_has_no_fill()
    {
        const int Size = 5000;
        var random = new Random(1);
        SparseGraph graph = Graph(Size, node => node < 2 ? Enumerable.Range(0, node) : [0, random.Next(1, node)]);

        Assert.Equal(Size + graph.EdgeCount, new EliminationTree(graph).NonzeroCount);
    }

    [Fact]
    public void A_grid_fills_far_less_than_its_band()
    {
        const int Side = 100;
        SparseGraph graph = Graph(Side * Side, node => new[] { node - Side, node % Side > 0 ? node - 1 : -1 }.Where(other => other >= 0));

        Assert.True(new EliminationTree(graph).NonzeroCount < Side * Side * Side / 4);
    }

    private static SparseGraph Graph(int size, Func<int, IEnumerable<int>> earlierNeighbours)
    {
        SparseMatrix lower = Compressed.FromRows(size, Enumerable.Range(0, size).Select(node => earlierNeighbours(node).Select(other => (other, 1.0))));
        return new SparseGraph(lower.Starts, lower.Indices);
    }
}
