#pragma once

extern const struct AssemblySyntax x86_64_syntax;
