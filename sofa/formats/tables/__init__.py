"""From rows of cells, in delimited text or a worksheet, to districts and plans."""
