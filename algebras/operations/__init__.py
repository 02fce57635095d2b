"""Operations on ideals and submodules, which are their methods, and maps of algebras."""
