global using System.Runtime.CompilerServices;
global using System.Runtime.Intrinsics;
global using GofNotebooks.Distributions;
global using GofNotebooks.Experiments;
global using GofNotebooks.Inference;
global using GofNotebooks.Numerics;
global using GofNotebooks.Resampling;
global using GofNotebooks.Statistics;
global using Vec = System.Runtime.Intrinsics.Vector512<double>;
