"""The lines of a Markdown table."""


def line(*cells):
    return "| " + " | ".join(map(str, cells)) + " |"


def header(*cells):
    return line(*cells) + "\n" + line(*["---"] * len(cells))
