using GofNotebooks.Methods;
using GofNotebooks.Methods.BuiltIn;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Resampling;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.CensoredSamples;

/// <summary>Two or more censored samples, whose rows are dealt out again, each with its limit and its entry.</summary>
internal sealed class SurvivalPermutation : Worker
{
    private readonly SurvivalData _data;
    private readonly byte[] _groups;
    private readonly byte[] _dealt;

    public SurvivalPermutation(Sample[] samples)
    {
        // A group's test that ended at a failure ended because of its own values, so no group is followed beyond the first such end.
        double end = samples
            .Where(sample => StoppedRecording.Of(sample) is not null)
            .Select(sample => sample.Values[^1])
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        Row[] rows =
        [
            .. samples
                .SelectMany(sample => sample.Rows!)
                .Select(row => row.Value > end ? new Row(end, double.PositiveInfinity, Math.Min(end, row.Entry)) : row),
        ];
        bool isMirrored =
            !Array.Exists(rows, row => row.Side == Censoring.Above) && Array.Exists(rows, row => row.Side == Censoring.Below);

        // With limits on both sides, all that lies up to the highest of those below is one tie.
        double floor = rows.Where(row => row.Side == Censoring.Below)
            .Select(row => row.Value)
            .DefaultIfEmpty(double.NegativeInfinity)
            .Max();
        Row Timed(Row row)
        {
            if (isMirrored)
                return new(-row.Upper, -row.Lower);
            return row.Upper <= floor ? new(floor, floor) : row;
        }
        _data = new SurvivalData(Array.ConvertAll(rows, Timed), samples.Length, isMirrored);
        _groups = [.. samples.SelectMany((sample, group) => Enumerable.Repeat((byte)group, sample.Rows!.Length))];
        _dealt = new byte[_groups.Length];
    }

    public static Battery Tests { get; } =
        new("censored samples", typeof(SurvivalData), DataKind.Continuous)
        {
            Recommended = [.. SurvivalMethods.All.Select(method => method.Name)],
        };

    /// <summary>The samples, each with rows, or a refusal.</summary>
    public static Sample[] Checked(Sample[] samples, TwoSampleOptions options)
    {
        Question.Refuse(
            Array.Exists(samples, sample => sample is not { Weights: null, Bins: null, Labels: null })
                || options is not { Bins: null, NullGenerator: null, PValues: not PValueMode.Asymptotic },
            $"Censored samples are compared by permutation only, without {Term.Weights}, labels, bins, {Term.Asymptotic} or a NullGenerator."
        );
        static Sample WithRows(Sample sample) =>
            sample.Rows is not null
                ? sample
                : Sample.OfSortedRows(RowList.Of([.. sample.Values.Select(x => new Row(x, x))], sample.Counts, null));
        Sample[] all = Array.ConvertAll(samples, WithRows);
        Sample pool = Sample.OfSortedRows(RowList.Of([.. all.SelectMany(sample => sample.Rows!)], null, null));
        Question.Refuse(
            pool.IsInspected || (pool.HasEntries && pool.Censoring!.Contains(Censoring.Below)),
            "Samples of intervals cannot be compared, nor those whose limits from the two sides overlap. Test each against a distribution."
        );
        return all;
    }

    /// <summary>The samples are given at the start.</summary>
    public override bool Load(in SampleView x, in SampleView y) => true;

    public override TestData Observe()
    {
        _data.Deal(_groups);
        return _data;
    }

    [MethodImpl(Simd.Hot)]
    public override TestData Replicate(int index, RandomStream random)
    {
        for (int i = 0; i < _dealt.Length; i++)
        {
            int other = (int)random.Below((ulong)i + 1);
            _dealt[i] = _dealt[other];
            _dealt[other] = _groups[i];
        }
        _data.Deal(_dealt);
        return _data;
    }
}
