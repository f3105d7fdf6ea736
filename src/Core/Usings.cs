global using System.Runtime.CompilerServices;
global using System.Runtime.Intrinsics;
global using Vec = System.Runtime.Intrinsics.Vector512<double>;
