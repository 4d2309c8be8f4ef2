import ast
import shutil
import subprocess
import sys
import zipfile
from datetime import date

import pytest
import yaml

from slice_gym import __version__
from slice_gym.baselines import make_policy
from slice_gym.core.compiler.jit import CACHES
from tests.support.commands import ROOT, python


def run(*command, cwd=None):
    subprocess.run(list(map(str, command)), cwd=cwd, check=True, capture_output=True)


def install(source, target):
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-build-isolation",
        "--no-index",
        "--target",
        target,
        source,
    )
    return {
        path.relative_to(target): path.read_bytes() for path in (target / "slice_gym").rglob("*.py")
    }


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    clone = tmp_path_factory.mktemp("clone")
    for name in ("slice_gym", "baselines", "agents"):
        shutil.copytree(
            ROOT / name, clone / name, symlinks=True, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, clone)
    run("git", "init", cwd=clone)
    run("git", "add", ".", cwd=clone)
    run(
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.org",
        "commit",
        "-m",
        "Test",
        cwd=clone,
    )
    return clone


def test_a_wheel_and_a_git_url_install_everything_and_run_anywhere(clone, tmp_path, sized):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, cwd=clone)
    wheel = next(tmp_path.glob("*.whl"))
    packed = {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name}
    assert packed == {
        f"{'' if folder == 'slice_gym' else 'slice_gym/'}{path.relative_to(clone).as_posix()}"
        for folder in ("slice_gym", "baselines", "agents")
        for path in (clone / folder).rglob("*")
        if path.is_file()
    }
    assert install(f"git+{clone.as_uri()}", tmp_path / "from-git") == install(
        wheel, tmp_path / "from-wheel"
    )
    code = (
        "import runpy, sys, slice_gym; print(slice_gym.__file__);"
        "from slice_gym.core.compiler.jit import CACHES;"
        "from slice_gym.baselines import make_policy; make_policy('ppo'), make_policy('ilp');"
        "print(sorted((each.kernel, each.digest) for each in CACHES));"
        f"sys.argv[1:] = {sized(['list'], ['solve', '-p', 'random'])};"
        "runpy.run_path('from-git/bin/slice-gym', run_name='__main__')"
    )
    result = python(code, cwd=tmp_path, PYTHONPATH=str(tmp_path / "from-git"))
    assert result.out.startswith(str(tmp_path / "from-git"))
    assert (result.status, result.out.count(sized("dynamic-abilene", "accepted"))) == (0, 1)
    # The same digests mean the same kernels.
    installed = set(ast.literal_eval(result.out.splitlines()[1]))
    make_policy("ppo"), make_policy("ilp")
    assert len(installed) > 100
    assert installed <= {(each.kernel, each.digest) for each in CACHES}


def test_a_clone_without_symlinks_imports_and_notices_an_edited_kernel(clone, tmp_path):
    run("git", "-c", "core.symlinks=false", "clone", clone, tmp_path)
    assert (tmp_path / "slice_gym/baselines").is_file()
    code = (
        "from slice_gym.baselines import make_policy; make_policy('bnb'), make_policy('prices');"
        "from slice_gym.core.compiler.jit import CACHES; import slice_gym.agents as agents;"
        "print(agents.__file__); print({each.kernel: each.digest for each in CACHES})"
    )

    def digests():
        result = python(code, cwd=tmp_path, PYTHONPATH="")
        assert result.out.startswith(str(tmp_path / "agents")), result.err
        return ast.literal_eval(result.out.splitlines()[1])

    before = digests()
    make_policy("bnb"), make_policy("prices")
    assert before.items() <= {(each.kernel, each.digest) for each in CACHES}
    with (tmp_path / "baselines/search/partial_costs.py").open("a") as callee:
        callee.write("# edited\n")
    changed = {kernel.partition(".")[0] for kernel, _ in digests().items() - before.items()}
    assert "depth_first" in changed  # it calls the edited file
    assert "router" not in changed


def test_the_citation_names_this_release():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text())
    assert citation["version"] == __version__
    assert isinstance(citation["date-released"], date)
