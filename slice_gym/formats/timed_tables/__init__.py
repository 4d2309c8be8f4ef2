"""The one reader of tables with times: traces, outages and rates.

A kind of table describes itself as a `TableKind`. `reader.read_columns` finds its columns, and
`times.read_times` puts their times on the scenario's clock.
"""
