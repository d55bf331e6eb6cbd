//! stage0: compiles Core, a subset of C, to a static ELF executable.
