global using System.Text.Json;
global using GofNotebooks.Cli;
global using GofNotebooks.Cli.Installation;
global using GofNotebooks.Cli.Kernels;
global using GofNotebooks.Cli.Notebooks;
global using GofNotebooks.Commands.Syntax;
global using GofNotebooks.Views.Results;
global using static GofNotebooks.Tests.Expect;

// Kernels redirect the process's console, and the heavier tests use every core.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
