"""Writes fits.json: SciPy's tails, quantiles and maxima for five laws. Run with /usr/bin/python3 in this folder."""
import json
import warnings

import numpy as np
from scipy import optimize, special, stats

warnings.simplefilter("ignore")
rng = np.random.default_rng(1)


def pearson3(mean, sd, skew):
    return stats.pearson3(skew, mean, sd)


def point(law, x, cdf, survival, density):
    return {"law": law, "x": float(x), "cdf": float(cdf), "survival": float(survival), "density": float(density)}


def values():
    for skew in [-3, -1.2, -0.19, -0.01, 0.002, 0.1, 0.2, 0.21, 1.9]:
        shape = 4 / skew**2
        gamma = stats.gamma(shape)
        for y in gamma.ppf([1e-3 if shape < 2 else 1e-9, 0.2, 0.5, 0.9]).tolist() + [gamma.isf(1e-30)]:
            z = (y - shape) * skew / 2
            tails = (gamma.cdf(y), gamma.sf(y))[:: 1 if skew > 0 else -1]
            density = gamma.pdf(y) * abs(2 / skew)
            if shape > 1e5 and y < shape - 4 * shape**0.5:
                continue  # SciPy's series stops short there.
            yield point(f"pearson3(1, 2, {skew})", 1 + 2 * z, *tails, density / 2)
            x = 10 ** (3 + z / 4)
            yield point(f"logpearson3(3, 0.25, {skew})", x, *tails, density * 4 / (x * np.log(10)))
    for skew in [0, 1e-13, -1e-13]:
        for z in [-7, -1, 0.001, 3]:
            yield point(f"pearson3(0, 1, {skew})", z, stats.norm.cdf(z), stats.norm.sf(z), stats.norm.pdf(z))
    for x in [-300, -2, 5, 9, 1e4]:
        z = -0.5 + 1.3 * np.arcsinh((x - 5) / 2)
        density = stats.johnsonsu.pdf(x, -0.5, 1.3, 5, 2)
        yield point("johnsonsu(-0.5, 1.3, 5, 2)", x, stats.norm.cdf(z), stats.norm.sf(z), density)
    for n, a, b in [(12, 3, 2), (40, 0.3, 0.5), (1000, 30, 200)]:
        mass = stats.betabinom.pmf(np.arange(n + 1), n, a, b)
        for k in [0, n // 7, n // 2, n - 1]:
            yield point(f"betabinomial({n}, {a}, {b})", k, mass[: k + 1].sum(), mass[k + 1 :].sum(), mass[k])
    for s, least in [(1.1, 1), (2.3, 1), (3, 50), (20, 2)]:
        for k in [least, least + 3, 1000, 1e9]:
            q = special.zeta(s, k + 1) / special.zeta(s, least)
            yield point(f"zipf({s}, {least})", k, 1 - q, q, float(k) ** -s / special.zeta(s, least))


def maximise(log_likelihood, start):
    for _ in range(2):
        options = {"xatol": 1e-8, "fatol": 1e-10, "maxfev": 4000}
        found = optimize.minimize(lambda t: -log_likelihood(t), start, method="Nelder-Mead", options=options)
        start = found.x
    return {"estimate": start.tolist(), "aic": 2 * found.fun + 2 * len(start)}


def gamma_form(method, x, mean, sd, skew):
    return getattr(stats.pearson3, method)(x, skew, mean, sd)


def fits():
    laws = {
        "pearson3": (
            [10, 3, -0.8],
            pearson3(10, 3, -0.8).rvs(150, random_state=rng),
            lambda x, t: gamma_form("logpdf", x, *t),
            lambda x, t: gamma_form("cdf", x, *t),
        ),
        "logpearson3": (
            [1.3, 0.2, 0.5],
            10 ** pearson3(1.3, 0.2, 0.5).rvs(150, random_state=rng),
            lambda x, t: gamma_form("logpdf", np.log10(x), *t) - np.log(x * np.log(10)),
            lambda x, t: gamma_form("cdf", np.log10(x), *t),
        ),
        "johnsonsu": (
            [-0.5, 1.3, 5, 3],
            stats.johnsonsu.rvs(-0.5, 1.3, 5, 3, 150, random_state=rng),
            lambda x, t: stats.johnsonsu.logpdf(x, *t),
            lambda x, t: stats.johnsonsu.cdf(x, *t),
        ),
    }
    for law, (truth, x, log_density, cdf) in laws.items():
        x = np.round(x, 6)
        limit = float(np.quantile(x, 0.7))
        whole = np.round(x)
        seen = x[x < limit]
        yield {
            "law": law,
            "values": x.tolist(),
            "limit": limit,
            "exact": maximise(lambda t: log_density(x, t).sum(), truth),
            "rounded": maximise(lambda t: np.log(cdf(whole + 0.5, t) - cdf(whole - 0.5, t)).sum(), truth),
            "censored": maximise(lambda t: log_density(seen, t).sum() + (x >= limit).sum() * np.log(1 - cdf(limit, t)), truth),
        }


def counts():
    x = stats.betabinom.rvs(15, 2, 5, size=200, random_state=rng)
    by_trials = {
        n: maximise(lambda t: stats.betabinom.logpmf(x, n, *t).sum(), [2, n / 3]) for n in range(int(x.max()), 26)
    }
    best = min(by_trials, key=lambda n: by_trials[n]["aic"])
    assert best < 25
    return {"values": x.tolist(), "given15": by_trials[15], "trials": best, "free": by_trials[best]}


with open("fits.json", "w") as file:
    json.dump({"values": list(values()), "fits": list(fits()), "counts": counts()}, file)
