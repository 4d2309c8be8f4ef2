"""From files to the model: text and tables, topologies, scenarios and episode records."""
