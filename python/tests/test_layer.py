import copy
import math
import re
from random import Random

import pytest
import torch
from support import CASES, ROOT, dimacs, models_of, random_clauses, run_python
from torch.nn.functional import logsigmoid
from torch.testing import assert_close

import tseitin

pytestmark = pytest.mark.filterwarnings("ignore::tseitin.InputWarning")
torch.set_num_threads(1)


def layer_of(text, **options):
    return tseitin.compile(text=text, **options).to_torch()


def sample(seed):
    """A layer and its models. Every third formula is projected, and has free and forced variables now and then."""
    random = Random(seed)
    torch.manual_seed(seed)
    count = random.randint(1, 11)
    clauses = random_clauses(random, count, random.randint(0, 2 * count), width=random.randint(2, 4))
    shown = sorted(random.sample(range(count), random.randint(1, count))) if seed % 3 == 0 else range(count)
    line = [f"c p show {' '.join(str(column + 1) for column in shown)} 0"] if seed % 3 == 0 else []
    layer = layer_of(dimacs(count, clauses, *line))
    assert layer.variables == [column + 1 for column in shown]
    rows = sorted({tuple(row[column] for column in shown) for row in models_of(count, clauses)})
    return layer, torch.tensor(rows, dtype=torch.bool).reshape(len(rows), len(shown))


def brute_force(models, true, false):
    """From plain weights, so that a weight of 0 is no special case."""
    weights = torch.where(models, true[..., None, :], false[..., None, :]).prod(-1)
    return weights.sum(-1).log(), weights @ models.double() / weights.sum(-1, keepdim=True)


def assert_same_with_gradients(got, expected, inputs):
    assert_close(got, expected)
    direction = torch.randn_like(got)
    assert_close(*(torch.autograd.grad(one, inputs, direction, retain_graph=True) for one in (got, expected)))


@pytest.mark.parametrize("seed", range(60))
def test_agrees_with_brute_force_under_any_weights(seed):
    layer, models = sample(seed)
    weights = 2 * torch.randn(2, 12, len(layer.variables), dtype=torch.float64)
    weights[torch.rand_like(weights) < 0.12] = -math.inf
    is_possible = brute_force(models, *weights.exp())[0] > -math.inf
    possible, impossible = weights[:, is_possible].requires_grad_(), weights[:, ~is_possible].requires_grad_()

    count, marginals = brute_force(models, *possible.exp())
    assert_same_with_gradients(layer(*possible), count, possible)
    assert_same_with_gradients(layer.marginals(*possible), marginals, possible)
    assert_close(layer(*possible.detach()), count)
    assert_close(layer(*possible.float()), count.float(), atol=1e-4, rtol=1e-5)

    count, marginals = layer(*impossible), layer.marginals(*impossible)
    assert (count == -math.inf).all() and marginals.isnan().all()
    assert not torch.autograd.grad(count.sum() + marginals.sum(), impossible)[0].any()


@pytest.mark.parametrize("seed", range(60, 80))
def test_takes_the_complement_even_of_certain_variables(seed):
    layer, models = sample(seed)
    chances = (1.5 * torch.rand(12, len(layer.variables), dtype=torch.float64) - 0.25).clamp(0, 1)
    is_possible = brute_force(models, chances, 1 - chances)[0] > -math.inf
    true = chances[is_possible].log().requires_grad_()
    count, marginals = brute_force(models, true.exp(), 1 - true.exp())
    assert_same_with_gradients(layer(true), count, true)
    assert_same_with_gradients(layer.marginals(true), marginals, true)

    true = chances[~is_possible].log().requires_grad_()
    assert (layer(true) == -math.inf).all()
    assert not torch.autograd.grad(layer(true).sum(), true)[0].any()


def test_a_saturated_network_has_finite_gradients():
    layer = layer_of("(a | b) & (!a | !c)")
    logits = torch.tensor([[200.0, -200, -30], [30, 30, -200], [-200, -200, 0], [90, 0, 90]], requires_grad=True)
    for true in (logsigmoid(logits), logits.log_softmax(-1)):
        assert torch.autograd.grad(layer(true).sum(), logits)[0].isfinite().all()


def test_the_count_has_a_second_derivative():
    weights = torch.randn(2, 3, 4, dtype=torch.float64, requires_grad=True)
    assert torch.autograd.gradgradcheck(lambda both: layer_of("a & b | c & !d")(*both), weights)


def test_keeps_the_digits_of_tiny_counts_and_marginals():
    count = 1500
    layer = layer_of(dimacs(count, [[-variable, variable + 1] for variable in range(1, count)]))
    half = torch.full((count,), math.log(0.5), dtype=torch.float64)
    assert layer(half).item() == pytest.approx(math.log(count + 1) - count * math.log(2))
    assert_close(layer.marginals(half), torch.arange(1, count + 1, dtype=torch.float64) / (count + 1))

    # The first branch says nothing of b.
    rare = layer_of("a | !b").marginals(torch.tensor([-60.0, 0.0]), torch.zeros(2))
    assert_close(rare.log(), torch.tensor([math.log(2) - 60, -60]))


def test_the_logarithm_of_another_marginal_of_0_does_no_harm():
    true = torch.zeros(3, requires_grad=True)
    layer_of("!a & (b | c)").marginals(true, torch.zeros(3)).log()[1].backward()
    assert_close(true.grad, torch.tensor([0, 1 / 3, -1 / 6]))


def test_nan_is_not_hidden():
    layer, true = layer_of("a | b"), torch.tensor([math.nan, -1])
    assert layer(true).isnan() and layer.marginals(true).isnan().all()


@pytest.mark.parametrize("batch", [(), (1,), (0,), (3, 2), (2, 0, 3)])
@pytest.mark.parametrize("dtype", [torch.float32, torch.float64])
def test_takes_any_batch(batch, dtype):
    layer = layer_of("a | b").to("cpu").double()
    true = torch.rand(*batch, 2, dtype=dtype).log().requires_grad_()
    chance = 1 - (1 - true.exp()).prod(-1)
    assert_same_with_gradients(layer(true), chance.log(), true)
    assert_same_with_gradients(layer.marginals(true), true.exp() / chance[..., None], true)
    assert_close(layer(true, torch.zeros(2)), ((1 + true.exp()).prod(-1) - 1).log())


def test_follows_its_device():
    layer = layer_of("a & b | c").to("meta")
    true = torch.zeros(5, 3, device="meta", requires_grad=True)
    (layer(true, true).sum() + layer.marginals(true, true).sum()).backward()
    assert layer.indices.is_meta and true.grad.shape == (5, 3)


@pytest.mark.parametrize(("text", "count"), [("p cnf 0 0\n", 0), ("p cnf 0 1\n0\n", -math.inf)])
def test_takes_no_variables(text, count):
    assert layer_of(text)(torch.zeros(2, 0)).tolist() == [count, count]
    assert layer_of(text).marginals(torch.zeros(2, 0)).shape == (2, 0)


@pytest.mark.parametrize("shapes", [[(2,)], [(5, 4)], [()], [(3, 1)], [(3,), (1,)], [(3,), (4,)]])
def test_refuses_a_wrong_width(shapes):
    layer = layer_of("a & b | c")
    for question in (layer, layer.marginals):
        with pytest.raises(ValueError, match="must be 3"):
            question(*map(torch.zeros, shapes))


def test_refuses_probabilities_in_place_of_their_logarithms():
    with pytest.raises(ValueError, match="no log probability"):
        layer_of("a | b")(torch.tensor([0.5, 0.5]))


def test_only_declared_helpers_have_no_column(tmp_path):
    gate = [[-3, 1], [-3, 2], [3, -1, -2], [3, 4]]
    assert layer_of(dimacs(4, gate)).variables == [1, 2, 3, 4]
    assert layer_of(dimacs(4, gate, "c p auxilliary 3 0")).variables == [1, 2, 4]
    assert layer_of(dimacs(4, gate, "c p auxilliary 3 0"), keep=[3]).variables == [1, 2, 3, 4]
    assert layer_of(dimacs(4, gate, "c p auxilliary 3 0", "c p weight 3 0.3 0")).variables == [1, 2, 3, 4]
    tseitin.compile(text=dimacs(4, gate), forget=[3]).write(tmp_path / "a.nnf")
    assert tseitin.compile(tmp_path / "a.nnf").to_torch().variables == [1, 2, 4]


@pytest.mark.parametrize("name", ["two-ands.boole", "two-ands.dnf", "two-ands.cnf.xz", "two-ands.nnf"])
def test_every_format_gives_the_same_layer(name):
    layer, chances = tseitin.compile(CASES / name, show="1-4").to_torch(), torch.tensor([0.1, 0.2, 0.3, 0.4])
    assert layer(chances.log()).exp().item() == pytest.approx(1 - 0.98 * 0.88)


def test_a_saved_layer_needs_no_node(tmp_path):
    layer = copy.deepcopy(tseitin.compile(CASES / "either.sdd").to_torch())
    torch.save(layer, tmp_path / "layer.pt")
    code = "import torch, tseitin.layer; print(torch.load('layer.pt')(torch.zeros(2), torch.zeros(2)).exp().round())"
    assert run_python("-c", code, cwd=tmp_path, PATH="") == "tensor(3.)\n"


def test_the_example_learns():
    losses = [float(loss) for loss in re.findall(r"loss (\S+),", run_python(ROOT / "examples" / "semantic_loss.py"))]
    assert losses[-1] < losses[0] / 10
