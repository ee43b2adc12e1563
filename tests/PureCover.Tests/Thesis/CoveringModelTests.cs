using PureCover.Mip;
using PureCover.Study;

namespace PureCover.Tests.Thesis;

public class CoveringModelTests
{
    private static readonly CoveringOptions AsPrinted = new() { Formulation = Formulation.Thesis };

    [Theory]
    [InlineData(Recipe.Penr, 1, "PENR", 5 * 20)]
    [InlineData(Recipe.Penr, 3, "PENRM", 5 * 20 * 3 + 2 * 3 * 2)]
    [InlineData(Recipe.Pmnr, 2, "PMNR", 5 * 20 * 2 + 2 * 2 * 1)]
    [InlineData(Recipe.Pmcs, 1, "PMCS", 7 * 20)]
    [InlineData(Recipe.Specs, 1, "SPECS", 7 * 20)]
    [InlineData(Recipe.Tdecs, 1, "TDECS", 5 * 20)]
    [InlineData(Recipe.Dpecs, 1, "DPECS", 5 * 20 * 5 + 4)]
    public void A_model_as_printed_has_the_binaries_of_the_thesis(Recipe recipe, int facilities, string name, int binaries)
    {
        Model model = ThesisProblems.Draw(recipe, 20, facilities: facilities).BuildModel(AsPrinted).Model;
        Assert.Equal((name, binaries), (model.Name, model.IntegerCount));
        Assert.Distinct(model.Variables.Select(variable => variable.Name));
        Assert.Distinct(model.Constraints.Select(row => row.Name));
    }

    [Theory]
    [InlineData(Recipe.Penr, ThesisCuts.Lemma2, "lemma2")]
    [InlineData(Recipe.Penr, ThesisCuts.Lemma3, "lemma3")]
    [InlineData(Recipe.Penr, ThesisCuts.Lemma4, "lemma4")]
    [InlineData(Recipe.Specs, ThesisCuts.Lemma7, "lemma7")]
    [InlineData(Recipe.Specs, ThesisCuts.Lemma8, "lemma8")]
    public void Each_cut_has_its_own_switch(Recipe recipe, ThesisCuts cut, string name)
    {
        CoveringProblem problem = ThesisProblems.Draw(recipe, 10, facilities: 2);
        foreach (Formulation formulation in Enum.GetValues<Formulation>())
        {
            IEnumerable<string> Lemmas(ThesisCuts cuts) =>
                problem.BuildModel(new CoveringOptions { Formulation = formulation, Cuts = cuts }).Model
                .Constraints.Select(row => row.Name.Split('_')[0])
                    .Where(symbol => symbol.StartsWith("lemma", StringComparison.Ordinal)).Distinct();
            Assert.Equal([name], Lemmas(cut));
            Assert.DoesNotContain(name, Lemmas(ThesisCuts.All & ~cut));
        }
    }

    [Fact]
    public void Lemma_4_stays_on_to_cover() => Assert.Contains(
        ThesisProblems.Draw(Recipe.Pmnr, 3, facilities: 2).BuildModel(
            AsPrinted with { Cuts = ThesisCuts.None }).Model.Constraints,
        row => row.Name == "lemma4_1");

    [Theory]
    [InlineData(Recipe.Pmcs)]
    [InlineData(Recipe.Specs)]
    [InlineData(Recipe.Penr)]
    [InlineData(Recipe.Pmnr)]
    [InlineData(Recipe.Dpecs)]
    [InlineData(Recipe.Tdecs)]
    public void A_built_model_reads_back_as_the_optimum(Recipe recipe)
    {
        CoveringProblem problem = ThesisProblems.Draw(recipe, 40, periods: 2);
        CoveringModel built = problem.BuildModel();
        SolveResult result = built.Solve();
        Assert.Equal(problem.Solve().Objective, result.Objective, 6);
        Assert.Equal(result.Objective,
            built.Read(result).Sum(p => p.Weight + (p.Periods is var (first, _) ? problem.RelocationCosts[first - 1] : 0)), 6);
    }

    [Theory]
    [InlineData(Formulation.Strong)]
    [InlineData(Formulation.Thesis)]
    public void A_row_of_the_callers_acts_as_a_smaller_region_would(Formulation formulation)
    {
        CoveringProblem problem = ThesisProblems.Example1;
        CoveringModel built = problem.BuildModel(new CoveringOptions { Formulation = formulation });
        built.Model.Add(built.Position()[0] + 0.5 * built.Size().Value.Width <= 7);
        Placement placement = Assert.Single(built.Read(built.Solve()));
        Assert.Equal(CoveringProblem.Avoid(problem.Points, problem.Facilities[0], Region.Box(0, 0, 7, 10)).Solve().Objective,
            placement.Weight);
        Assert.True(placement.Vertices.Max(corner => corner.X) <= 7 + 1e-5);
    }

    [Fact]
    public void A_point_can_be_made_to_be_covered()
    {
        CoveringModel built = ThesisProblems.Example4.BuildModel();
        built.Model.Add(built.Covered(8) >= 1);
        Assert.Contains(8, built.Read(built.Solve())[0].Covered);
    }

    [Fact]
    public void A_circle_has_no_model_to_hand_out() =>
        Assert.Throws<UnsupportedProblemException>(
            () => CoveringProblem.Cover(PointSet.Planar([0], [0]), Shape.Circle(1)).BuildModel());

    [Fact]
    public void A_model_past_the_limit_is_refused() => Assert.Contains("search", Assert.Throws<UnsupportedProblemException>(
        () => ThesisProblems.Draw(Recipe.Pmcs, 40_000).Solve(new CoveringOptions { Method = Method.Mip })).Message);
}
