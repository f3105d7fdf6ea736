namespace GofNotebooks.Calibration;

/// <summary>Random values that owe nothing to the product's own samplers.</summary>
internal static class Draws
{
    extension(Random random)
    {
        /// <summary>Strictly between 0 and 1.</summary>
        public double Unit() => (random.NextInt64(1L << 52) + 0.5) / (1L << 52);

        public double Exponential() => -Math.Log(random.Unit());

        public double Normal() => Math.Sqrt(2 * random.Exponential()) * double.CosPi(2 * random.Unit());

        public double Logistic() => Math.Log(random.Exponential() / random.Exponential());

        /// <summary>For a whole shape, or one that ends in a half.</summary>
        public double Gamma(double shape)
        {
            double sum = double.IsInteger(shape) ? 0 : Math.Pow(random.Normal(), 2) / 2;
            for (int i = 1; i <= shape; i++)
                sum += random.Exponential();
            return sum;
        }

        public double Beta(double a, double b) => 1 / (1 + random.Gamma(b) / random.Gamma(a));

        public double Weibull(double shape, double scale) => scale * Math.Pow(random.Exponential(), 1 / shape);

        /// <summary>By the method of Michael, Schucany and Haas.</summary>
        public double InverseGaussian(double mean, double shape)
        {
            double ratio = mean * Math.Pow(random.Normal(), 2) / (2 * shape);
            double root = mean * (1 + ratio - Math.Sqrt(ratio * (2 + ratio)));
            return random.Unit() < mean / (mean + root) ? root : mean * mean / root;
        }

        public double Poisson(double mean)
        {
            int count = 0;
            for (double time = random.Exponential(); time < mean; time += random.Exponential())
                count++;
            return count;
        }

        public double Binomial(int trials, double p) => Enumerable.Range(0, trials).Count(_ => random.Unit() < p);

        /// <summary>By Devroye's rejection from a Pareto law, rounded down.</summary>
        public double Zipf(double exponent)
        {
            double Bound(double k) => k * (1 - Math.Pow(1 + 1 / k, 1 - exponent));
            double Proposal(Random source) => Math.Floor(Math.Pow(source.Unit(), 1 / (1 - exponent)));
            return random.Until(Proposal, k => random.Unit() * Bound(k) < Bound(1));
        }

        /// <summary>From a density on [0, 1] that is proportional to a function of at most 2.</summary>
        public double Under(Func<double, double> height) =>
            random.Until(r => r.Unit(), x => 2 * random.Unit() < height(x));

        public double Until(Func<Random, double> draw, Func<double, bool> isKept)
        {
            while (true)
            {
                double x = draw(random);
                if (isKept(x))
                    return x;
            }
        }
    }

    /// <summary>A generator that depends only on a name, and is the same on every machine.</summary>
    public static Random Seeded(string name) =>
        new(BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(name))));
}
