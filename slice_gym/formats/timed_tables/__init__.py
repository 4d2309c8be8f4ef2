"""Tables with times: traces, outages and rates."""
