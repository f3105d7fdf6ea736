"""Prints the median seconds of SciPy's goodness_of_fit (AD alone, n = 1000) for a law, a number of replicates and repeats."""
import statistics
import sys
import time

from scipy import stats

LAWS = {
    "specified": (stats.norm, (), {"loc": 0, "scale": 1}),
    "normal": (stats.norm, (), {}),
    "gamma": (stats.gamma, (3,), {"loc": 0}),
    "weibull": (stats.weibull_min, (1.5,), {"loc": 0}),
    "beta": (stats.beta, (2, 5), {"loc": 0, "scale": 1}),
    "t": (stats.t, (5,), {}),
    "lognormal": (stats.lognorm, (1,), {"loc": 0}),
}
law, shapes, known = LAWS[sys.argv[1]]


def seconds(replicates):
    data = law.rvs(*shapes, size=1000)
    start = time.perf_counter()
    stats.goodness_of_fit(law, data, known_params=known, statistic="ad", n_mc_samples=replicates)
    return time.perf_counter() - start


seconds(10)
print(statistics.median(seconds(int(sys.argv[2])) for _ in range(int(sys.argv[3]))))
