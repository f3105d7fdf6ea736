using System.Text.Json;
using System.Text.Json.Nodes;
using GofNotebooks.Commands.Delivery;
using GofNotebooks.Views;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Cli.Kernels;

/// <summary>One output of a cell: its forms by MIME type. Console text is a plain form with the name of its stream.</summary>
internal sealed record CellOutput(IReadOnlyDictionary<string, string> Forms, string? Stream = null)
{
    public const string Plain = "text/plain";

    /// <summary>Set if a later update, from any cell, may replace it.</summary>
    public string? Id { get; init; }

    public bool IsUpdate { get; init; }

    /// <summary>Set if it is the message of a failure that the cell was allowed.</summary>
    public CellFailure? Failure { get; init; }

    /// <summary>Whether it is the value of the cell's last expression.</summary>
    public bool IsResult { get; init; }

    /// <summary>Whether it only says how far work has come, which a report leaves out.</summary>
    public bool IsProgress { get; init; }

    public static CellOutput Of(string text, string? stream = null) =>
        new(new Dictionary<string, string> { [Plain] = text }, stream);

    public static CellOutput Of(string mimeType, string form, string text) =>
        new(new Dictionary<string, string> { [mimeType] = form, [Plain] = text });

    public static CellOutput Of(MagicOutput shown)
    {
        Dictionary<string, string> forms = new(shown.ForPrint) { [Plain] = shown.Text };
        if (shown.Html is not null)
            forms["text/html"] = shown.Html;
        return new(forms)
        {
            Id = shown.Id,
            IsUpdate = shown.IsUpdate,
            IsProgress = shown.Id is not null,
        };
    }

    /// <summary>Each output fetches the chart library for itself, so clearing one costs no other its charts.</summary>
    public CellOutput WithChartLoader()
    {
        if (
            Forms.GetValueOrDefault("text/html") is not { } html
            || !Html.HasCharts(html)
            || html.EndsWith(Assets.ChartLoader, StringComparison.Ordinal)
        )
            return this;
        return this with { Forms = new Dictionary<string, string>(Forms) { ["text/html"] = html + Assets.ChartLoader } };
    }

    /// <summary>The forms as Jupyter wants them, which for JSON is a value and not text.</summary>
    public JsonObject ToBundle() => new(Forms.Select(form => KeyValuePair.Create(form.Key, ValueOf(form.Key, form.Value))));

    private static JsonNode? ValueOf(string mimeType, string text)
    {
        try
        {
            return mimeType == "application/json" || mimeType.EndsWith("+json", StringComparison.Ordinal)
                ? JsonNode.Parse(text)
                : text;
        }
        catch (JsonException)
        {
            return text;
        }
    }
}

/// <summary>Why a cell failed: a short name, the message, and where in the user's code if that is known.</summary>
internal sealed record CellFailure(string Name, string Message, string? Stack = null)
{
    public static CellFailure Stopped { get; } =
        new("Interrupted", "Stopped. The variables of earlier cells are kept, but any that the stopped code declared are lost.");

    public static CellFailure Of(Exception exception) =>
        Failure.IsUsers(exception)
            ? new("Error", Failure.Message(exception))
            : new(exception.GetType().Name, $"{exception.GetType().Name}: {exception.Message}", exception.StackTrace);
}
