namespace SdpToolkit.Formats;

/// <summary>The places in the matrices that inputs stand for. A zero there is only a default, and counts as data.</summary>
internal sealed class InputPlaces
{
    /// <summary>The row and column of a whole matrix.</summary>
    private const int Any = -1;

    private readonly Dictionary<(int Block, int Variable, int Row, int Column), Annotation> _owners = [];
    private readonly Dictionary<(int Block, int Variable), Annotation> _firstInMatrix = [];

    public InputPlaces(IEnumerable<Annotation> annotations)
    {
        foreach (Annotation annotation in annotations)
        {
            Claim(annotation);
        }
    }

    public bool Covers(int block, int variable, int row, int column) =>
        _owners.Count > 0 && (_owners.ContainsKey((block, variable, Any, Any)) || _owners.ContainsKey((block, variable, row, column)));

    /// <summary>Gives an input its places, or returns the earlier input that has one of them.</summary>
    public Annotation? Claim(Annotation input)
    {
        if (input.Kind is not (AnnotationKind.EntryParameter or AnnotationKind.MatrixParameter))
        {
            return null;
        }

        bool isWhole = input.Kind == AnnotationKind.MatrixParameter;
        var place = (input.Block, input.Variable, isWhole ? Any : input.Row, isWhole ? Any : input.Column);
        if (!_firstInMatrix.TryGetValue((input.Block, input.Variable), out Annotation? earlier))
        {
            _firstInMatrix.Add((input.Block, input.Variable), input);
        }
        else if (isWhole || earlier.Kind == AnnotationKind.MatrixParameter || _owners.TryGetValue(place, out earlier))
        {
            return earlier;
        }

        _owners.Add(place, input);
        return null;
    }
}
