namespace GofNotebooks;

/// <summary>Methods ranked over case studies.</summary>
public sealed class MethodRanking : IResult
{
    internal MethodRanking(StudyResults results)
    {
        Results = results;
        Rows =
        [
            .. from problem in results.ByProblem
            from row in problem
                .First()
                .Curve.Methods.Select(method => new Row(
                    problem.Key.Description,
                    method,
                    problem.Average(r => r.Curve.MeanPower(method)),
                    problem.Count(r => r.Curve.MeanPower(method) >= r.BestSingle),
                    problem.Max(r => Math.Max(0, r.BestSingle - r.Curve.MeanPower(method)))
                ))
                .OrderByDescending(row => row.MeanPower)
            select row,
        ];
    }

    /// <summary>Each problem's methods, the most powerful on average first.</summary>
    public IReadOnlyList<Row> Rows { get; }

    internal StudyResults Results { get; }

    /// <summary>One method's record in one kind of problem.</summary>
    public sealed class Row
    {
        internal Row(string problem, string method, double meanPower, int wins, double largestLoss)
        {
            Problem = problem;
            Method = method;
            MeanPower = meanPower;
            Wins = wins;
            LargestLoss = largestLoss;
        }

        /// <summary>The kind of problem, in words.</summary>
        public string Problem { get; }

        /// <summary>The method's name.</summary>
        public string Method { get; }

        /// <summary>Its power averaged over the studies.</summary>
        public double MeanPower { get; }

        /// <summary>The number of studies in which no single method does better.</summary>
        public int Wins { get; }

        /// <summary>The most that it falls short of a study's best single method.</summary>
        public double LargestLoss { get; }
    }
}
