import json

import pytest
import torch
from torch_geometric.nn import GINEConv

from slice_gym import InputError, compare
from slice_gym.baselines import BFN
from slice_gym.evaluation.fingerprints import fingerprint, policy_fingerprint


class Convolution(GINEConv):
    """The user's own class, as GINEConv itself is when it is installed outside site-packages."""


class Holder(BFN):
    def __init__(self, seed):
        super().__init__()
        torch.manual_seed(seed)
        self.layer = Convolution(torch.nn.Linear(4, 4))


@pytest.mark.usefixtures("no_figures")
def test_an_equal_layer_built_anew_resumes_and_another_does_not(tmp_path):
    first = compare([Holder(0)], out=tmp_path)
    assert compare([Holder(0)], out=tmp_path) == first
    with pytest.raises(InputError, match="policy bfn changed"):
        compare([Holder(1)], out=tmp_path)


@pytest.mark.usefixtures("no_figures")
def test_a_folder_whose_fingerprint_took_in_the_layers_cache_still_resumes(tmp_path):
    policy, journal = Holder(0), tmp_path / "episodes.jsonl"
    first = compare([policy], out=tmp_path)
    row, earlier = json.loads(journal.read_text()), fingerprint(policy, left_out=())
    assert earlier != row["fingerprints"]["policy"] == policy_fingerprint(policy)
    row["fingerprints"]["policy"] = earlier
    journal.write_text(json.dumps(row) + "\n")
    assert compare([policy], out=tmp_path) == first
