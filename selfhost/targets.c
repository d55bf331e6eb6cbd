// The list of platforms: the one file of selfhost outside arch/ that may name a processor.
#include "arch/aarch64/assemble/syntax.h"
#include "arch/aarch64/codegen/isa.h"
#include "arch/aarch64/link/target.h"
#include "arch/aarch64/options.h"
#include "arch/aarch64/target.h"
#include "arch/x86_64/assemble/syntax.h"
#include "arch/x86_64/codegen/isa.h"
#include "arch/x86_64/codegen/vectors.h"
#include "arch/x86_64/link/target.h"
#include "arch/x86_64/options.h"
#include "arch/x86_64/target.h"
#include "platform.h"

static const Platform PLATFORMS[] = {
    {
        .target = &x86_64_target,
        .syntax = &x86_64_syntax,
        .isa = &x86_64_isa,
        .vector_unit = &x86_64_vector_unit,
        .link = &x86_64_link_target,
        .driver = &x86_64_driver_target,
    },
    {
        .target = &aarch64_target,
        .isa = &aarch64_isa,
        .syntax = &aarch64_syntax,
        .link = &aarch64_link_target,
        .driver = &aarch64_driver_target,
    },
};

const Platform *platform_of(const Target *target) {
  const Platform *platform = PLATFORMS;
  while (platform->target != target)
    platform++;
  return platform;
}
