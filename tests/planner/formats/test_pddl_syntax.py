import pytest

from planner.formula import FALSE, Fact, formula_text
from tests.planner.formats.inputs import pddl, read_text, refusal, sample

ROADS = """(:types town port - place ship) (:constants Home - town)
(:predicates (at ?p - place) (road ?a ?b - place) (seen ?p))"""
PLACES = "a - town b - port s - ship"


def actions(schema, init="(at home)"):
    model = read_text(pddl(ROADS + schema, init, objects=PLACES)).model
    return {action.name: action for action in model.actions}


@pytest.mark.parametrize(
    ("parameters", "condition", "names"),
    [
        ("?p - place", "()", ["go Home", "go a", "go b"]),
        ("?p - (either port ship)", "()", ["go b", "go s"]),
        ("?p -port", "()", ["go b"]),
        ("?p", "(not (= ?p HOME))", ["go a", "go b", "go s"]),
        ("?p ?q - place", "(road ?p ?q)", ["go Home a", "go a b"]),
        ("?p - place", "(exists (?q) (road ?q ?p))", ["go a", "go b"]),
        ("?p - place", "(forall (?q) (not (road ?p ?q)))", ["go b"]),
        ("?p - place", "(imply (exists (?q) (road ?p ?q)) (= ?p a))", ["go a", "go b"]),
    ],
)
def test_groundings_that_statics_allow(parameters, condition, names):
    schema = f"(:action go :parameters ({parameters}) :precondition {condition} :effect (seen ?p))"
    assert list(actions(schema, "(road home a) (road a b)")) == names


def test_quantifiers_over_statuses():
    schema = """(:action look :precondition (forall (?t - town) (imply (at ?t) (seen ?t)))
        :effect (forall (?t - town) (and (seen ?t) (at ?t))))"""
    look = actions(schema)["look"]
    assert formula_text(look.pre, "d") == (
        "(at_Home:no OR seen_Home:yes) AND (at_a:no OR seen_a:yes)"
    )
    assert len(look.outcomes[0]) == 4


@pytest.mark.parametrize(
    ("effect", "outcomes"),
    [
        ("(and (oneof (a) (b)) (oneof (c) (and)))", ["ac", "a", "bc", "b"]),
        ("(oneof (b) (oneof (a) (b)) ())", ["b", "a", ""]),
        ("(labeled-oneof pick (outcome one (c)) (outcome two (and (a) (b))))", ["c", "ab"]),
        ("(oneof (and (a) (b)) (and (b) (a)))", ["ab"]),
        ("(and (oneof (a) (and (a) (b))) (oneof (b) (and (a) (b))))", ["ab"]),
        ("(and (a) (increase (total-cost) 3))", ["a"]),
    ],
)
def test_one_action_with_its_outcomes_as_written(effect, outcomes):
    (action,) = read_text(pddl(f"(:action act :effect {effect})")).model.actions
    assert ["".join(fact.variable[-1] for fact in each) for each in action.outcomes] == outcomes


def test_costs_are_ignored_with_a_notice():
    domain = "(:functions (total-cost) - number) (:action a :effect (increase (total-cost) 1))"
    (notice,) = read_text(pddl(domain, "(= (total-cost) 0)")).warnings
    assert "costs" in notice


@pytest.mark.parametrize(
    ("goal", "conditions"),
    [
        ("(and)", ()),
        ("(and (a) (and (not (b)) (a)))", (Fact("d.a", "yes"), Fact("d.b", "no"))),
        ("(or)", (FALSE,)),
    ],
)
def test_goal(goal, conditions):
    assert read_text(pddl("(:action act :effect (and (a) (b)))", goal=goal)).goal == conditions


def test_problem_without_goal():
    assert read_text(pddl("(:predicates (a))", "(a)").replace("(:goal (and))", "")).goal is None


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        ("(:action a :effect (when (p) (q home)))", "conditional effects ('when')"),
        ("(:action a :effect (probabilistic 0.5 (p)))", "probabilistic"),
        ("(:action a :effect (decrease (fuel) 1))", "numeric effects ('decrease')"),
        ("(:action a :effect (increase (fuel) 1))", "numeric effects ('increase')"),
        ("(:action a :precondition (>= (fuel) 1))", "numeric conditions"),
        ("(:action a :precondition (= (fuel) 1))", "numeric conditions"),
        ("(:durative-action a :duration (= ?duration 1))", "durative"),
        ("(:derived (p) (p))", "derived"),
        ("(:action a :effect (pp))", "nearest is 'p'"),
        ("(:action a :effect (q hone))", "nearest is 'home'"),
        ("(:action a :effect (q ?x))", "no parameter '?x'"),
        ("(:action a :effect (q))", "takes 1 argument"),
        ("(:action a :parameters (?x - twon))", "nearest is 'town'"),
        ("(:action a :efect (p))", "nearest is ':effect'"),
        ("(:action a :effect (or (p) (p)))", "'or' cannot be used here"),
        ("(:action a :effect (oneof))", "no outcomes"),
        ("(:action a :effect (p) :effect (p))", "twice"),
        ("(:action a :effect (and (p)\n(:action b)", "not closed"),
        ("(:action a)) (:action b)", "too many"),
    ],
)
def test_refusal_names_construct_and_line(section, cause):
    start = "(:types town) (:constants home - town) (:predicates (p) (q ?t))\n"
    error = refusal(pddl(start + section))
    assert (error.file, error.line) == ("input", 3)
    assert cause in error.cause


def test_error_in_the_problem_names_that_file():
    domain, problem = sample("customer-quote-domain.pddl"), sample("customer-quote-problem.pddl")
    error = refusal(domain, problem.data.decode().replace("notChecked", "unchecked"))
    assert (error.file, error.line) == ("input", 5)


def test_problem_alone_asks_for_its_domain():
    assert "give its domain" in refusal(sample("customer-quote-problem.pddl")).cause


def test_domain_alone_asks_for_its_problem():
    assert "give a problem file" in refusal(sample("pddl-forms/comments-domain.pddl")).cause
