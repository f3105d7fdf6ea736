global using CsCheck;
global using GofNotebooks.Distributions;
global using GofNotebooks.Numerics;
global using GofNotebooks.Resampling;
global using GofNotebooks.Statistics;
global using static GofNotebooks.Tests.Expect;
