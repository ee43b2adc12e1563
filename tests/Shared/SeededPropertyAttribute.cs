using FsCheck.Xunit;

namespace PureCover.Testing;

/// <summary>An FsCheck property that draws the same cases on every run, unless PURECOVER_SEED names others.</summary>
internal sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute()
    {
        Replay = $"{Environment.GetEnvironmentVariable("PURECOVER_SEED") ?? "2009"},7919";
        QuietOnSuccess = true;

        // Left unset it reads as -1, which the fuzzer would hand to FsCheck as a run without end.
        MaxTest = 100;
    }
}
