"""The algebra benchmarks, each with the best known peers for it.

A peer reads the problem, prints the answer, and last prints the seconds of its computing alone."""
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from common.building import TOP, Word, compile_c
from common.problems import Problem

Invocation = tuple[Sequence[Word], str]  # a command and its standard input


@dataclass(frozen=True)
class Peer:
    name: str
    invoke: Callable[[Problem], Invocation]
    is_judged: bool = False  # whether it prints the answer in our format


@dataclass(frozen=True)
class Benchmark:
    name: str
    peers: Sequence[Peer]


def gp(setup: str, compute: str, show: str = "print(answer)") -> Invocation:
    return (["gp", "-q", "-f", "-s", "256M", "-D", "parisizemax=4G", "-D", "nbthreads=1"],
            f"{setup};\nstart = getwalltime(); answer = {compute}; end = getwalltime();\n"
            f'{show};\nprintf("%.3f\\n", (end - start) / 1000.);\n')


def gp_logarithms(problem: Problem) -> Invocation:
    """With no G, all of p-1."""
    p, root, order = (problem.headers.get(key, "p - 1") for key in ("p", "root", "G"))
    item = "z + lift(-r)" if problem.program == "dof" else "lift(r)"
    return gp(f"p = {p}; G = {order}; Q = (p - 1) / G; A = Mod({root}, p)^Q; f = {problem.rows[0]}",
              "(o -> vecsort([[znlog(r^Q, A, o), r] | r <- polrootsmod(f, p)], 1))([G, factor(G)])",
              f'foreach(answer, pair, r = pair[2]; print(pair[1], ": ", {item}))')


def gp_matrix(compute: str) -> Callable[[Problem], Invocation]:
    return lambda problem: gp(f"M = [{'; '.join(problem.rows)}]", compute)


def singular(problem: Problem, setup: str, compute: str, show: str = "answer",
             order: str = "dp", modulus: str = "0") -> Invocation:
    return (["Singular", "-q", "-t", "--no-rc"],
            f"ring r = {modulus}, ({', '.join(problem.variables)}), {order}; short = 0; {setup};\n"
            f'system("--ticks-per-sec", 1000000); int start = rtimer; def answer = {compute};\n'
            f'int spent = rtimer - start; {show}; string(spent) + "e-6"; quit;\n')


def singular_gcd(problem: Problem) -> Invocation:
    return singular(problem, f"poly ff = {problem.rows[0]}; poly gg = {problem.rows[1]}",
                    "gcd(ff, gg)")


def singular_matrix(compute: str) -> Callable[[Problem], Invocation]:
    return lambda problem: singular(
        problem, f"matrix M[{len(problem.rows)}][{len(problem.rows)}] = "
        + ", ".join(problem.rows), compute)


def singular_inverse(problem: Problem) -> Invocation:
    """The variables become parameters, so that the entries are in a field."""
    constants = Problem(problem.program, problem.path, {"vars": "unused"}, problem.rows)
    size = len(problem.rows)
    return singular(constants, f"matrix M[{size}][{size}] = {', '.join(problem.rows)}",
                    "luinverse(M)", modulus=f"(0, {', '.join(problem.variables)})")


def singular_basis(method: str) -> Callable[[Problem], Invocation]:
    def invoke(problem: Problem) -> Invocation:
        rows, modulus, order = problem.rows, problem.headers.get("p", "0"), "lp"
        if problem.program == "boolean":
            rows, modulus = [*rows, *(f"{v}^2 + {v}" for v in problem.variables)], "2"
        else:
            order = {"lex": "lp", "deglex": "Dp", "degrevlex": "dp"}[problem.headers["order"]]
        return singular(problem, f"option(redSB); option(redTail); ideal I = {', '.join(rows)}",
                        f"{method}(I)", order=order, modulus=modulus)
    return invoke


def singular_charset(problem: Problem) -> Invocation:
    """Singular takes the last variable for the largest."""
    headers = {"vars": ", ".join(reversed(problem.variables))}
    return singular(Problem(problem.program, problem.path, headers, problem.rows),
                    f"ideal I = {', '.join(problem.rows)}", "char_series(I)")


@cache
def c_peer(name: str) -> Path:
    return compile_c(TOP / "bench" / "peers" / f"{name}.c", "-lflint", "-lgmp")


def flint(problem: Problem) -> Invocation:
    return [c_peer("flint_factor"), problem.program, *problem.variables], problem.rows[0]


PARI_LOGARITHMS = Peer("PARI polrootsmod, znlog", gp_logarithms, is_judged=True)
SINGULAR_SLIMGB = Peer("Singular slimgb", singular_basis("slimgb"))

BENCHMARKS = [
    Benchmark("dof/bench_worst", [PARI_LOGARITHMS]),
    Benchmark("dof/bench_best", [PARI_LOGARITHMS]),
    Benchmark("roots/bench_three_levels", [PARI_LOGARITHMS]),
    Benchmark("roots/bench_degree_6000", [PARI_LOGARITHMS]),
    Benchmark("factor/bench_degree_1200", [Peer("FLINT fmpz_poly_factor", flint, is_judged=True)]),
    Benchmark("gcd/bench_six_variables", [Peer("Singular gcd", singular_gcd)]),
    Benchmark("sqfree/bench_four_variables", [Peer("FLINT factor_squarefree", flint)]),
    Benchmark("det/bench_dense14", [Peer("Singular det", singular_matrix("det(M)")),
                                    Peer("PARI matdet", gp_matrix("matdet(M)"))]),
    Benchmark("inverse/bench_vandermonde8", [Peer("Singular luinverse", singular_inverse),
                                             Peer("PARI M^-1", gp_matrix("M^-1"))]),
    Benchmark("groebner/bench_cyclic6", [Peer("Singular std", singular_basis("std"))]),
    Benchmark("groebner/bench_quadrics", [SINGULAR_SLIMGB]),
    Benchmark("boolean/bench_queens6", [SINGULAR_SLIMGB]),
    Benchmark("boolean/bench_quadratic11", [SINGULAR_SLIMGB]),
    Benchmark("charset/bench_dense", [Peer("Singular char_series", singular_charset)]),
]
