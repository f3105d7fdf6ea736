namespace GofNotebooks.Tests;

/// <summary>A test that is skipped where its tools are missing, unless GOF_REQUIRE_TOOLS is set: then it runs, and fails.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(bool jupyter = false, bool chromium = false)
    {
        if (Environment.GetEnvironmentVariable("GOF_REQUIRE_TOOLS") is not null)
            return;
        Skip =
            jupyter && Programs.Python is null ? "Needs Jupyter: apt-get install jupyter-notebook python3-nbclient."
            : chromium && Programs.Chromium is null ? "Needs Chromium: apt-get install chromium."
            : null;
    }
}
