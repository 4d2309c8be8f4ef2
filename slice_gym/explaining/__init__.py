"""Why a policy lost requests: in tables, and in one page that goes through the episode."""
