"""Judging the pages that somebody else's program prints."""
