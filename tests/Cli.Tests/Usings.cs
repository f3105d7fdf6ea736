global using System.Text.Json;
global using GofNotebooks.Cli;
global using GofNotebooks.Cli.Installation;
global using GofNotebooks.Cli.Notebooks;
global using static GofNotebooks.Tests.Expect;
global using GofNotebooks.Views.Results;

// Kernels redirect the process's console, and the heavier tests use every core.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
