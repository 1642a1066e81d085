"""A renderer turns any Report into one format, and knows no result."""
