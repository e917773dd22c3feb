"""These run where ProbLog is installed."""

import pytest

problog = pytest.importorskip("problog")

import tseitin_problog  # noqa: E402

PROGRAM = "{}::a. 0.6::b. 0.5::c. mid :- a. mid :- b. top :- mid, c. query(top)."


def test_a_remembered_circuit_takes_new_weights():
    before = tseitin_problog._prune_small.cache_info().hits
    for chance in (0.3, 0.9):
        circuit = problog.get_evaluatable().create_from(problog.program.PrologString(PROGRAM.format(chance)))
        assert list(circuit.evaluate().values()) == pytest.approx([0.5 * (1 - 0.4 * (1 - chance))])
    assert tseitin_problog._prune_small.cache_info().hits == before + 1


def test_a_forgotten_atom_says_what_to_do():
    term, formula = problog.logic.Term, problog.formula.LogicDAG()
    a, b, c = (formula.add_atom(name, 0.5, name=term(name)) for name in "abc")
    mid = formula.add_or((a, b), name=term("mid"))
    formula.add_name(term("mid"), mid)
    formula.add_query(term("top"), formula.add_and((mid, c)))
    with pytest.raises(KeyError, match=r"'mid'.*make it a query"):
        problog.get_evaluatable().create_from(formula).get_node_by_name(term("mid"))
    formula.add_query(term("mid"), mid)
    circuit = problog.get_evaluatable().create_from(formula)
    assert circuit.evaluate(index=circuit.get_node_by_name(term("mid"))) == pytest.approx(0.75)


def test_whoever_asks_for_an_sdd_gets_one(monkeypatch):
    sdd = problog.get_evaluatable("sdd")
    monkeypatch.setattr(sdd, "is_available", lambda: True)

    def first_route(name):
        return next(problog.core.ProbLog.find_paths(problog.formula.LogicDAG(), problog.get_evaluatable(name)))

    assert first_route("sdd")[-1] is sdd and tseitin_problog._compile not in first_route("sdd")
    assert tseitin_problog._compile in first_route(None)


def test_the_evaluator_normalises_each_of_several_queries():
    program = PROGRAM.format(0.3) + " evidence(mid). query(a). query(b). query(\\+c)."
    circuit = problog.get_evaluatable().create_from(problog.program.PrologString(program))
    expected = {"top": 0.5, "a": 0.3 / 0.72, "b": 0.6 / 0.72, "\\+c": 0.5}
    assert {str(query): chance for query, chance in circuit.evaluate().items()} == pytest.approx(expected)
