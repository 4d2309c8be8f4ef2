"""Between policies and envs: agents as policies, policies as agents, and reference rewards."""
