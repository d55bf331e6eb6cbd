// Options without a value: those that set a flag, those that can be passed over because no program
// behaves differently for them, and those whose meaning cannot be honoured.
#include "driver/options.h"
#include "driver/words.h"

#define OPTION(member) offsetof(Command, context.options.member)
#define MEMBER(member) offsetof(Command, member)

// An option may be in several rows.
static const struct {
  size_t offset; // Of a `bool` in the command.
  const char *setters;
  const char *clearers;
} FLAGS[] = {
    {OPTION(char_is_unsigned), "-funsigned-char -fno-signed-char ",
     "-fsigned-char -fno-unsigned-char "},
    {OPTION(uses_common_symbols), "-fcommon ", "-fno-common "},
    {OPTION(ignores_library_builtins), "-fno-builtin -fno-builtin-* ", "-fbuiltin "},
    {OPTION(signed_overflow_wraps), "-fwrapv -fno-strict-overflow ",
     "-fno-wrapv -fstrict-overflow "},
    {OPTION(ignores_type_aliasing), "-fno-strict-aliasing ", "-fstrict-aliasing "},
    {OPTION(is_for_shared_library), "-fPIC -fpic ", "-fPIE -fpie -fno-PIC -fno-pic "},
    {OPTION(keeps_frame_pointer), "-fno-omit-frame-pointer ", "-fomit-frame-pointer "},
    {OPTION(avoids_tail_calls), "-fno-optimize-sibling-calls ", "-foptimize-sibling-calls "},
    {MEMBER(context.diagnostics.warnings.are_silenced), "-w --no-warnings ", ""},
    {MEMBER(preprocessing.is_freestanding), "-ffreestanding -fno-hosted ", "-fhosted "},
    {MEMBER(preprocessing.has_trigraphs), "-trigraphs ", ""},
    {MEMBER(preprocessing.omits_system_macros), "-undef ", ""},
    {MEMBER(preprocessing.lists_missing_headers), "-MG ", ""},
    {MEMBER(omits_standard_folders), "-nostdinc ", ""},
    {MEMBER(listing.omits_line_markers), "-P ", ""},
    {MEMBER(rules.have_phony_targets), "-MP ", ""},
    {MEMBER(link.is_static), "-static --static -static-pie ", ""},
    {MEMBER(link.is_position_independent), "-pie -static-pie ", "-no-pie -nopie "},
    {MEMBER(link.omits_start_files), "-nostartfiles -nostdlib ", ""},
    {MEMBER(link.omits_default_libraries), "-nodefaultlibs -nostdlib ", ""},
    {MEMBER(is_verbose), "-v --verbose ", ""},
    {MEMBER(runs_program), "-run ", ""},
};

static const char HARMLESS[] =
    "-pipe -pedantic --pedantic -static-libgcc -shared-libgcc "
    "-no-canonical-prefixes "
    "-Qunused-arguments -Qn -Qy "
    // They describe the one target, or allow instructions that the compiler need not use.
    "-m64 -masm=att -mcmodel=small -mabi=sysv -mfpmath=sse -mred-zone -march=* -mtune=* -mcpu=* "
    "-mmmx -msse* -mssse3 -mavx* -mbmi* -mfma -mf16c -mpopcnt -mlzcnt -maes -mpclmul -msha -mcrc32 "
    "-madx -mcx16 -mmovbe -mno-mmx -mno-avx* -mno-sse3 -mno-ssse3 -mno-sse4* -mno-bmi* -mno-fma "
    "-momit-leaf-frame-pointer -mno-omit-leaf-frame-pointer -mtls-dialect=* -mstackrealign "
    "-mno-ms-bitfields ";

// These follow "-f" or "-fno-".
static const char HARMLESS_FEATURES[] =
    // Optimizations, and leave to make them.
    "aggressive-loop-optimizations align-* associative-math builtin-* caller-saves code-hoisting "
    "conserve-stack crossjumping cse-* cx-limited-range dce defer-pop delete-null-pointer-checks "
    "devirtualize* dse excess-precision=* expensive-optimizations fast-math fat-lto-objects "
    "finite-loops finite-math-only float-store force-addr fp-contract=* gcse* graphite* "
    "guess-branch-probability if-conversion* inline inline-* ipa-* ira-* isolate-* ivopts "
    "jump-tables "
    "keep-static-consts loop-* lto lto=* lto-* math-errno merge-* move-loop-invariants "
    "optimize-* partial-inlining peel-loops peephole* predictive-commoning prefetch-loop-arrays "
    "reciprocal-math rename-registers reorder-* rerun-* sched* semantic-interposition shrink-wrap* "
    "signed-zeros slp-vectorize split-* strength-reduce strict-enums strict-flex-arrays* "
    "thread-jumps toplevel-reorder tracer trapping-math tree-* unit-at-a-time unroll-* "
    "unsafe-math-optimizations unswitch-loops use-linker-plugin vect-cost-model* vectorize web "
    "whole-program allocation-dce allow-store-data-races auto-inc-dec bit-tests branch-count-reg "
    "combine-stack-adjustments compare-elim cprop-registers cx-fortran-rules early-inlining "
    "forward-propagate function-cse hoist-adjacent-loads indirect-inlining lifetime-dse* "
    "live-range-shrinkage lra-remat modulo-sched* move-loop-stores printf-return-value ree regmove "
    "sel-sched-* selective-scheduling* ssa-* stack-reuse=* stdarg-opt store-merging "
    "unsafe-loop-optimizations variable-expansion-in-unroller version-loops-for-strides "
    // The shape of the object file.
    "addrsig asynchronous-unwind-tables data-sections debug-* dwarf2-cfi-asm eliminate-* "
    "exceptions "
    "function-sections gnu-unique ident PIE pie plt random-seed* record-gcc-switches tls-model=* "
    "unwind-tables use-ld=* var-tracking* verbose-asm visibility-inlines-hidden working-directory "
    "zero-initialized-in-bss "
    // Hardening, which only a faulty program can notice.
    "cf-protection* stack-check* stack-clash-protection stack-protector* "
    // Messages, and what is accepted anyway.
    "asm caret-diagnostics diagnostics-* dollars-in-identifiers extended-identifiers "
    "message-length=* "
    "canonical-system-headers lax-vector-conversions pch-* signed-bitfields trampolines "
    "wrapv-pointer "
    "permissive show-column tabstop=* track-macro-expansion* ";

// These follow "-f" and are refused; after "-fno-" they are how things are.
static const char MISSING_FEATURES[] =
    "blocks call-saved-* call-used-* fixed-* instrument-functions* leading-underscore "
    "ms-extensions "
    "non-call-exceptions openacc openmp* pack-struct* pcc-struct-return plan9-extensions plugin* "
    "profile-* rounding-math sanitize* short-enums short-wchar signaling-nans "
    "single-precision-constant test-coverage trapv trivial-auto-var-init=* unsigned-bitfields ";

static const char MISSING[] =
    "-m16 -m32 -mx32 -mabi=* -masm=* -mcmodel=* -mfpmath=* -mno-red-zone -mno-sse -mno-sse2 "
    "-mgeneral-regs-only -msoft-float -mno-80387 -mms-bitfields -mlong-double-* -mregparm=* "
    "-p -pg --coverage -C -CC -H -imacros -traditional* -save-temps* -specs* ";

static bool set_flags(Command *command, const char *word) {
  bool is_known = false;
  for (int i = 0; i < COUNT_OF(FLAGS); i++) {
    bool sets = matches_any(word, FLAGS[i].setters);
    if (sets || matches_any(word, FLAGS[i].clearers)) {
      *(bool *)((char *)command + FLAGS[i].offset) = sets;
      is_known = true;
    }
  }
  return is_known;
}

static bool is_harmless(const char *word) {
  const char *refused = after_prefix(word, "-fno-");
  const char *feature = refused ? refused : after_prefix(word, "-f");
  if (!feature)
    return matches_any(word, HARMLESS);
  return matches_any(feature, HARMLESS_FEATURES) ||
         (refused && matches_any(refused, MISSING_FEATURES));
}

static bool is_missing(const char *word) {
  const char *feature = after_prefix(word, "-f");
  return feature ? matches_any(feature, MISSING_FEATURES) : matches_any(word, MISSING);
}

bool apply_flag(Command *command, const char *word) {
  if (set_flags(command, word) || is_harmless(word))
    return true;
  if (!is_missing(word))
    return false;
  report_error(&command->context, NO_POSITION, "the option '%s' is not supported", word);
  return true;
}
