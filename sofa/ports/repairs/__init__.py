"""Which repairs fit all of a port's pages, and which deck shows each quirk?"""
