// Relocations, labels, pools, aliases and the processor's own directives.
	.arch armv8-a+lse
	.text
	.align 4
	.globl first
	.type first, %function
first:
	.cfi_startproc
	paciasp
	.cfi_negate_ra_state
	stp x29, x30, [sp, -32]!
	.cfi_def_cfa_offset 32
	.cfi_offset x29, -32
	.cfi_offset 30, -24
	str d8, [sp, 16]
	.cfi_offset d8, -16
	bl outside
	b outside+8
	bl first
	bl near
	b.ne outside
	cbz x0, outside
	tbnz w0, 5, outside
1:	subs x0, x0, 1; b.gt 1b; cbnz w1, 1f
	adr x0, near+2
	adr x1, outside
1:	ldr x0, outside
	ldr w1, number
	adrp x0, s1
	adrp x0, :pg_hi21:outside+16
	add x0, x0, :lo12:s1
	add x0, x0, #:lo12:outside+16
	ldrb w1, [x0, :lo12:outside]
	ldrsh x1, [x0, #:lo12:outside]
	str s1, [x0, :lo12:outside]
	ldr x1, [x0, :lo12:outside]
	ldr q1, [x0, :lo12:outside-16]
	prfm pldl1keep, [x0, :lo12:outside]
	movz x0, :abs_g3:outside
	movk x0, :abs_g2_nc:outside
	movk x0, :abs_g1_nc:outside
	movk x0, :abs_g0_nc:outside
	movz x0, :abs_g2:outside
	movz w0, :abs_g1:outside
	movz x0, :abs_g0:outside
	movz x0, :abs_g1:0x12345678
	movk x0, :abs_g0_nc:0x12345678
	adrp x0, :got:outside
	ldr x0, [x0, :got_lo12:outside]
	ldr x0, [x0, #:gotpage_lo15:outside]
	ldr x0, :got:outside
	adrp x0, :tlsdesc:counter
	ldr x1, [x0, :tlsdesc_lo12:counter]
	add x0, x0, :tlsdesc_lo12:counter
	.tlsdesccall counter
	blr x1
	adrp x0, :tlsgd:counter
	add x0, x0, :tlsgd_lo12:counter
	adrp x0, :gottprel:counter
	ldr x0, [x0, :gottprel_lo12:counter]
	add x0, x0, :tprel_hi12:counter, lsl 12
	add x0, x0, :tprel_hi12:counter
	add x0, x0, :tprel_lo12:counter
	add x0, x0, :tprel_lo12_nc:counter
	movz x0, :tprel_g2:counter
	movk x0, :tprel_g1_nc:counter
	movk x0, :tprel_g0_nc:counter
	movz x0, :tprel_g1:counter
	movz x0, :tprel_g0:counter
	ldp x29, x30, [sp], 32
	.cfi_restore x30
	.cfi_def_cfa sp, 0
	autiasp
	.cfi_window_save
	ret
	.cfi_endproc
	.size first, . - first

	.p2align 5
near:
count	.req x3
Total	.req v4
	add count, count, later
	mov x0, #(end - near)
	and x0, x0, later - 1
	add Total.4s, total.4s, v1.4s
	.unreq count
count	.req w5
	mov count, 1
	ldr x0, =0x123456789abcdef0
	ldr w1, =0x12345678
	ldr x2, =outside+4
	ldr x3, =0x123456789abcdef0
	ret
	.ltorg
number:	.word 7
	.byte 1
	nop
	ldr x0, =later
	.inst 0xd503201f, 0xd65f03c0
end:
	.set later, 64

	.data
	.hword 1
	.word 2, outside - .
	.xword outside, 3
	.dword 4
