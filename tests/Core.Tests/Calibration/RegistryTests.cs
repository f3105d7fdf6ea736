using System.Reflection;
using GofNotebooks.Calibration;

namespace GofNotebooks.Tests;

/// <summary>Whatever the product adds must join the calibration study.</summary>
public class RegistryTests
{
    [Fact]
    public void Every_law_of_the_catalogue_is_studied() =>
        Assert.Empty(Catalogue.Names.Except(Subject.All.Select(subject => subject.Truth.Name)));

    [Fact]
    public void Every_way_to_make_a_sample_is_studied()
    {
        // Histogram is Binned with its edges in one list.
        IEnumerable<string> factories = typeof(Sample)
            .GetMethods(BindingFlags.Public | BindingFlags.Static)
            .Select(method => method.Name)
            .Except([nameof(Sample.Binned)]);
        Assert.Empty(factories.Except(Recording.All.Select(recording => recording.Factory)));
    }

    [Fact]
    public void Every_question_is_studied()
    {
        Cell[] cells = Array.FindAll(Cell.All, cell => cell is { Size: 200, Law.Name: "normal", Question.Measure: null });
        HashSet<Type> reached = [];
        foreach (Cell cell in cells)
        {
            try
            {
                reached.Add(cell.Question.Ask(cell, new Random(1)).Answer.Question.GetType());
            }
            catch (InputException e) when (Refusals.IsListed(e.Message)) { }
        }
        IEnumerable<Type> questions = typeof(Law)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Questions.Question)) && !type.IsAbstract);
        Assert.Empty(questions.Except(reached));
    }

    [Fact]
    public void The_quick_run_has_every_law_recording_and_question()
    {
        Cell[] quick = Study.Quick();
        Assert.Empty(Subject.All.Except(quick.Select(cell => cell.Law)));
        Assert.Empty(Recording.All.Except(quick.Where(cell => cell.Question.Name == "fit").Select(cell => cell.Recording)));
        Assert.Empty(Calibration.Question.All.Except(quick.Select(cell => cell.Question)));
    }

    [Fact]
    public void The_study_draws_from_the_laws_that_it_names() =>
        Assert.All(Subject.All, subject =>
        {
            const int Size = 20_000;
            double[] x = subject.Draw(new Random(1), Size);
            foreach (double point in new[] { 0.02, 0.2, 0.5, 0.8, 0.98 }.Select(subject.Truth.Quantile))
                Share(subject.Truth.Cdf(point), x.Count(value => value <= point) / (double)Size, Size, subject.Name);
        });

    [Theory]
    [InlineData(1.0, "Passed")]
    [InlineData(1.25, "Failed")]
    [InlineData(0.2, "Failed")]
    public void A_test_whose_null_is_false_fails_its_cell(double sd, string status)
    {
        var law = new Subject("normal", "normal(0, 1)", "normal(0, 1)", random => sd * Independent.Normal(random));
        var cell = new Cell(Calibration.Question.All[0], law, Recording.All[0], 30);
        Assert.Equal(status, $"{Trial.Run(cell, new Effort(100, 100, 0)).StatusOf(cell)}");
    }

    [Fact]
    public void A_journal_resumes_after_a_line_that_was_cut_short()
    {
        using var scratch = new Scratch();
        Cell[] cells = Cell.All[..2];
        Trial done = Trial.Run(cells[0], new Effort(5, 5, 0));
        new Journal(scratch["run.jsonl"]).Add(done);
        File.AppendAllText(scratch["run.jsonl"], $"\n{{\"Id\":\"{cells[1].Id}\",\"Fir");

        var resumed = new Journal(scratch["run.jsonl"]);
        Assert.Equal(done.First.Tests, resumed.Find(cells[0])!.First.Tests);
        Assert.Equal(done.First.Intervals, resumed.Find(cells[0])!.First.Intervals);
        Assert.Null(resumed.Find(cells[1]));
    }
}
