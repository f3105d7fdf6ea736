"""The wheel that GOF_WHEEL names, installed in a new environment outside the checkout, with no dotnet on the path."""
import json
import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from jupyter_client import KernelManager

ROOT = Path(__file__).resolve().parents[2]
FIRST_TEST = "--data michelson --column speed --null normal"


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """The environment sees Debian's Jupyter, NumPy and pandas."""
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", folder], check=True)
    subprocess.run([folder / "bin/python", "-m", "pip", "install", "--no-index", os.environ["GOF_WHEEL"]], check=True)
    (folder / "bin/Rscript").symlink_to(shutil.which("Rscript"))
    return folder


def run(home, *command, path=""):
    environment = {"PATH": f"{home}/bin{path}", "HOME": str(home)}
    return subprocess.run(command, env=environment, cwd=home, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


@pytest.fixture
def kernel(home, monkeypatch):
    """Starts a kernel, and gives a function that runs a cell in it and returns its outputs."""
    monkeypatch.setenv("JUPYTER_PATH", str(home / "share/jupyter"))
    monkeypatch.setattr(sys, "executable", str(home / "bin/python"))
    managers = []

    def start(name):
        manager = KernelManager(kernel_name=name)
        if name == "python3":
            manager.kernel_spec.argv = ["python", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        manager.start_kernel(env={"PATH": f"{home}/bin", "HOME": str(home)}, cwd=str(home))
        managers.append(manager)
        client = manager.client()
        client.start_channels()
        client.wait_for_ready(timeout=120)

        def cell(code, stops=False):
            texts = []

            def hear(message):
                content = message["content"]
                texts.append(content.get("data", {}).get("text/plain") or content.get("evalue") or "")
                if stops and texts[-1].endswith("done") and not any(text.endswith("done") for text in texts[:-1]):
                    time.sleep(1)
                    manager.interrupt_kernel()

            client.execute_interactive(code, output_hook=hear, timeout=180)
            return "".join(texts)

        return cell

    yield start
    for manager in managers:
        manager.shutdown_kernel(now=True)


def test_both_kernels_and_the_command_agree(home, kernel):
    csharp = kernel("gofnotebooks-csharp")
    python = kernel("python3")
    python("%load_ext gofnotebooks")
    printed = run(home, "gof", "test", *FIRST_TEST.split())
    assert printed in csharp(f"#!gof {FIRST_TEST}")
    assert printed in python(f"%gof {FIRST_TEST}")
    assert csharp("Laws.Normal(0, 1).Cdf(0)") == "0.5"
    assert "needs the .NET SDK" in csharp('#r "nuget: Humanizer"')


def test_magics_take_variables_and_can_be_stopped(kernel):
    cell = kernel("python3")
    cell("%load_ext gofnotebooks\nimport pandas as pd")
    cell("frame = pd.DataFrame({'v': [1.5, None, 2.2, 4.1, 9.3], 'g': list('aabbb')})")
    assert "Skipped 1 missing value" in cell("%gof --data frame --column v --null exponential --as fit  # a comment")
    assert cell("round(1 / fit.parameters.rate, 6)") == "4.275"
    assert "Unknown distribution" in cell("%gof --data frame --column v --null nromal")
    assert "Partial result" in cell("%study all --runs 1000000", stops=True)


def test_a_script_gets_the_members_of_the_json(home):
    script = """
import json, numpy as np, pandas as pd, gofnotebooks as g
x = [0.1, 0.7, 1.3, 2.9, 4.2, 6.6]
results = [g.test(data, "gamma", quantile=[0.5, 0.9]) for data in (x, np.array(x), np.array(x, "float32"), pd.Series(x))]
assert all(result == results[0] for result in results)
assert g.twosample(x, [v + 10 for v in x]).difference.shift.value == 10
assert g.test({"a": 30, "b": 10}, "categorical(3, 1)").classes[0].expected == 30
assert g.power(null="normal(0, 1)", n=20, runs=50).points[0].runs == 50
assert g.peek("michelson").rows and g.study().rows
try:
    g.test(x, "normal; touch owned")
except ValueError:
    print(json.dumps(results[0]))
"""
    (home / "x.csv").write_text("0.1\n0.7\n1.3\n2.9\n4.2\n6.6\n")
    expected = json.loads(run(home, "gof", "test", "--data", "x.csv", "--null", "gamma", "--quantile", "0.5,0.9", "--json"))
    found = json.loads(run(home, "python", "-c", script))
    assert (found["omnibus"], found["parameters"]) == (expected["omnibus"], expected["parameters"])


def test_the_function_for_R_users(home):
    function = re.search(r"```r\n(.*?)```", (ROOT / "docs/migrating.md").read_text("utf-8"), re.DOTALL)[1]
    code = f'{function}\ncat(gof(precip, "--null", "normal(?, 10)")$parameters$mean - mean(precip))'
    assert abs(float(run(home, "Rscript", "-e", code, path=":/usr/bin:/bin").split()[-1])) < 1e-9
