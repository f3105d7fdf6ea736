using System.CommandLine;
using System.Text.RegularExpressions;
using GofNotebooks.Calibration;

var cellsOption = new Option<string>("--cells") { Description = "Only the cells whose id, such as fit/gev/censored/30, matches this pattern." };
var journalOption = new Option<string>("--journal") { Description = "A file that keeps finished cells, from which a run resumes." };
var againOption = new Option<bool>("--again") { Description = "Run the chosen cells even if the journal has them." };
var quickOption = new Option<bool>("--quick") { Description = "A few minutes' worth, with every law and recording." };
var dataSetsOption = new Option<int?>("--data-sets") { Description = "This many in every first look, however long it takes." };
var pictureOption = new Option<string>("--picture") { Description = "An SVG file for the picture of the cells." };
var command = new RootCommand("Measures error rates by simulation. docs/calibration.md has the method.")
{
    cellsOption,
    journalOption,
    againOption,
    quickOption,
    dataSetsOption,
    pictureOption,
};
command.SetAction(Run);
return command.Parse(args).Invoke();

int Run(ParseResult given)
{
    const int QuickDataSets = 60;
    bool isQuick = given.GetValue(quickOption);
    var pattern = new Regex(given.GetValue(cellsOption) ?? "");
    Cell[] cells = Array.FindAll(isQuick ? Study.Quick() : Cell.All, cell => pattern.IsMatch(cell.Id));
    (string, int)[] farTails = Array.FindAll(FarTail.Cells, cell => !isQuick && pattern.IsMatch(FarTail.IdOf(cell)));
    if (cells.Length + farTails.Length == 0)
    {
        Console.Error.WriteLine($"No cell's id matches '{pattern}'. An id is question/law/recording/size, such as {Cell.All[0].Id}.");
        return 2;
    }

    int? dataSets = given.GetValue(dataSetsOption) ?? (isQuick ? QuickDataSets : null);
    var journal = new Journal(given.GetValue(journalOption));
    var study = new Study(journal, Console.Out);
    study.Run(
        Array.FindAll(cells, cell => given.GetValue(againOption) || journal.Find(cell) is null),
        cell => dataSets is { } count ? new(count, count, 0) : Study.FullEffort(cell)
    );
    (Cell Cell, Status Status)[] statuses = study.Report(cells);
    if (given.GetValue(pictureOption) is { } path)
        File.WriteAllText(path, Picture.Of(statuses));

    bool hasFailed = Array.Exists(statuses, entry => entry.Status == Status.Failed);
    foreach (Rate rate in farTails.Select(FarTail.Run))
    {
        hasFailed |= rate.Share > rate.Limit;
        Console.WriteLine($"{rate.Name} {(rate.Share > rate.Limit ? Status.Failed : Status.Passed)}: {rate.Count} of {rate.Of:N0}");
    }
    return hasFailed ? 1 : 0;
}
