import shutil
import subprocess

import pytest

from algebras.formats import read_problem


@pytest.mark.skipif(not shutil.which("Singular"), reason="Singular is absent")
def test_malle_g12h_agrees_with_singular_to_degree_8(symbolicdata):
    problem = read_problem(symbolicdata / "malle_G12h.xml")
    algebra = problem.algebra
    script = f"""
        LIB "freegb.lib";
        ring r = (0,a1,a2),({",".join(algebra.variables)}),Dp;
        def R = freeAlgebra(r, 8); setring R;
        short = 0; option(redSB); option(redTail);
        ideal G = twostd(ideal({",".join(map(str, problem.ideal.generators))}));
        for (int k = 1; k <= ncols(G); k++) {{ print(string(G[k])); }}
        quit;
    """
    printed = subprocess.run(
        ["Singular", "-q"], input=script, capture_output=True, text=True, check=True, timeout=120
    )
    theirs = {f / f.leading_coefficient for f in map(algebra, printed.stdout.split())}
    assert set(problem.ideal.groebner_basis(8)) == theirs
    assert max(f.degree for f in theirs) == 8
