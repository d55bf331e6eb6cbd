# command: sscc -c {} -o {out}
twice:
twice:	vaddps %ymm0, %ymm1, %ymm2
	movb %ah, %sil
	addl %eax, %rax
	addb $256, %al
	movl (%rax,%rsp), %eax
	movl (%rax,%rbx,3), %eax
	fly
	.byte 300
	.long outside * 2
	.quad one - other
	.balign 3
	.intel_syntax
	jmp .Lnowhere
	.bss
	.long 1
	.text
	.rept 2
	.ascii "open
	.endr
