"""A roll-out policy: admit a request only if the next ones then go no worse, in forks."""

import slice_gym
from slice_gym import Embedding, Request, State
from slice_gym.baselines import BnBStar


class RollOut(slice_gym.Policy):
    """Tries both answers in some `futures`, and lets BnB* play `horizon` requests of each."""

    def __init__(self, futures: int = 8, horizon: int = 30) -> None:
        self.futures, self.horizon, self.bnb = futures, horizon, BnBStar()

    def embed(self, state: State, request: Request) -> Embedding | None:
        """Take BnB*'s embedding, unless refusing earns more."""
        if (embedding := self.bnb.embed(state, request)) is None:
            return None
        seeds = state.rng().integers(1 << 30, size=self.futures).tolist()
        gain = sum(self.play(state, seed, True) - self.play(state, seed, False) for seed in seeds)
        return embedding if gain >= 0 else None

    def play(self, state: State, seed: int, admits: bool) -> float:
        """Return how many requests are accepted in one future. Both answers meet the same one."""
        fork = state.fork(seed, action_mode="slice", reward="acceptance")
        actor, total = self.bnb.as_policy(fork), 0.0
        for step in range(self.horizon):
            action = actor.predict()[0] * (admits or step > 0)  # action 0 rejects
            _, reward, is_over, _, _ = fork.step(action)
            total += reward
            if is_over:
                break
        return total


if __name__ == "__main__":
    scenario = {"base": "dynamic-abilene", "arrivals": {"count": 300}}
    print(slice_gym.compare(["bnb", "threshold", RollOut()], scenario, seeds=8))
