"""How far a text may expand. The limits keep a slip of the finger from filling the memory."""

#: Brackets inside one another.
MAX_NESTING = 1_000
#: The absolute value of an exponent.
MAX_EXPONENT = 1_000_000
#: The letters of one word.
MAX_WORD_LENGTH = 1_000_000
#: The digits of a coefficient that has to be computed.
MAX_DIGITS = 2_000_000
#: The degree of a coefficient in one of the ring's own symbols.
MAX_SYMBOL_DEGREE = 100_000
#: The products of two terms that multiplying out may take.
MAX_PRODUCTS = 2_000_000
#: The letters and digits that multiplying out may make.
MAX_EXPANSION = 64_000_000
