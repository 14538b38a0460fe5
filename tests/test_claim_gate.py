"""Verdicts, and the gate that ties certificates to claims."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

HEAD = """
from qecproof.claims import *
from qecproof.constructions import shor, steane
from qecproof.statements import Parameters
"""


def write_claim(name, options, *lines):
    Path("claims/paper").mkdir(parents=True, exist_ok=True)
    body = "".join(f"    {line}\n" for line in lines)
    Path(f"claims/paper/{name}.py").write_text(f"{HEAD}@claim(says='so', {options})\ndef {name}():\n{body}")


TRUE, FALSE = "Parameters(steane(), d=3)", "Parameters(steane(), d=4)"


@pytest.mark.parametrize(
    ("options", "lines", "verdict", "code"),
    [
        ("expect=PROVED", [f"yield {TRUE}", f"yield fails({FALSE})"], "proved", 0),
        ("expect=PROVED", [f"yield {TRUE}", f"yield {FALSE}"], "refuted", 1),
        ("expect=REFUTED", [f"yield given({TRUE})", f"yield {FALSE}"], "refuted", 0),
        ("expect=REFUTED", [f"yield {TRUE}"], "holds-on-instances", 1),
        ("expect=REFUTED", [f"yield given({FALSE})", f"yield {FALSE}"], "undecided", 1),
        ("expect=HOLDS_ON_INSTANCES, instances='one'", [f"yield {TRUE}"], "holds-on-instances", 0),
        ("expect=NOT_CHECKABLE, reason='vague'", ["pass"], "not-checkable", 0),
        ("expect=NOT_CHECKABLE, reason='vague'", [f"yield {FALSE}"], "refuted", 1),
        ("expect=PROVED, instances='one'", [f"yield {TRUE}"], None, 1),
        ("expect=PROVED", ["pass"], None, 1),
        ("expect=PROVED", [f"yield given({TRUE})"], None, 1),
        ("expect=PROVED", ["yield True"], None, 1),
        ("expect=PROVED", ["raise SystemExit(0)"], None, 1),
        ("expect=PROVED", ["not python at all"], None, 1),
    ],
)
def test_verdicts(cli, options, lines, verdict, code):
    write_claim("a_claim", options, *lines)
    for command in ("run", "check"):
        ran = cli(command, "--claims", "claims", "--json")
        assert [(c["id"], c["verdict"]) for c in ran.json["claims"]] == [("paper/a-claim", verdict)]
        assert ran.code == code


@pytest.fixture
def proved(cli):
    write_claim("one", "expect=PROVED", f"yield {TRUE}")
    write_claim("two", "expect=PROVED", "yield Parameters(shor(), d=3)")
    assert cli("run", "--claims", "claims").code == cli("check", "--claims", "claims").code == 0
    return Path("certificates/paper/one.json")


def weaken(path):
    data = json.loads(path.read_text())
    data["proofs"][0]["statement"]["asserts"]["d"] = [2, 3]
    path.write_text(json.dumps(data))


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda path: path.unlink(), "is missing"),
        (lambda path: path.write_bytes(path.with_name("two.json").read_bytes()), "not about this claim"),
        (lambda path: path.write_text(path.read_text().replace("[3,3]", "[4,4]")), "is invalid"),
        (weaken, "differs at asserts.d[0]"),
        (lambda path: write_claim("one", "expect=PROVED", f"yield {FALSE}"), "not about this claim"),
        (lambda path: Path("claims/paper/one.py").unlink(), "belongs to no claim"),
    ],
)
def test_the_gate_notices(cli, proved, damage, cause):
    damage(proved)
    ran = cli("check", "--claims", "claims")
    assert ran.code == 1 and cause in ran.out and "paper/one" in ran.out and "FAILED paper/two" not in ran.out


def test_a_run_that_checks_nothing_fails(cli):
    Path("claims").mkdir()
    assert cli("check", "--claims", "claims").code == 1
    assert cli("check", "--claims", "absent").code == cli("run", "no-such-claim").code == 2


def test_a_time_out_is_undecided_and_loses_no_proof(cli, proved):
    before = proved.read_bytes()
    proved.with_name("two.json").unlink()
    ran = cli("run", "--claims", "claims", "--timeout", 0, "--json")
    assert ran.code == 3 and [c["verdict"] for c in ran.json["claims"]] == ["proved", "undecided"]
    assert proved.read_bytes() == before


def test_a_bundled_refutation_is_shown_with_its_repair(cli):
    ran = cli("show", "tutorial/hypergraph-distance")
    assert ran.code == 0 and all(word in ran.out for word in ("refuted", "Repair", "Fails", "Assumed"))
    assert cli("list", "tutorial/steane-parameters", "--json").json["claims"][0]["verdict"] == "proved"


def test_the_bundled_gate_passes_without_a_solver():
    script = """
import sys
sys.modules.update(dict.fromkeys(["numba", "z3", "pysat", "pulp", "highspy"]))
from qecproof.cli import main
main()
"""
    done = subprocess.run([sys.executable, "-c", script, "check"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
