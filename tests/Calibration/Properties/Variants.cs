namespace GofNotebooks.Calibration.Properties;

/// <summary>A cell whose data is changed on its way to the question. Each variant draws the same random numbers.</summary>
internal static class Variants
{
    extension(Cell cell)
    {
        public TestResult Ask() => cell.Question.Ask(cell, Draws.Seeded($"{cell.Id} properties"));

        /// <summary>Changes the true values of one sample, counted from 0. The variant may be asked once.</summary>
        public Cell WithValues(int sample, Func<double[], double[]> change)
        {
            Recording plain = cell.Recording;
            int next = 0;
            double[] Changed(double[] x) => next++ == sample ? change(x) : x;
            return cell with
            {
                Recording = plain with
                {
                    Record = (law, x, random) => plain.Record(law, Changed(x), random),
                    RecordLast = (law, x, random) => (plain.RecordLast ?? plain.Record)(law, Changed(x), random),
                    Written = (law, x) => plain.Written!(law, Changed(x)),
                },
            };
        }

        /// <summary>Changes what was recorded: each sample, or each column of pairs.</summary>
        public Cell WithRecords(Func<Sample, Sample> ofSample, Func<double[], double[]> ofColumn) =>
            cell with
            {
                Recording = cell.Recording with
                {
                    Record = (_, x, random) => ofSample(cell.Recording.Record(cell.Law, x, random)),
                    RecordLast = (_, x, random) =>
                        ofSample((cell.Recording.RecordLast ?? cell.Recording.Record)(cell.Law, x, random)),
                    Written = (_, x) => ofColumn(cell.Recording.Written!(cell.Law, x)),
                },
            };
    }
}
