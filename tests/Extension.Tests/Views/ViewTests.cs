namespace GofNotebooks.Tests;

public class ViewTests
{
    [Theory]
    [InlineData("test --data precipitation --null normal", nameof(OneSampleView))]
    [InlineData("twosample --data michelson --column speed --by experiment --groups 1,2", nameof(TwoSampleView))]
    [InlineData("twosample --data michelson --column speed --by experiment --groups 1,2 --paired", nameof(PairsView))]
    [InlineData("twosample --data michelson --column speed --by experiment", nameof(GroupsView))]
    public void Each_question_has_its_own_view(string line, string view) =>
        Assert.Equal(view, View.Of(Run.Line($"{line} --replicates 20")).GetType().Name);

    [Fact]
    public void Every_result_of_Core_is_named_where_views_are_chosen()
    {
        string source = File.ReadAllText(Path.Combine(Checkout.Root, "src", "Extension", "Views", "Results", "View.cs"));
        Type[] results = Array.FindAll(typeof(IResult).Assembly.GetTypes(), type => type.IsAssignableTo(typeof(IResult)));
        Assert.Contains(typeof(GoodnessOfFitResult), results);
        Assert.All(results, type => Assert.Matches($@"\b{type.Name}\b", source));
    }
}
