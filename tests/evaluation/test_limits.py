import pytest

from slice_gym import InputError, compare, problems

VAST = 10**12


@pytest.mark.parametrize(
    ("call", "remedy"),
    [
        (lambda: compare(["bfn"], seeds=VAST), rf"seeds=\[{VAST}\]"),
        (lambda: compare(["bfn"], seeds=range(VAST)), "seeds has over 1,000,000"),
        (lambda: compare(["bnb"], sweep={"bnb.beta": range(VAST)}), "bnb.beta has over"),
        (lambda: problems(count=VAST), "count has over"),
    ],
    ids=["count", "range", "sweep", "problems"],
)
def test_a_vast_argument_is_refused(call, remedy):
    with pytest.raises(InputError, match=remedy):
        call()
