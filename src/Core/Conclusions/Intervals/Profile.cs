using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;

namespace GofNotebooks.Conclusions.Intervals;

/// <summary>
/// One data set's profile likelihood for a target. The target is not fixed by a constraint but pulled by a stiff spring, which
/// works for any function of the parameters. Wherever the search comes to rest is exactly a point of the profile.
/// </summary>
/// <param name="loss">Minus the mean log likelihood.</param>
/// <param name="size">The number of observations.</param>
/// <param name="least">The loss at the maximum.</param>
/// <param name="target">What is profiled.</param>
/// <param name="scale">Roughly the standard error of its position.</param>
internal sealed class Profile(ILoss loss, double size, double least, Target target, double scale)
{
    // The spring's curvature, in units of the likelihood's own.
    private const double Stiffness = 16;

    // In log likelihood.
    private const double Tolerance = 2e-3;

    // A spring that is stretched this many scales is pulling against a wall.
    private const double AtWall = 3;

    // Positions are logs or the like, so this far from the estimate there is no end to find.
    private const double Farthest = 12;

    private const int MostSteps = 40;

    /// <summary>The root of twice the log likelihood that is lost at the position of a law, from which the search starts. NaN if it fails.</summary>
    public double RootAt(Distribution law)
    {
        double position = target.Position(law);
        if (Pull(law, position) is not { } rest)
            return double.NaN;
        // The spring's force is the profile's slope, which bridges what is left of the way.
        double stretch = (position - rest.Position) / scale;
        return Math.Sqrt(rest.Root * rest.Root + 2 * Stiffness * stretch * stretch);
    }

    /// <summary>The position at which the root reaches a critical value, on one side of the maximum. Null if it never does.</summary>
    public double? End(Distribution maximum, int side, double critical)
    {
        double centre = target.Position(maximum);
        if (maximum.FreeCount == 0 || double.IsInfinity(centre))
            return centre;
        var inside = new Point(maximum, centre, centre, 0);
        Point? outside = null;
        double anchor = centre + side * Math.Min(critical * scale * (1 + 1 / Stiffness), 1);
        for (int step = 0; step < MostSteps; step++)
        {
            if (Pull(inside.Law, anchor) is not { } rest)
                return outside?.Position;
            if (Math.Abs(rest.Root - critical) < 0.02)
                return double.Lerp(inside.Position, rest.Position, (critical - inside.Root) / (rest.Root - inside.Root));
            if (rest.Root > critical)
                outside = rest;
            else
                inside = rest;

            if (outside is not null)
            {
                // The profile jumps here, as it does where a search passes to another peak.
                if (Math.Abs(outside.Anchor - inside.Anchor) < 0.05 * scale)
                    return inside.Position;
                double share = (critical - inside.Root) / (outside.Root - inside.Root);
                anchor = double.Lerp(inside.Anchor, outside.Anchor, Math.Clamp(share, 0.05, 0.95));
            }
            else if (Math.Abs(inside.Position - centre) > Farthest)
            {
                return null;
            }
            else if (Math.Abs(anchor - inside.Position) > AtWall * scale)
            {
                return inside.Position;
            }
            else
            {
                anchor = centre + (anchor - centre) * Math.Min(critical / inside.Root, 2);
            }
        }
        return outside?.Position;
    }

    private Point? Pull(Distribution start, double anchor)
    {
        Distribution law = start.Clone();
        var pulled = new PulledLoss(loss, target, anchor, Stiffness / (2 * size * scale * scale));
        if (!ParameterSearch.Minimise(law, pulled, Tolerance / size))
            return null;
        return new Point(law, anchor, target.Position(law), Math.Sqrt(2 * size * Math.Max(0, loss.Of(law) - least)));
    }

    private sealed record Point(Distribution Law, double Anchor, double Position, double Root);

    private sealed class PulledLoss(ILoss loss, Target target, double anchor, double weight) : ILoss
    {
        public double Of(Distribution law)
        {
            double own = loss.Of(law);
            if (!double.IsFinite(own))
                return own;
            double stretch = target.Position(law) - anchor;
            return own + weight * stretch * stretch;
        }
    }
}
