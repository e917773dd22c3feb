import pickle
import re
from random import Random

import pytest
from support import CASES, ROOT, dimacs, models_of, random_clauses, run_python

import tseitin

SPRINKLER = ROOT / "examples" / "sprinkler.cnf"


@pytest.mark.parametrize("seed", range(10))
def test_models_agree_with_brute_force(seed):
    clauses = random_clauses(Random(seed), 8, 10)
    circuit, expected = tseitin.compile(text=dimacs(8, clauses)), models_of(8, clauses)
    assert sorted(tuple(literal > 0 for literal in model) for model in circuit.models()) == expected
    assert circuit.count(assume=(-2,)) == sum(not model[1] for model in expected)


def test_answers_the_questions_of_the_library():
    circuit = tseitin.compile(SPRINKLER)
    assert (circuit.variables, circuit.names) == ([1, 2, 3], ["rain", "sprinkler", "wet"])
    assert circuit.counts(assume=["wet"])["weightedCount"] == "0.52"
    for answer in (circuit.marginals(assume="-rain"), circuit.brief_marginals(assume="-rain")):
        assert [row["probability"] for row in answer["marginals"]] == ["0", "0.4", "0.4"]
    assert circuit.named(circuit.best()) == ["-rain", "-sprinkler", "-wet"]
    assert circuit.weight_of(circuit.best()) == "0.48"
    assert circuit.sample(3, assume=["wet", "-rain"], seed=1) == [[-1, 2, 3]] * 3
    assert circuit.explain(assume=["rain", "-wet"])["assumed"] == [1, -3]
    assert tseitin.compile(text=circuit.text("d4"), sidecar=circuit.sidecar).names == circuit.names


def test_long_answers_arrive_whole():
    assert tseitin.compile(text=b"p cnf 20000 0\n").count() == 2**20000
    circuit = tseitin.compile(text="p cnf 13 0\n")
    assert len({(*one, *other) for one, other in zip(circuit.models(), circuit.models())}) == 2**13


def test_options_have_either_spelling():
    text = "p cnf 2 1\nc p weight 1 0.5 0\nc p weight -1 0.5 0\n1 2 0\n"
    for name in ("default_weight", "defaultWeight"):
        assert tseitin.compile(text=text, on_warning=len, **{name: 0.5}).counts()["weightedCount"] == "0.75"
    assert tseitin.compile(text="größe", format="boole").names == ["größe"]


def test_paths_follow_the_working_folder(tmp_path, monkeypatch):
    circuit = tseitin.compile(SPRINKLER)
    monkeypatch.chdir(tmp_path)
    circuit.write("a.nnf")
    assert tseitin.compile("a.nnf").names == circuit.names


def test_a_circuit_is_not_written_into_the_exchange():
    circuit = tseitin.compile(text="a | b")
    with pytest.raises(TypeError, match=r"use text\(\)"):
        circuit.write("/dev/stdout")
    assert circuit.count() == 3


def test_a_refusal_has_our_message_and_its_place():
    with pytest.raises(tseitin.Refusal, match=r"<text>:2: expected .*'two'") as caught:
        tseitin.compile(text="p cnf 2 1\n1 two 0\n")
    assert pickle.loads(pickle.dumps(caught.value)).problems[0]["line"] == 2
    with pytest.raises(tseitin.Refusal, match="missing"):
        tseitin.compile("missing.cnf")


def test_a_wrong_argument_is_a_type_error():
    circuit = tseitin.compile(SPRINKLER)
    for call in (
        lambda: circuit.count(asume=["rain"]),
        lambda: circuit.count(assume={"rain": False}),
        lambda: circuit.count(assume=object()),
        lambda: tseitin.compile(SPRINKLER, efort="low"),
        lambda: tseitin.compile(SPRINKLER, format="dnf"),
        lambda: tseitin.compile(SPRINKLER, text="a | b"),
    ):
        with pytest.raises(TypeError):
            call()


def test_an_assumption_is_a_warning_at_the_callers_line():
    with pytest.warns(tseitin.InputWarning, match="how many variables") as caught:
        tseitin.compile(CASES / "either.sdd")
    assert [warning.filename for warning in caught] == [__file__]


def test_the_docs_print_what_they_say():
    code = "".join(re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.S))
    assert run_python("-c", code, cwd=ROOT / "examples").splitlines() == re.findall(r"print\(.*  # (.*)", code)
