#pragma once

extern const struct AssemblySyntax aarch64_syntax;
