using BenchmarkDotNet.Attributes;
using PureCover.IO;

namespace PureCover.Benchmarks;

/// <summary>Reading a million rows of CSV from disk, as a multiple of sorting a million doubles.</summary>
[MemoryDiagnoser]
public class CsvReadingBenchmarks
{
    private const int Rows = 1_000_000;
    private readonly double[] _numbers = new double[Rows], _sorted = new double[Rows];
    private string _path = "";

    /// <summary>How coordinates are written: to six decimals, or with all their digits.</summary>
    [Params("F6", "R")]
    public string Format { get; set; } = "";

    [GlobalSetup]
    public void WriteFile()
    {
        var random = new Random(1);
        for (int i = 0; i < Rows; i++)
            _numbers[i] = random.NextDouble();
        string Coordinate() => (10 * random.NextDouble()).ToString(Format, System.Globalization.CultureInfo.InvariantCulture);
        _path = Path.GetTempFileName();
        File.WriteAllLines(_path, Enumerable.Range(1, Rows)
            .Select(id => $"p{id},{Coordinate()},{Coordinate()},{random.Next(1000)}").Prepend("id,x,y,weight"));
    }

    [GlobalCleanup]
    public void DeleteFile() => File.Delete(_path);

    [Benchmark(Baseline = true)]
    public void Sort()
    {
        _numbers.CopyTo(_sorted, 0);
        Array.Sort(_sorted);
    }

    [Benchmark]
    public PointTable Read() => PointFile.Read(_path);
}
