"""Writes laws.json: expected values from mpmath at 400 digits, and from SciPy."""
import json
import pathlib

import mpmath as mp
import numpy as np
from scipy import optimize, stats
from scipy.stats._hypotests import _cdf_cvm_inf

mp.mp.dps = 400
HALF = mp.mpf(1) / 2


def gamma_cdf(shape, x):
    return mp.gammainc(shape, 0, x, regularized=True)


def beta_cdf(a, b, x):
    return mp.betainc(a, b, 0, x, regularized=True)


def t_cdf(df, z):
    tail = beta_cdf(mp.mpf(df) / 2, HALF, df / (df + z * z)) / 2
    return tail if z < 0 else 1 - tail


def poisson_mass(k, mean):
    return mp.exp(-mean) * mp.mpf(mean) ** k / mp.factorial(k)


def noncentral_cdf(df, ncp, x):
    return 1 - sum(poisson_mass(j, mp.mpf(ncp) / 2) * (1 - gamma_cdf(mp.mpf(df) / 2 + j, x / 2)) for j in range(330))


def truncated(cdf, lower, upper):
    return lambda x: (cdf(x) - cdf(mp.mpf(lower))) / (cdf(mp.mpf(upper)) - cdf(mp.mpf(lower)))


CONTINUOUS = {
    "normal(1, 2)": (lambda x: mp.ncdf((x - 1) / 2), [-75, -20, -11.5, -3, 0.9, 1, 4, 12.9, 13.1, 21, 76]),
    "uniform(-1, 3)": (lambda x: (x + 1) / 4, [-0.999999, 0, 2.5, 2.9999999]),
    "lognormal(0.5, 1.5)": (lambda x: mp.ncdf((mp.log(x) - HALF) / 1.5), [1e-12, 0.1, 2, 50, 1e12]),
    "exponential(2)": (lambda x: 1 - mp.exp(-2 * x), [1e-18, 1e-3, 0.3, 5, 400]),
    "gamma(0.05, 1)": (lambda x: gamma_cdf(mp.mpf(0.05), x), [1e-200, 1e-20, 0.01, 0.9, 1.2, 30, 600]),
    "gamma(3.5, 2)": (lambda x: gamma_cdf(3.5, 2 * x), [1e-9, 0.4, 2.2, 2.3, 9, 400]),
    "gamma(2000, 1)": (lambda x: gamma_cdf(2000, x), [1200, 1900, 2000, 2002, 2150, 3000]),
    "weibull(1.7, 3)": (lambda x: 1 - mp.exp(-((x / 3) ** mp.mpf(1.7))), [1e-100, 0.01, 2, 9, 120]),
    "beta(0.5, 3)": (lambda x: beta_cdf(HALF, 3, x), [1e-17, 0.01, 0.3, 0.9, 1 - 2.0**-30]),
    "beta(120, 45)": (lambda x: beta_cdf(120, 45, x), [0.05, 0.6, 0.72, 0.73, 0.85, 0.999]),
    "t(3)": (lambda x: t_cdf(3, x), [-1e120, -2225.7693, -4, -1e-3, 0.5, 2, 1e6]),
    "t(0.7, 2, 3)": (lambda x: t_cdf(mp.mpf(0.7), (x - 2) / 3), [-1e9, -5, 2.1, 40]),
    "t(5000)": (lambda x: t_cdf(5000, x), [-30, -3, -1.7, 0.2, 1.8, 9]),
    "cauchy(1, 2)": (lambda x: HALF + mp.atan((x - 1) / 2) / mp.pi, [-1e18, -7, 1.5, 30, 1e18]),
    "logistic(1, 2)": (lambda x: 1 / (1 + mp.exp(-(x - 1) / 2)), [-1600, -9, 1.5, 80, 1600]),
    "laplace(1, 2)": (lambda x: mp.exp((x - 1) / 2) / 2 if x < 1 else 1 - mp.exp((1 - x) / 2) / 2, [-1600, -2, 1.5, 1600]),
    "gumbel(1, 2)": (lambda x: mp.exp(-mp.exp(-(x - 1) / 2)), [-12, -1, 2, 30, 1600]),
    "pareto(2, 3)": (lambda x: 1 - (2 / x) ** 3, [2.0000001, 2.5, 100, 1e100]),
    "rayleigh(2)": (lambda x: 1 - mp.exp(-x * x / 8), [1e-100, 0.5, 3, 70]),
    "chisquare(5)": (lambda x: gamma_cdf(2.5, x / 2), [1e-8, 3, 11, 900]),
    "chisquare(5, 1.5)": (lambda x: noncentral_cdf(5, 1.5, x), [1e-6, 2, 6.4, 6.6, 30, 400]),
    "chisquare(1, 40)": (lambda x: noncentral_cdf(1, 40, x), [0.01, 20, 45, 300]),
    "f(4, 9)": (lambda x: beta_cdf(2, 4.5, 4 * x / (4 * x + 9)), [1e-12, 0.5, 3, 1e9]),
    "triangular(0, 4, 1)": (lambda x: x * x / 4 if x < 1 else 1 - (4 - x) ** 2 / 12, [1e-9, 0.6, 2, 3.9999]),
    "linear(-1)": (lambda x: 2 * x - x * x, [1e-12, 0.4, 1 - 2.0**-20]),
    "quadratic(6)": (lambda x: (x + 2 * ((x - HALF) ** 3 + HALF**3)) / 1.5, [1e-12, 0.3, 0.8, 1 - 2.0**-20]),
    "sine(0.5)": (lambda x: x + (1 - mp.cos(4 * mp.pi * x)) / (8 * mp.pi), [1e-12, 0.2, 0.7, 1 - 2.0**-20]),
    "tent(0.5)": (lambda x: x / 2 + x * x if x < HALF else 1 - (1 - x) / 2 - (1 - x) ** 2, [1e-12, 0.2, 0.7, 1 - 2.0**-20]),
    "truncated(normal(0, 1), 40, 41)": (truncated(mp.ncdf, 40, 41), [40.001, 40.02, 40.5, 40.99]),
    "truncated(exponential(1), 0, 5)": (truncated(lambda x: 1 - mp.exp(-x), 0, 5), [1e-12, 1, 4.999]),
    "mixture(0.75: normal(0, 1), 0.25: t(3, 5, 1))": (lambda x: 0.75 * mp.ncdf(x) + 0.25 * t_cdf(3, x - 5), [-50, -1, 2.5, 6, 1e5]),
}

DISCRETE = {
    "poisson(60)": (lambda k: poisson_mass(k, 60), [0, 1, 40, 60, 90, 300]),
    "binomial(40, 0.25)": (lambda k: mp.binomial(40, k) * mp.mpf(0.25) ** k * mp.mpf(0.75) ** (40 - k), [0, 3, 10, 25, 39]),
    "geometric(0.25)": (lambda k: mp.mpf(0.75) ** k / 4, [0, 4, 500]),
    "negbinomial(2.5, 0.5)": (lambda k: mp.binomial(k + 1.5, k) * HALF ** (k + 2.5), [0, 2, 9, 300]),
    "discreteuniform(0, 9)": (lambda k: mp.mpf(1) / 10, [0, 4, 8]),
    "truncated(poisson(3), 1, inf)": (lambda k: poisson_mass(k, 3) / (1 - mp.exp(-3)) if k else 0, [1, 3, 30]),
}


def tails():
    for law, (cdf, points) in CONTINUOUS.items():
        for x in map(mp.mpf, points):
            step = (abs(x) or 1) * mp.mpf(10) ** -15
            yield law, x, cdf(x), (cdf(x + step) - cdf(x - step)) / (2 * step)
    for law, (mass, points) in DISCRETE.items():
        for k in points:
            yield law, k, sum(mass(j) for j in range(k + 1)), mass(k)


def huge_shapes():
    """Lower tails by integrating the density over twelve more standard deviations, in short steps."""
    with mp.workdps(40):
        a, b = mp.mpf(10) ** 8, 3 * mp.mpf(10) ** 8
        cases = {
            "gamma(1e8, 1)": (lambda x: (a - 1) * mp.log(x) - x - mp.loggamma(a), 1e8, 1e4),
            "beta(1e8, 3e8)": (lambda x: (a - 1) * mp.log(x) + (b - 1) * mp.log(1 - x) - mp.log(mp.beta(a, b)), 0.25, 2.2e-5),
        }
        return [{"law": law, "x": x, "logCdf": float(log_density(mp.mpf(x)) + mp.log(mp.quad(
            lambda t: mp.exp(log_density(t) - log_density(mp.mpf(x))), mp.linspace(x - 12 * sd, x, 49))))}
            for law, (log_density, mean, sd) in cases.items() for z in [-20, -2, 0, 1e-4, 0.05, 1.5] for x in [mean + z * sd]]


def best(log_likelihood, start):
    """Maximises by repeated simplex searches, which is slow but needs no derivation."""
    for _ in range(4):
        found = optimize.minimize(lambda p: -np.nan_to_num(log_likelihood(*p), nan=-1e300, neginf=-1e300), start,
                                  method="Nelder-Mead", options={"xatol": 1e-11, "fatol": 1e-13, "maxfev": 20000})
        start = found.x
    return start.tolist()


def fits():
    rng = np.random.default_rng(1)
    cases = {
        "gamma": (lambda a, r: stats.gamma(a, scale=1 / r), [2.5, 2]),
        "gamma(?, 2)": (lambda a: stats.gamma(a, scale=0.5), [2.5]),
        "weibull": (lambda k, s: stats.weibull_min(k, scale=s), [1.4, 3]),
        "weibull(?, 3)": (lambda k: stats.weibull_min(k, scale=3), [1.4]),
        "beta": (stats.beta, [0.7, 4]),
        "beta(2, ?)": (lambda b: stats.beta(2, b), [4]),
        "t": (stats.t, [3, 10, 2]),
        "t(?)": (stats.t, [3]),
        "cauchy": (stats.cauchy, [1, 2]),
        "logistic": (stats.logistic, [1, 2]),
        "gumbel": (stats.gumbel_r, [1, 2]),
        "laplace(1, ?)": (lambda s: stats.laplace(1, s), [2]),
        "normal(0, ?)": (lambda s: stats.norm(0, s), [2]),
        "rayleigh": (lambda s: stats.rayleigh(scale=s), [2]),
        "pareto(2, ?)": (lambda a: stats.pareto(a, scale=2), [3]),
        "chisquare": (stats.chi2, [4]),
        "chisquare(4, ?)": (lambda c: stats.ncx2(4, c), [3]),
        "f": (stats.f, [4, 7]),
        "triangular": (lambda a, b, c: stats.triang((c - a) / (b - a), a, b - a), [0, 4, 1]),
        "truncated(normal, -1, 2)": (lambda m, s: stats.truncnorm((-1 - m) / s, (2 - m) / s, m, s), [0.2, 0.8]),
        "truncated(exponential, 0, 1)": (lambda r: stats.truncexpon(r, scale=1 / r), [2]),
        "geometric": (lambda p: stats.geom(p, loc=-1), [0.3]),
        "negbinomial": (stats.nbinom, [2, 0.3]),
        "binomial(12, ?)": (lambda p: stats.binom(12, p), [0.3]),
    }
    for law, (make, truth) in cases.items():
        x = np.round(make(*truth).rvs(101, random_state=rng), 6)
        density = "logpmf" if hasattr(make(*truth).dist, "pmf") else "logpdf"
        yield {"law": law, "data": x.tolist(), "estimates": best(lambda *p: getattr(make(*p), density)(x).sum(), truth)}
    x = np.round(np.r_[rng.normal(0, 1, 60), rng.normal(5, 0.7, 41)], 6)
    yield {"law": "mixture(normal, normal)", "data": x.tolist(), "estimates": best(
        lambda w, a, s, b, t: np.log(w * stats.norm.pdf(x, a, s) + (1 - w) * stats.norm.pdf(x, b, t)).sum(), [0.6, 0, 1, 5, 0.7])}


def grouped():
    edges, counts = np.array([-np.inf, 1, 2, 3, 4.5, 7, np.inf]), np.array([11, 30, 41, 37, 19, 4])

    def pearson(shape, rate):
        expected = counts.sum() * np.diff(stats.gamma.cdf(edges, shape, scale=1 / rate))
        return ((counts - expected) ** 2 / expected).sum()

    least = best(lambda a, r: -pearson(a, r), [3, 1])
    return {"counts": counts.tolist(), "minimiser": least, "minimum": pearson(*least),
            "estimates": best(lambda a, r: counts @ np.log(np.diff(stats.gamma.cdf(edges, a, scale=1 / r))), [3, 1])}


def limits():
    """The Bessel and integral series of Anderson and Darling (1952, 1954), with digits to spare for 1 - F."""
    mp.mp.dps = 60

    def coefficient(j):
        return mp.gamma(j + HALF) / (mp.gamma(HALF) * mp.factorial(j))

    def cvm(x):
        terms = (coefficient(j) * mp.sqrt(4 * j + 1) * mp.exp(-q) * mp.besselk(0.25, q)
                 for j in range(40) for q in [mp.mpf(4 * j + 1) ** 2 / (16 * x)])
        return 1 - sum(terms) / (mp.pi * mp.sqrt(x))

    def ad(x):
        def term(j):
            t = (4 * j + 1) ** 2 * mp.pi ** 2 / (8 * x)
            integral = mp.quad(lambda w: mp.exp(x / (8 * (w * w + 1)) - t * w * w), [0, 0.25, 0.5, 1, 2, 4, 8, 16, mp.inf])
            return (-1) ** j * coefficient(j) * (4 * j + 1) * mp.exp(-t) * integral
        return 1 - mp.sqrt(2 * mp.pi) / x * sum(term(j) for j in range(24))

    def kuiper(x):
        return 2 * mp.nsum(lambda k: (4 * k * k * x * x - 1) * mp.exp(-2 * k * k * x * x), [1, mp.inf])

    assert abs(float(cvm(mp.mpf(0.5))) - (1 - _cdf_cvm_inf(0.5))) < 1e-7
    return {
        "KS": [[x, stats.kstwobign.sf(x)] for x in [0.2, 0.5, 0.99, 1, 1.36, 3, 8, 18]],
        "Kuiper": [[x, float(kuiper(mp.mpf(x)))] for x in [0.35, 0.6, 1, 1.75, 4, 12]],
        "CvM": [[x, float(cvm(mp.mpf(x)))] for x in [0.004, 0.02, 0.1, 0.461, 2, 8, 20]],
        "AD": [[x, float(ad(mp.mpf(x)))] for x in [0.03, 0.15, 0.7, 2.492, 10, 40, 80]],
    }


with np.errstate(all="ignore"):
    result = {
        "tails": [{"law": law, "x": float(x), "logCdf": float(mp.log(p)), "logSurvival": float(mp.log(1 - p)),
                   "logDensity": float(mp.log(density))} for law, x, p, density in tails()],
        "fits": list(fits()),
        "hugeShapes": huge_shapes(),
        "grouped": grouped(),
        "limits": limits(),
    }
text = json.dumps(result, allow_nan=False).replace('{"law"', '\n{"law"')
pathlib.Path(__file__).with_name("laws.json").write_text(text + "\n")
