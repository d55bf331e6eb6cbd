// Hints, barriers, exceptions, and the system's registers and operations. See rows.h.
#include "arch/aarch64/assemble/rows.h"

// Any other system register is written by its number, as `s3_0_c15_c2_0`.
#define WRITABLE_REGISTERS \
  "N: tpidr_el0 bd040, tpidrro_el0 bd060, nzcv b4200, fpcr b4400, fpsr b4420, daif b4220, " \
  "dit b42a0, ssbs b42c0, pan 84260, uao 84280, spsel 84200, cntfrq_el0 be000, " \
  "cntp_ctl_el0 be220, cntp_cval_el0 be240, cntp_tval_el0 be200, cntv_ctl_el0 be320, " \
  "cntv_cval_el0 be340, cntv_tval_el0 be300, cntkctl_el1 8e100, pmcr_el0 b9c00, " \
  "pmccntr_el0 b9d00, pmcntenset_el0 b9c20, pmcntenclr_el0 b9c40, pmuserenr_el0 b9e00, " \
  "sp_el0 84100, sp_el1 c4100, tpidr_el1 8d080, sctlr_el1 81000, cpacr_el1 81040, " \
  "ttbr0_el1 82000, ttbr1_el1 82020, tcr_el1 82040, mair_el1 8a200, vbar_el1 8c000, " \
  "spsr_el1 84000, elr_el1 84020, esr_el1 85200, far_el1 86000, par_el1 87400, " \
  "csselr_el1 a0000, contextidr_el1 8d020, hcr_el2 c1100, sctlr_el2 c1000, vbar_el2 cc000, " \
  "spsr_el2 c4000, elr_el2 c4020, esr_el2 c5200, scr_el3 e1100, spsr_el3 e4000, elr_el3 e4020"
#define READ_ONLY_REGISTERS \
  "N: ctr_el0 b0020, dczid_el0 b00e0, cntvct_el0 be040, cntpct_el0 be020, rndr b2400, " \
  "rndrrs b2420, currentel 84240, midr_el1 80000, mpidr_el1 800a0, revidr_el1 800c0, " \
  "clidr_el1 90020, ccsidr_el1 90000, id_aa64pfr0_el1 80400, id_aa64pfr1_el1 80420, " \
  "id_aa64dfr0_el1 80500, id_aa64isar0_el1 80600, id_aa64isar1_el1 80620, " \
  "id_aa64isar2_el1 80640, id_aa64mmfr0_el1 80700, id_aa64mmfr1_el1 80720, " \
  "id_aa64mmfr2_el1 80740, id_aa64zfr0_el1 80480"

#define DOMAINS \
  "N: oshld 100, oshst 200, osh 300, nshld 500, nshst 600, nsh 700, ishld 900, ishst a00, " \
  "ish b00, ld d00, st e00, sy f00"
#define DATA_CACHE_OPERATIONS \
  "N: zva 37420, ivac 7620, isw 7640, cvac 37a20, csw 7a40, cvau 37b20, cvap 37c20, " \
  "cvadp 37d20, civac 37e20, cisw 7e40"
#define TRANSLATIONS \
  "N: s1e1r 7800, s1e1w 7820, s1e0r 7840, s1e0w 7860, s1e2r 47800, s1e2w 47820, s1e3r 67800, " \
  "s1e3w 67820"
#define WHOLE_INVALIDATIONS \
  "N: vmalle1 8700, vmalle1is 8300, alle1 48780, alle1is 48380, alle2 48700, alle2is 48300, " \
  "alle3 68700, alle3is 68300"
#define INVALIDATIONS \
  "N: vae1 8720, vae1is 8320, aside1 8740, aside1is 8340, vaae1 8760, vaae1is 8360, vale1 87a0, " \
  "vale1is 83a0, vaale1 87e0, vaale1is 83e0"

#define OPERATION "#<u:16:3>, <control:12>, <control:8>, #<u:5:3>"

// clang-format off
const A64Row a64_system_rows[] = {
    {"", "nop d503201f, yield d503203f, wfe d503205f, wfi d503207f, sev d503209f, sevl d50320bf, "
         "xpaclri d50320ff, esb d503221f, csdb d503229f, bti d503241f, eret d69f03e0, "
         "drps d6bf03e0", {}},
    {"", "paciK1716 d503211f, autiK1716 d503219f, paciKz d503231f, paciKsp d503233f, "
         "autiKz d503239f, autiKsp d50323bf", {"K: a 0, b 40"}},
    {"N", "bti d503241f", {"N: c 40, j 80, jc c0"}},
    {"#<u:5:7>", "hint d503201f", {}},
    {"#<u:5:16>", "svc d4000001, hvc d4000002, smc d4000003, brk d4200000, hlt d4400000", {}},
    {"#<u:0:16>", "udf 0", {}},

    {"N", "dmb d50330bf, dsb d503309f", {DOMAINS}},
    {"", "isb d5033fdf, clrex d5033f5f, ssbb d503309f, pssbb d503349f, sb d50330ff", {}},
    {"sy", "isb d5033fdf", {}},
    {"#<u:8:4>", "dmb d50330bf, dsb d503309f, isb d50330df, clrex d503305f", {}},

    {"xd, N", "mrs d5300000", {WRITABLE_REGISTERS}},
    {"xd, N", "mrs d5300000", {READ_ONLY_REGISTERS}},
    {"xd, <system>", "mrs d5200000", {}},
    {"N, xd", "msr d5100000", {WRITABLE_REGISTERS}},
    {"<system>, xd", "msr d5000000", {}},
    {"N, #<u:8:B>", "msr d500401f",
     {"NB: daifset 4 300c0, daifclr 4 300e0, spsel 1 a0, pan 1 80, uao 1 60, dit 1 30040, "
      "ssbs 1 30020"}},

    {"N, xd", "dc d5080000", {DATA_CACHE_OPERATIONS}},
    {"ivau, xd", "ic d50b7520", {}},
    {"N", "ic d508001f", {"N: ialluis 7100, iallu 7500"}},
    {"N, xd", "at d5080000", {TRANSLATIONS}},
    {"N", "tlbi d508001f", {WHOLE_INVALIDATIONS}},
    {"N, xd", "tlbi d5080000", {INVALIDATIONS}},
    {OPERATION, "sys d508001f", {}},
    {OPERATION ", xd", "sys d5080000", {}},
    {"xd, " OPERATION, "sysl d5280000", {}},
    {},
};
// clang-format on
