"""The speed suite: ncrewrite beside Singular, on SymbolicData's free algebras."""
