# Directives, expressions, macros and the sizes of jumps.

	.file "directives.s"
	.set WIDTH, 8
	HEIGHT = WIDTH * 2 + 1

	.text
	.globl first, data
	.weak maybe
	.hidden first
	.type first, @function
first:	.cfi_startproc
	pushq %rbp
	.cfi_adjust_cfa_offset 8
	.cfi_rel_offset %rbp, 0
	movq %rsp, %rbp
	.cfi_def_cfa_register %rbp
	movl $LATER, %eax          # Not yet known, so it gets 32 bits.
	addl $.Lend - first, %ecx
	movq counter@gottpoff(%rip), %rax
	movl %fs:counter@tpoff, %eax
	leaq .Ltable(%rip), %rax
	addq maybe@GOTPCREL(%rip), %rax
	.cfi_remember_state
	popq %rbp
	.cfi_def_cfa 7, 8
	.cfi_restore 6
	ret
	.cfi_restore_state
	.cfi_undefined rip
	.cfi_register %rbx, %r12
	.cfi_offset 13, -24
.Lend:	.cfi_endproc
	.size first, . - first
	.equ LATER, 5

# Each jump is at the edge of its reach, and the last one's growth pushes the first one over.
	.p2align 4,, 15
1:	jmp 2f
	.fill 127, 1, 0x90
2:	jne 3f
	.skip 128, 0x90
3:	.skip 126, 0x90
	je 3b
4:	.skip 127, 0x90
	je 4b
	jmp 5f
	.skip 125, 0x90
	jmp 1b
5:	.balign 8
	.pushsection .text.cold, "ax", @progbits
	jmp 5b
	.popsection
	/* A comment
	   over two lines. */ ret

	.data
	.type data, @object
data:	.byte 1, -1, 255, 'a, 'b', '\n', '#', ';'
	.short 0x1234, 0b101, 017
	.long WIDTH << 2 | 1, HEIGHT % 5, -7 / 2, ~0 >> 60 & 3, 1 + 2 * 3, 6 & 3 + 1, !5, !0
	.long 1 < 2, 2 <= 1, 3 == 3, 3 != 3, 1 && 2, 0 || 0, (1 + 2) * 3
	.quad data + 8, outside - 1, .Lend - first, 0xffffffffffffffff
	.long outside - ., first - data
	.uleb128 0, 127, 128, .Lafter - data
	.sleb128 -1, 63, 64, -64, -65
	.ascii "a\tb\"\\\101\x42;#", "c"
	.asciz "d", "e"
	.float 1.5, -0.1
	.double 1e100
	.align 8
	.zero 3
	.org data + 200, 7
.Lafter:
	.size data, .Lafter - data

	.section .rodata, "a"
.Ltable:
	.macro entry value, scale=1, rest:vararg
	.ifb \rest
.Lentry\@: .long \value * \scale
	.else
	.long \value
	entry \rest
	.endif
	.endm
	entry 1
	entry 2 3
	entry 4, scale=5
	entry 6, 7, 8, 9
	entry (1 + 1), 2

	count = 0
	.rept 3
	.if count == 0
	.byte 10
	.elseif count == 1
	.if 0
	.error "not here"
	.endif
	.byte 20
	.else
	.byte 30
	.endif
	count = count + 1
	.endr
	.irpc digit, 123
	.byte \digit
	.endr
	.ifdef WIDTH; .byte 1; .endif
	.ifndef nothing; .byte 2; .endif
	.ifc a, a; .byte 3; .endif
	.ifgt -1; .byte 4; .endif
	.previous
	.byte 9

	.section .tbss, "awT", @nobits
counter: .zero 4
	.bss
	.long 0
	.comm shared, 24, 8
	.local private
	.comm private, 10, 16
	.globl other_name
	.set other_name, first
	.section .note.GNU-stack, "", @progbits
