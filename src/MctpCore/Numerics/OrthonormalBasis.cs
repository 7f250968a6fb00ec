namespace MctpCore.Numerics;

/// <summary>Gram and Schmidt's process, which passes over vectors that the earlier ones span.</summary>
/// <param name="weigh">Turns a vector into one whose dot product with another is their inner product.</param>
internal sealed class OrthonormalBasis(Func<double[], double[]> weigh)
{
    // Of a vector's squared length. Rounding leaves far less of one that is spanned.
    private const double LeastShareLeft = 1e-18;

    private readonly List<double[]> _vectors = [],
        _weighed = [];
    private readonly List<double> _images = [];

    public IReadOnlyList<double[]> Vectors => _vectors;

    /// <summary>Takes over the vector.</summary>
    /// <param name="image">A linear function's value at it, which is carried along to the basis.</param>
    /// <param name="scale">A squared length against which to judge what is left, if not the vector's own.</param>
    public bool TryAdd(double[] vector, double image, double? scale = null)
    {
        double before = scale ?? Spans.Dot(weigh(vector), vector);

        // A second pass removes what rounding leaves of the first.
        image -= Regress(vector);
        image -= Regress(vector);
        double left = Spans.Dot(weigh(vector), vector);
        if (!(left > LeastShareLeft * before))
        {
            return false;
        }

        double factor = 1 / Math.Sqrt(left);
        Spans.Scale(vector, factor);
        _vectors.Add(vector);
        _weighed.Add(weigh(vector));
        _images.Add(image * factor);
        return true;
    }

    /// <summary>Takes from a vector its projection on the basis.</summary>
    /// <returns>The image of that projection.</returns>
    public double Regress(double[] vector)
    {
        double image = 0;
        for (int i = 0; i < _vectors.Count; i++)
        {
            double along = Along(i, vector);
            Spans.AddScaled(vector, -along, _vectors[i]);
            image += along * _images[i];
        }

        return image;
    }

    /// <summary>A vector's inner product with one of the basis.</summary>
    public double Along(int index, double[] vector) => Spans.Dot(_weighed[index], vector);
}
