"""A view turns one result into a Report, in plain text that knows no format."""
