"""Card decks, as people type them and as IBM's library read them."""
