"""Results as they are read. Each result becomes one Report, which every format renders."""
