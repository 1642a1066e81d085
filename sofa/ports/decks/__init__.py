"""Which decks is a port given?"""
