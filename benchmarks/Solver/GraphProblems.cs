namespace SdpToolkit.Benchmarks;

/// <summary>Semidefinite relaxations on a graph, with J the matrix of ones and L the Laplacian.</summary>
internal enum GraphProblem
{
    /// <summary>Lovasz's number: minimize t subject to t I + sum x_e E_e - J >= 0.</summary>
    Theta,

    /// <summary>Minimize sum x_i subject to Diag(x) - L / 4 >= 0.</summary>
    MaxCut,

    /// <summary>Bisection: minimize sum x_i subject to Diag(x) + t J + L / 4 >= 0.</summary>
    Partition,
}

/// <summary>Writes sparse SDPA files for seeded random graphs.</summary>
internal static class GraphProblems
{
    private static readonly (GraphProblem Family, int Vertices, int Edges)[] Suite =
    [
        (GraphProblem.Theta, 100, 500),
        (GraphProblem.Theta, 200, 2000),
        (GraphProblem.MaxCut, 250, 1250),
        (GraphProblem.MaxCut, 800, 1600),
        (GraphProblem.Partition, 120, 600),
        (GraphProblem.Partition, 400, 2000),
    ];

    public static string[] WriteSuite(string folder) => Array.ConvertAll(Suite, problem =>
    {
        string path = Path.Combine(folder, $"{problem.Family}-{problem.Vertices}-{problem.Edges}.dat-s");
        Write(problem.Family, problem.Vertices, problem.Edges, path);
        return path;
    });

    public static void Write(GraphProblem family, int vertices, int edgeCount, string path)
    {
        (int, int)[] edges = RandomEdges(vertices, edgeCount);
        (int, int)[] diagonal = [.. Enumerable.Range(1, vertices).Select(i => (i, i))];
        IEnumerable<(int, int)> all = Enumerable.Range(1, vertices).SelectMany(i => Enumerable.Range(i, vertices - i + 1).Select(j => (i, j)));
        IEnumerable<Term> vertexTerms = diagonal.Select(entry => Ones(1, [entry]));
        Term[] terms = family switch
        {
            GraphProblem.Theta => [Ones(0, all), Ones(1, diagonal), .. edges.Select(edge => Ones(0, [edge]))],
            GraphProblem.MaxCut => [Laplacian(0.25, edges), .. vertexTerms],
            _ => [Laplacian(-0.25, edges), Ones(0, all), .. vertexTerms],
        };

        using var writer = new StreamWriter(path);
        writer.WriteLine($"{terms.Length - 1}\n1\n{vertices}\n{string.Join(' ', terms[1..].Select(term => term.Cost))}");
        for (int matrix = 0; matrix < terms.Length; matrix++)
        {
            foreach ((int row, int column, double value) in terms[matrix].Entries)
            {
                writer.WriteLine($"{matrix} 1 {row} {column} {value}");
            }
        }
    }

    private static (int, int)[] RandomEdges(int vertices, int count)
    {
        if (count > vertices * (vertices - 1L) / 2)
        {
            throw new ArgumentException($"A graph with {vertices} vertices cannot have {count} edges.");
        }

        var random = new Random(1);
        SortedSet<(int, int)> edges = [];
        while (edges.Count < count)
        {
            (int i, int j) = (random.Next(1, vertices + 1), random.Next(1, vertices + 1));
            if (i < j)
            {
                edges.Add((i, j));
            }
        }

        return [.. edges];
    }

    private static Term Ones(double cost, IEnumerable<(int Row, int Column)> places) => new(cost, places.Select(place => (place.Row, place.Column, 1.0)));

    private static Term Laplacian(double weight, (int From, int To)[] edges)
    {
        var degrees = edges.SelectMany(edge => new[] { edge.From, edge.To }).CountBy(vertex => vertex);
        return new(0, [.. degrees.Select(degree => (degree.Key, degree.Key, weight * degree.Value)), .. edges.Select(edge => (edge.From, edge.To, -weight))]);
    }

    private sealed record Term(double Cost, IEnumerable<(int, int, double)> Entries);
}
