// The options that sscc does not act on: those that it refuses, those that it ignores with a
// warning, and the harmless ones, which change neither what a program means nor what protects it.
#include "driver/options.h"
#include "driver/words.h"

#include <stdlib.h>

// A single option that no row here knows may be the processor's.
static void pass_to_assembler(Command *command, const GivenOption *given) {
  Words words = {};
  split_at(&command->context, given->value, ',', &words);
  if (words.count == 1 && !given->takes_next_word)
    PUSH(command->processor_options, given->word);
  else
    for (int i = 0; i < words.count; i++)
      pass_over_option(command, join_texts(&command->context, "-Wa,", words.items[i]));
  free(words.items);
}

static const Option ROWS[] = {
    // The assembler.
    {"-Wa, ", "the assembler works so anyway, or only the form of the object changes",
     .support = SUPPORT_HARMLESS,
     .values =
         "--noexecstack -W --no-warn --compress-debug-sections= --nocompress-debug-sections -g "
         "--gdwarf2 --gdwarf-2 --gdwarf-3 --gdwarf-4 --gdwarf-5 -gdwarf-2 -gdwarf-3 -gdwarf-4 "
         "-gdwarf-5 "},
    {"-Wa, ", "the assembler lacks it", .support = SUPPORT_IGNORED,
     .values = "--fatal-warnings -g* --gdwarf* "},
    {"-Wa, ", "it holds options for the assembler", .support = SUPPORT_HARMLESS,
     .placeholder = "WORDS", .apply = pass_to_assembler},
    {"-Xassembler ", "it holds an option for the assembler", .support = SUPPORT_HARMLESS,
     .form = FORM_SEPARATE, .placeholder = "WORD", .apply = pass_to_assembler},

    // Warnings that sscc does not have.
    {"-Wno- ", "the warning is never given", .support = SUPPORT_HARMLESS, .form = FORM_JOINED},
    {"-Werror= -Werror- ", "sscc has no such warning", .support = SUPPORT_IGNORED,
     .form = FORM_JOINED, .concerns_code = true},
    {"-W ", "a warning of gcc or clang that sscc does not give", .support = SUPPORT_HARMLESS,
     .form = FORM_JOINED,
     .values =
         "abi= absolute-value address-of-packed-member aggregate-return "
         "aggressive-loop-optimizations alloc-size alloc-size-larger-than= alloc-zero alloca "
         "alloca-larger-than= arith-conversion array-bounds= array-compare array-parameter= "
         "assign-enum attribute-alias= bad-function-cast bidi-chars= bool-compare bool-operation "
         "builtin-declaration-mismatch builtin-macro-redefined c++-compat c11-c23-compat "
         "c11-c2x-compat c90-c99-compat c99-c11-compat calloc-transposed-args cast-align= "
         "cast-function-type cast-qual char-subscripts clobbered comma comment comments "
         "conditional-uninitialized conversion conversion-null coverage-invalid-line-number "
         "coverage-mismatch covered-switch-default dangling-else dangling-pointer= date-time "
         "declaration-missing-parameter-type deprecated designated-init disabled-optimization "
         "discarded-array-qualifiers documentation double-promotion duplicate-decl-specifier "
         "duplicated-branches duplicated-cond endif-labels enum-compare enum-conversion "
         "enum-int-mismatch everything expansion-to-defined extra-semi extra-semi-stmt "
         "flex-array-member-not-at-end float-conversion float-equal format-contains-nul "
         "format-diag format-extra-args format-overflow= format-pedantic format-signedness "
         "format-truncation= format-y2k format-zero-length frame-address frame-larger-than= "
         "free-nonheap-object gnu hardened header-guard if-not-aligned ignored-attributes "
         "ignored-qualifiers implicit-fallthrough= import infinite-recursion init-self inline "
         "int-in-bool-context int-to-pointer-cast invalid-memory-model invalid-pch "
         "jump-misses-init larger-than= logical-not-parentheses logical-op loop-analysis "
         "lto-type-mismatch main maybe-uninitialized memset-elt-size memset-transposed-args "
         "misleading-indentation mismatched-dealloc missing-attributes missing-braces "
         "missing-declarations missing-field-initializers missing-format-attribute "
         "missing-include-dirs missing-noreturn missing-parameter-type missing-profile "
         "missing-prototypes missing-variable-declarations most multistatement-macros narrowing "
         "nested-externs newline-eof non-virtual-dtor nonnull nonnull-compare normalized= "
         "null-dereference odr old-style-cast old-style-declaration old-style-definition "
         "openacc-parallelism openmp-simd overlength-strings override-init "
         "override-init-side-effects packed packed-bitfield-compat packed-not-aligned padded "
         "pointer-arith pointer-compare pointer-to-int-cast pragmas prio-ctor-dtor psabi "
         "redundant-decls reorder restrict return-mismatch scalar-storage-order sequence-point "
         "shadow-compatible-local shadow-local shadow= shift-count-negative shift-negative-value "
         "shift-overflow= shorten-64-to-32 sign-compare sign-conversion sizeof-array-div "
         "sizeof-pointer-div sizeof-pointer-memaccess sometimes-uninitialized stack-protector "
         "stack-usage= strict-aliasing= strict-flex-arrays strict-overflow= strict-prototypes "
         "string-compare string-conversion stringop-overflow= stringop-overread "
         "stringop-truncation suggest-attribute= switch-bool switch-default switch-enum "
         "switch-outside-range switch-unreachable sync-nand system-headers tautological-compare "
         "thread-safety traditional traditional-conversion trampolines trigraphs "
         "trivial-auto-var-init tsan type-limits unknown-warning-option "
         "unreachable-code-aggressive unreachable-code-break unreachable-code-return "
         "unsafe-loop-optimizations unsuffixed-float-constants "
         "unterminated-string-initialization unused-but-set-parameter "
         "unused-command-line-argument unused-const-variable= unused-local-typedefs "
         "unused-macros use-after-free= used-but-marked-unused useless-cast varargs "
         "vector-operation-performance vla-larger-than= vla-parameter volatile "
         "volatile-register-var write-strings xor-used-as-pow zero-as-null-pointer-constant "
         "zero-length-bounds "},
    {"-W ", "sscc knows no such warning", .support = SUPPORT_IGNORED, .form = FORM_JOINED},

    // Refused. Their negations are how things are.
    {"-fblocks -fms-extensions -fplan9-extensions ", "that dialect of C is missing",
     .support = SUPPORT_REFUSED, .opposites = NEGATIONS},
    {"-fopenacc -fopenmp ", "there is no parallel runtime", .support = SUPPORT_REFUSED,
     .opposites = NEGATIONS, .form = FORM_JOINED},
    {"-fleading-underscore -fpcc-struct-return -fshort-wchar -fsplit-stack ", "it changes the ABI",
     .support = SUPPORT_REFUSED, .opposites = NEGATIONS},
    {"-fcall-saved- -fcall-used- -ffixed- ", "registers cannot be set aside",
     .support = SUPPORT_REFUSED, .opposites = NEGATIONS, .form = FORM_JOINED},
    {"-fsignaling-nans -fsingle-precision-constant ", "floating point has only its default rules",
     .support = SUPPORT_REFUSED, .opposites = NEGATIONS},
    {"-fnon-call-exceptions -ftrapv ", "no operation is made to trap", .support = SUPPORT_REFUSED,
     .opposites = NEGATIONS},
    {"-finstrument-functions -fplugin -fprofile- -fsanitize -ftest-coverage ",
     "code cannot be instrumented", .support = SUPPORT_REFUSED, .opposites = NEGATIONS,
     .form = FORM_JOINED},
    {"-p -pg --coverage ", "code cannot be instrumented", .support = SUPPORT_REFUSED},
    {"-C -CC -H -traditional -traditional-cpp ", "the preprocessor lacks it",
     .support = SUPPORT_REFUSED},
    {"-save-temps -save-temps= -specs -specs= --specs= ",
     "sscc is one program, with no files between its steps", .support = SUPPORT_REFUSED},

    // Ignored.
    {"-fstack-clash-protection ", "large frames are not probed", .support = SUPPORT_IGNORED,
     .opposites = NEGATIONS, .concerns_code = true},
    {"-fstack-check -fstack-check= ", "large frames are not probed", .support = SUPPORT_IGNORED,
     .opposites = "-fno-stack-check -fstack-check=no ", .concerns_code = true},
    {"-fcf-protection -fcf-protection= ", "branch targets are not marked",
     .support = SUPPORT_IGNORED, .opposites = "-fno-cf-protection -fcf-protection=none ",
     .concerns_code = true},
    {"-fexceptions ", "cleanups do not run during unwinding", .support = SUPPORT_IGNORED,
     .opposites = NEGATIONS, .concerns_code = true},
    {"-fstack-reuse= ", "variables share stack space when their lifetimes allow",
     .support = SUPPORT_IGNORED, .opposites = "-fstack-reuse=all ", .concerns_code = true},
    {"-fno-zero-initialized-in-bss ", "variables that are all zeros go in .bss",
     .support = SUPPORT_IGNORED, .opposites = "-fzero-initialized-in-bss ", .concerns_code = true},
    {"-fno-toplevel-reorder -fno-unit-at-a-time ",
     "definitions may be reordered, and unused ones dropped", .support = SUPPORT_IGNORED,
     .opposites = "-ftoplevel-reorder -funit-at-a-time ", .concerns_code = true},
    {"-fno-asm ", "`asm` and `typeof` are names only under a strict -std",
     .support = SUPPORT_IGNORED, .opposites = "-fasm ", .concerns_code = true},
    {"-fno-dollars-in-identifiers ", "`$` is a letter", .support = SUPPORT_IGNORED,
     .opposites = "-fdollars-in-identifiers ", .concerns_code = true},
    {"-fdiagnostics-format= ", "messages are always text", .support = SUPPORT_IGNORED,
     .opposites = "-fdiagnostics-format=text -fdiagnostics-format=clang "},
    {"-gsplit-dwarf ", "no .dwo file is written", .support = SUPPORT_IGNORED,
     .opposites = NEGATIONS, .concerns_code = true},
    {"-B ", "sscc runs no other program", .support = SUPPORT_IGNORED, .form = FORM_EITHER,
     .placeholder = "FOLDER"},

    // Harmless.
    {"-pipe -static-libgcc -shared-libgcc -no-canonical-prefixes -Qunused-arguments -Qn -Qy "
     "-fuse-ld= ",
     "it is about the parts of another compiler", .support = SUPPORT_HARMLESS},
    {"-finput-charset= -fexec-charset= ", "text is UTF-8", .support = SUPPORT_HARMLESS,
     .values = "UTF-8 utf-8 UTF8 utf8 "},
    {"-fPIE -fpie -faddrsig -fasynchronous-unwind-tables -fdwarf2-cfi-asm "
     "-fgnu-unique -fident -fkeep-static-consts -fmerge-all-constants "
     "-fmerge-constants -fplt -frandom-seed -frandom-seed= -frecord-gcc-switches "
     "-fsemantic-interposition -ftrampolines -funwind-tables -fverbose-asm "
     "-fvisibility-inlines-hidden -fworking-directory ",
     "only the form of the object changes", .support = SUPPORT_HARMLESS, .opposites = NEGATIONS},
    {"-flto -flto-compression-level= -flto-jobs= -flto-odr-type-merging -flto-partition= "
     "-flto-report -flto-report-wpa -flto= -ffat-lto-objects -fsplit-lto-unit "
     "-fuse-linker-plugin -fwhole-program ",
     "each source is optimized alone", .support = SUPPORT_HARMLESS, .opposites = NEGATIONS},
    {"-faggressive-loop-optimizations -fallow-store-data-races -fassociative-math "
     "-fcx-fortran-rules -fcx-limited-range -fdelete-null-pointer-checks -fexcess-precision= "
     "-ffast-math -ffinite-loops -ffinite-math-only -ffloat-store -ffp-contract= -flifetime-dse "
     "-flifetime-dse= -fmath-errno -freciprocal-math -fsigned-zeros -fstrict-enums "
     "-fstrict-flex-arrays -fstrict-flex-arrays= -ftrapping-math -funsafe-loop-optimizations "
     "-funsafe-math-optimizations -fwrapv-pointer -fisolate-erroneous-paths-attribute "
     "-fisolate-erroneous-paths-dereference ",
     "it gives or denies a liberty that sscc never takes", .support = SUPPORT_HARMLESS,
     .opposites = NEGATIONS},
    {"-falign-functions -falign-functions= -falign-jumps -falign-jumps= -falign-labels "
     "-falign-labels= -falign-loops -falign-loops= -fcse-follow-jumps -fcse-skip-blocks "
     "-fdevirtualize -fdevirtualize-at-ltrans -fdevirtualize-speculatively -fgcse "
     "-fgcse-after-reload -fgcse-las -fgcse-lm -fgcse-sm -fgraphite -fgraphite-identity "
     "-fif-conversion -fif-conversion2 -finline-atomics -finline-functions "
     "-finline-functions-called-once -finline-hint-functions -finline-limit= "
     "-finline-max-stacksize= -finline-small-functions -fipa-bit-cp -fipa-cp -fipa-cp-alignment "
     "-fipa-cp-clone -fipa-icf -fipa-icf-functions -fipa-icf-variables -fipa-matrix-reorg "
     "-fipa-modref -fipa-profile -fipa-pta -fipa-pure-const -fipa-ra -fipa-reference "
     "-fipa-reference-addressable -fipa-sra -fipa-stack-alignment -fipa-strict-aliasing "
     "-fipa-struct-reorg -fipa-vrp -fira-algorithm= -fira-hoist-pressure -fira-loop-pressure "
     "-fira-region= -fira-share-save-slots -fira-share-spill-slots -fira-verbose= -floop-block "
     "-floop-flatten -floop-interchange -floop-nest-optimize -floop-optimize "
     "-floop-parallelize-all -floop-strip-mine -floop-unroll-and-jam -fmodulo-sched "
     "-fmodulo-sched-allow-regmoves -fmove-loop-invariants -fmove-loop-stores -fpeephole "
     "-fpeephole2 -freorder-blocks -freorder-blocks-algorithm= -freorder-blocks-and-partition "
     "-freorder-functions -frerun-cse-after-loop -frerun-loop-opt "
     "-fsched-critical-path-heuristic -fsched-dep-count-heuristic -fsched-group-heuristic "
     "-fsched-interblock -fsched-last-insn-heuristic -fsched-pressure -fsched-rank-heuristic "
     "-fsched-spec -fsched-spec-insn-heuristic -fsched-spec-load -fsched-spec-load-dangerous "
     "-fsched-stalled-insns -fsched-stalled-insns-dep -fsched-stalled-insns-dep= "
     "-fsched-stalled-insns= -fsched-verbose= -fsched2-use-superblocks -fsched2-use-traces "
     "-fschedule-fusion -fschedule-insns -fschedule-insns2 -fsel-sched-pipelining "
     "-fsel-sched-pipelining-outer-loops -fsel-sched-reschedule-pipelined -fselective-scheduling "
     "-fselective-scheduling2 -fshrink-wrap -fshrink-wrap-separate -fssa-backprop -fssa-phiopt "
     "-ftree-bit-ccp -ftree-builtin-call-dce -ftree-ccp -ftree-ch -ftree-coalesce-inlined-vars "
     "-ftree-coalesce-vars -ftree-copy-prop -ftree-copyrename -ftree-cselim -ftree-dce "
     "-ftree-dominator-opts -ftree-dse -ftree-forwprop -ftree-fre "
     "-ftree-loop-distribute-patterns -ftree-loop-distribution -ftree-loop-if-convert "
     "-ftree-loop-if-convert-stores -ftree-loop-im -ftree-loop-ivcanon -ftree-loop-linear "
     "-ftree-loop-optimize -ftree-loop-vectorize -ftree-lrs -ftree-parallelize-loops= "
     "-ftree-partial-pre -ftree-phiprop -ftree-pre -ftree-pta -ftree-reassoc -ftree-salias "
     "-ftree-scev-cprop -ftree-sink -ftree-slp-vectorize -ftree-slsr -ftree-sra -ftree-store-ccp "
     "-ftree-store-copy-prop -ftree-switch-conversion -ftree-tail-merge -ftree-ter "
     "-ftree-vect-loop-version -ftree-vectorize -ftree-vectorizer-verbose= -ftree-vrp "
     "-funroll-all-loops -funroll-completely-grow-size -funroll-loops -fvect-cost-model "
     "-fvect-cost-model= -fvectorize -fallocation-dce -fauto-inc-dec -fbit-tests "
     "-fbranch-count-reg -fcaller-saves -fcode-hoisting -fcombine-stack-adjustments "
     "-fcompare-elim -fconserve-stack -fcprop-registers -fcrossjumping -fdce -fdefer-pop -fdse "
     "-fearly-inlining -fexpensive-optimizations -fforce-addr -fforward-propagate -ffunction-cse "
     "-fguess-branch-probability -fhoist-adjacent-loads -findirect-inlining -fivopts "
     "-flive-range-shrinkage -flra-remat -foptimize-register-move -foptimize-strlen "
     "-fpartial-inlining -fpeel-loops -fpredictive-commoning -fprefetch-loop-arrays "
     "-fprintf-return-value -free -fregmove -frename-registers -fslp-vectorize "
     "-fsplit-ivs-in-unroller -fsplit-loops -fsplit-machine-functions -fsplit-paths "
     "-fsplit-wide-types -fsplit-wide-types-early -fstdarg-opt -fstore-merging -fstrength-reduce "
     "-fthread-jumps -ftracer -funswitch-loops -fvariable-expansion-in-unroller "
     "-fversion-loops-for-strides -fweb ",
     "it switches a pass of another compiler's optimizer", .support = SUPPORT_HARMLESS,
     .opposites = NEGATIONS},
    {"-finline-limit- -fbuiltin- ", "it tunes another compiler's optimizer",
     .support = SUPPORT_HARMLESS, .form = FORM_JOINED},
    {"--param= --param ", "it tunes another compiler's optimizer", .support = SUPPORT_HARMLESS,
     .form = FORM_EITHER,
     .values = "early-inlining-insns= ggc-min-expand= ggc-min-heapsize= inline-min-speedup= "
               "inline-unit-growth= l1-cache-line-size= l1-cache-size= l2-cache-size= "
               "large-function-growth= large-function-insns= large-stack-frame= "
               "large-stack-frame-growth= large-unit-insns= max-gcse-memory= "
               "max-inline-insns-auto= max-inline-insns-single= max-unroll-times= "
               "max-unrolled-insns= max-vartrack-size= min-pagesize= ssp-buffer-size= "},
    {"-feliminate-dwarf2-dups -feliminate-unused-debug-symbols -feliminate-unused-debug-types "
     "-fvar-tracking -fvar-tracking-assignments -fvar-tracking-assignments-toggle "
     "-fvar-tracking-uninit -fdebug-compilation-dir= -fdebug-default-version= "
     "-fdebug-info-for-profiling -fdebug-macro -fdebug-ranges-base-address "
     "-fdebug-types-section -fmerge-debug-strings -fsplit-dwarf-inlining ",
     "only the form of the debug information changes", .support = SUPPORT_HARMLESS,
     .opposites = NEGATIONS},
    {"-gas-loc-support -gas-locview-support -gcolumn-info -gdescribe-dies -ggnu-pubnames "
     "-ginline-points -gpubnames -grecord-gcc-switches -gstatement-frontiers -gstrict-dwarf "
     "-gvariable-location-views -gz -gz= ",
     "only the form of the debug information changes", .support = SUPPORT_HARMLESS,
     .opposites = NEGATIONS},
    {"-fdiagnostics-absolute-paths -fdiagnostics-column-origin= -fdiagnostics-column-unit= "
     "-fdiagnostics-escape-format= -fdiagnostics-fixit-info -fdiagnostics-hotness-threshold= "
     "-fdiagnostics-minimum-margin-width= -fdiagnostics-misexpect-tolerance= "
     "-fdiagnostics-parseable-fixits -fdiagnostics-path-format= -fdiagnostics-plain-output "
     "-fdiagnostics-print-source-range-info -fdiagnostics-show-caret "
     "-fdiagnostics-show-category= -fdiagnostics-show-cwe -fdiagnostics-show-hotness "
     "-fdiagnostics-show-labels -fdiagnostics-show-line-numbers -fdiagnostics-show-location= "
     "-fdiagnostics-show-note-include-stack -fdiagnostics-show-option "
     "-fdiagnostics-show-path-depths -fdiagnostics-show-template-tree -fdiagnostics-urls= "
     "-fcaret-diagnostics -fmessage-length= -fshow-column -ftabstop= -ftrack-macro-expansion "
     "-ftrack-macro-expansion= ",
     "only the look of messages changes", .support = SUPPORT_HARMLESS, .opposites = NEGATIONS},
    {"-fcanonical-system-headers -fextended-identifiers -flax-vector-conversions -fpch-deps "
     "-fpch-preprocess -fpermissive ",
     "it changes the meaning of no program that sscc accepts", .support = SUPPORT_HARMLESS,
     .opposites = NEGATIONS},

    // Other members of these families, which are taken for new ones of gcc or clang.
    {"-falign- -fcse- -fdebug- -fdevirtualize -fdiagnostics- -feliminate- -fgcse -fgraphite "
     "-fif-conversion -finline- -fipa- -fira- -fisolate- -flifetime-dse -floop- -flto- -fmerge- "
     "-fmodulo-sched -foptimize- -fpch- -fpeephole -frandom-seed -freorder- -frerun- -fsched "
     "-fsel-sched- -fselective-scheduling -fshrink-wrap -fsplit- -fssa- -fstack-check "
     "-fstack-protector -fcf-protection -fstrict-flex-arrays -ftls-model= "
     "-ftrack-macro-expansion -ftree- -funroll- -fvar-tracking -fvect-cost-model ",
     "sscc does not know it", .support = SUPPORT_IGNORED, .form = FORM_JOINED},
    {"-fno-align- -fno-cse- -fno-debug- -fno-devirtualize -fno-diagnostics- -fno-eliminate- "
     "-fno-gcse -fno-graphite -fno-if-conversion -fno-inline- -fno-ipa- -fno-ira- -fno-isolate- "
     "-fno-lifetime-dse -fno-loop- -fno-lto- -fno-merge- -fno-modulo-sched -fno-optimize- "
     "-fno-pch- -fno-peephole -fno-random-seed -fno-reorder- -fno-rerun- -fno-sched "
     "-fno-sel-sched- -fno-selective-scheduling -fno-shrink-wrap -fno-split- -fno-ssa- "
     "-fno-stack- -fno-cf-protection -fno-strict-flex-arrays -fno-tls-model= "
     "-fno-track-macro-expansion -fno-tree- -fno-unroll- -fno-use-ld= -fno-var-tracking "
     "-fno-vect-cost-model -gno- ",
     "sscc does not know it", .support = SUPPORT_IGNORED, .form = FORM_JOINED},
    {"--param ", "sscc does not know it", .support = SUPPORT_IGNORED, .form = FORM_EITHER,
     .placeholder = "NAME=VALUE"},
};

const OptionTable OTHER_OPTIONS = {ROWS, COUNT_OF(ROWS)};
