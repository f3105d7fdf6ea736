namespace GofNotebooks.Tests;

[Flags]
public enum Tools
{
    Jupyter = 1,
    Chromium = 2,
    JupyterLab = 4,
    Latex = 8,
    Slurm = 16,
    Emulators = 32,
}

/// <summary>A test that is skipped where its tools are missing, unless GOF_REQUIRE_TOOLS is set: then it runs, and fails.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(Tools tools)
    {
        if (Environment.GetEnvironmentVariable("GOF_REQUIRE_TOOLS") is not null)
            return;
        if (tools.HasFlag(Tools.Jupyter) && Programs.Python is null)
            Skip = "Needs Jupyter: apt-get install jupyter-notebook python3-nbclient python3-jupyter-kernel-test.";
        if (tools.HasFlag(Tools.Chromium) && Programs.Chromium is null)
            Skip = "Needs Chromium: apt-get install chromium.";
        if (tools.HasFlag(Tools.JupyterLab) && !Directory.Exists(Path.Combine(Server.LabFolder, "app")))
            Skip = "Needs JupyterLab: see tests/JupyterLab/README.md.";
        if (tools.HasFlag(Tools.Latex) && Programs.Latex is null)
            Skip = "Needs pdflatex: apt-get install texlive-latex-recommended.";
        if (tools.HasFlag(Tools.Slurm) && !SlurmCluster.IsInstalled)
            Skip = "Needs Slurm: apt-get install slurmctld slurmd slurm-client munge.";
        if (tools.HasFlag(Tools.Emulators) && PlatformTests.Builds is null)
            Skip = "Needs qemu, Wine and builds for Arm64 and Windows, which .ci/run provides.";
    }
}
