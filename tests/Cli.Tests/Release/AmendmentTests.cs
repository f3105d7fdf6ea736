using System.Text.Json.Nodes;

namespace GofNotebooks.Tests;

/// <summary>The comparison with a record, and its amendments, on made-up results.</summary>
public sealed class AmendmentTests : IDisposable
{
    private readonly Scratch _folder = new();

    [Theory]
    [InlineData("{'a': 1}", "{'a': 1, 'b': 2}", "")]
    [InlineData("{'a': null}", "{'b': 1}", ".a")]
    [InlineData("{'a': [0.5, 'x', null]}", "{'a': [0.5002, 'y', 0]}", ".a[0] .a[1] .a[2]")]
    [InlineData("{'a': [1]}", "{'a': [1, 2]}", ".a")]
    [InlineData("{'notes': ['x', 'y']}", "{'notes': ['y', 'z', 'x']}", "")]
    [InlineData("{'notes': ['x', 'y']}", "{'notes': ['x', 'z']}", ".notes[1]")]
    [InlineData("{'rows': [{'k': 1, 'p': 2}]}", "{'rows': [{'k': 5, 'p': 6}, {'k': 1, 'p': 3}]}", ".rows[0].p")]
    [InlineData("{'ranking': [1, 2]}", "{'ranking': [2, 3, 1]}", ".ranking.order")]
    [InlineData("{'omnibus': {'components': {'a': 1e-16, 'b': 0}}}", "{'omnibus': {'components': {'a': 0, 'b': 1e-5}}}",
        ".omnibus.components.b")]
    [InlineData("{'omnibus': {'pValue': 1e-16}}", "{'omnibus': {'pValue': 0}}", ".omnibus.pValue")]
    [InlineData("{'version': '0.1.0'}", "{'version': '0.1.0'}", ".version")]
    public void The_comparison_allows_additions_and_nothing_else(string recorded, string today, string paths) =>
        Assert.Equal(paths, Differences(recorded, today));

    [Theory]
    [InlineData("{'p': 0.1}", "{'p': 0.2}", "{'p': 0.3}")]
    [InlineData("{'p': 0.1}", "{'p': null}", "{}")]
    [InlineData("{'p': 0.1}", "{}", "{'p': null}")]
    [InlineData("{'p': [1]}", "{'p': [1, 2]}", "{'p': [1, 3]}")]
    [InlineData("{'notes': ['x', 'y']}", "{'notes': ['z', 'y']}", "{'notes': ['w', 'y']}")]
    [InlineData("{'notes': ['x', 'y']}", "{'notes': ['y']}", "{'notes': []}")]
    [InlineData("{'ranking': [1, 2, 3]}", "{'ranking': [2, 1, 3]}", "{'ranking': [3, 2, 1]}")]
    public void An_amendment_allows_its_value_and_no_other(string recorded, string corrected, string other)
    {
        Amend("1", ".", recorded, corrected);
        Assert.Equal("", Differences(recorded, corrected));
        Assert.NotEqual("", Differences(recorded, recorded));
        Assert.NotEqual("", Differences(recorded, other));
    }

    [Fact]
    public void A_later_amendment_overrides_an_earlier_one()
    {
        const string Recorded = "{'p': [1]}";
        string[] history = [Recorded, "{'p': [2]}", "{'p': [3]}", "{'p': [4, 5]}", "{'p': [4, 6]}"];
        for (int i = 1; i < history.Length; i++)
        {
            Amend($"{i}", ".", Recorded, history[i]);
            Assert.Equal([history[i]], history.Where(today => Differences(Recorded, today) == ""));
        }
    }

    [Theory]
    [InlineData("", "[.]p$", ".q")]
    [InlineData("^0.1.0 call$", "[.]q$", ".p")]
    [InlineData("another call", ".", ".p .q")]
    public void Only_differences_that_match_the_patterns_are_pinned(string calls, string paths, string left)
    {
        Amend("1", paths, "{'p': 1, 'q': 1}", "{'p': 2, 'q': 2}", calls);
        Assert.Equal(left, Differences("{'p': 1, 'q': 1}", "{'p': 2, 'q': 2}"));
    }

    [Fact]
    public void Only_the_last_amendment_can_be_written()
    {
        Amend("1", ".", "{'p': 1}", "{'p': 2}");
        Amend("2", ".", "{'p': 1}", "{'p': 3}");
        Assert.Throws<InvalidOperationException>(() => new Amendments(_folder.Folder, "1"));
    }

    [Theory]
    [InlineData("{'reason': ' ', 'calls': '', 'paths': 'p'}")]
    [InlineData("{'reason': 'Why.', 'calls': '', 'paths': ''}")]
    [InlineData("{'reason': 'Why.', 'calls': '', 'paths': 'p'}\n{'release': '0.1.0', 'call': 'c', 'path': '.p', 'was': 1}")]
    public void An_amendment_needs_a_reason_a_pattern_and_values(string text) =>
        Assert.Throws<InvalidDataException>(() => new Amendment(_folder.Write("1.jsonl", text.Replace('\'', '"'))));

    [Fact]
    public void A_pin_on_no_member_is_reported()
    {
        var stray = new Change("0.1.0", "call", ".q", 1, 2);
        var recording = new Recording("0.1.0", "call", [stray]);
        Assert.Empty(recording.Differences(Parse("{'p': 1}"), Parse("{'p': 1}")));
        Assert.Equal([stray], recording.UnusedPins);
    }

    public void Dispose() => _folder.Dispose();

    private static JsonNode? Parse(string json) => JsonNode.Parse(json.Replace('\'', '"'));

    private void Amend(string name, string paths, string recorded, string today, string calls = "")
    {
        _folder.Write($"{name}.jsonl", JsonSerializer.Serialize(new { reason = "It was wrong.", calls, paths }));
        Differences(recorded, today, draft: name);
    }

    private string Differences(string recorded, string today, string? draft = null)
    {
        using var amendments = new Amendments(_folder.Folder, draft);
        var recording = new Recording("0.1.0", "call", amendments.PinsOf("0.1.0", "call"));
        List<Change> differences = recording.Differences(Parse(recorded), Parse(today));
        amendments.Note(differences);
        return string.Join(' ', differences.Select(change => change.Path));
    }
}
