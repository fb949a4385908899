"""Markdown tables, printed row by row as the figures come."""


def head(*titles):
    row(*titles)
    row(*["---"] * len(titles))


def row(*cells):
    print("| " + " | ".join(map(cell, cells)) + " |", flush=True)


def cell(value):
    """Shows a number with three digits, and a figure that could not be taken as a dash."""
    if value is None:
        return "–"
    return f"{float(f'{value:.3g}'):g}" if isinstance(value, float) else str(value)


def verdict(met):
    return "met" if met else "**missed**"
