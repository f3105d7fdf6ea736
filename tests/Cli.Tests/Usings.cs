global using System.Text.Json;
global using GofNotebooks.Cli;
global using static GofNotebooks.Tests.Expect;

// Kernels redirect the process's console, and the heavier tests use every core.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
