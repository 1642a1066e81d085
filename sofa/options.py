"""Choices and defaults that the command line shows. Imports nothing, so that --help is quick."""

METHODS = ("dp", "ilp", "enumerate")
DEFAULT_TIME_LIMIT = 60.0
DEFAULT_MEMORY_LIMIT_MB = 2048
EXPECTATIONS = ("1981", "optimum")
DEFAULT_PORT_DECKS = 150
DEFAULT_PORT_TIMEOUT = 10.0
FINEST = "finest"  # as a value of --unit
