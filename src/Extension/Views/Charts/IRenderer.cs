namespace GofNotebooks.Views.Charts;

/// <summary>Every mark that a chart can have. A new mark gets a method here, which each renderer must then supply.</summary>
internal interface IRenderer<out TSeries, out TOverlay>
{
    TSeries Line(Series series);

    TSeries Steps(Series series);

    TSeries Points(Series series);

    TSeries Bars(Series series);

    TSeries Band(Series series);

    TOverlay Rule(Rule rule);

    TOverlay Shade((double From, double To) range);
}
