"""How far a text may expand. The limits keep a slip of the finger from filling the memory."""

#: Brackets inside one another.
MAX_NESTING = 1_000
#: The absolute value of an exponent.
MAX_EXPONENT = 1_000_000
#: The letters of one word.
MAX_WORD_LENGTH = 1_000_000
#: The digits, or the degree in the ring's own symbols, of a coefficient that has to be computed.
MAX_COEFFICIENT_SIZE = 2_000_000
#: The products of two terms that multiplying out may take.
MAX_PRODUCTS = 2_000_000
#: The letters and digits that multiplying out may make.
MAX_EXPANSION = 64_000_000
