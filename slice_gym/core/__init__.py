"""The compiled core: the one home of fit, routing, reserve and release."""
