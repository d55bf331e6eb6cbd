# Every instruction that the assembler knows, in each shape and size, with the registers and the
# numbers at which encodings change.

	.macro each form, names:vararg
	.irp name, \names
	\form \name
	.endr
	.endm

# Addresses.
	.irp base, rax, rsp, rbp, r12, r13, r15
	.irp offset, 0, 127, 128, -128, -129, outside+4
	movq \offset(%\base), %r9
	movb %sil, \offset(%\base,%r12,8)
	cmpw $300, \offset(%\base,%rbp)
	.endr
	.endr
	leaq 8(,%rcx,4), %rax
	leal -1(%eax,%r9d,2), %eax
	leal 0xdeadbeef(%rax,%rbx), %ecx
	movl 64, %ecx
	movq %fs:40, %rcx
	movl $1, %gs:8(%rax)
	movl $5, outside+8(%rip)
	cmpb $5, inside(%rip)
	pshufd $1, outside(%rip), %xmm1
	movq 16(%rip), %rax
inside:

# Integers.
	.macro sized form, name
	\form \name, b, %al, %cl
	\form \name, b, %dil, %r10b
	\form \name, b, %ah, %bh
	wider \form, \name
	.endm

	.macro wider form, name
	\form \name, w, %ax, %r11w
	long \form, \name
	.endm

	.macro long form, name
	\form \name, l, %eax, %esp
	\form \name, l, %r8d, %edi
	\form \name, q, %rax, %r15
	\form \name, q, %r13, %rbx
	.endm

	.macro from_register name, size, one, other
	\name \one, \other
	\name\size \other, 8(%rdx)
	.endm

	.macro to_register name, size, one, other
	\name \one, \other
	\name\size (%rdx), \one
	.endm

	.macro arithmetic name, size, one, other
	from_register \name, \size, \one, \other
	\name (%rsi), \one
	.irp number, 0, 1, 127, 128, -128, 255
	\name $\number, \one
	\name $\number, \other
	\name\size $\number, (%rsi)
	.endr
	.endm

	.macro unary name, size, one, other
	\name \one
	\name\size \other
	\name\size (%r9)
	.endm

	.macro shift name, size, one, other
	unary \name, \size, \one, \other
	\name $1, \one
	\name $7, \other
	\name\size %cl, (%rax)
	.endm

	.macro double_shift name, size, one, other
	\name $3, \one, \other
	\name %cl, \other, (%rax)
	.endm

	.macro bit_test name, size, one, other
	from_register \name, \size, \one, \other
	\name\size $9, (%rax)
	.endm

	.macro multiply name, size, one, other
	to_register \name, \size, \one, \other
	\name $100, \one, \other
	\name $1000, outside(%rip), \other
	\name $-3, \one
	.endm

	.macro vex_memory_first name, size, one, other
	\name \one, \other, \one
	\name (%r8,%r9), \one, \other
	.endm

	.macro vex_memory_second name, size, one, other
	\name \one, \other, \other
	\name\size \other, (%rax,%r9), \one
	.endm

	each "sized arithmetic,", add, or, adc, sbb, and, sub, xor, cmp, mov, test
	each "sized unary,", not, neg, inc, dec, mul, imul, div, idiv
	each "sized shift,", rol, ror, rcl, rcr, shl, sal, shr, sar
	each "sized from_register,", xadd, cmpxchg
	each "wider double_shift,", shld, shrd
	each "wider bit_test,", bt, bts, btr, btc
	each "wider multiply,", imul
	each "wider to_register,", bsf, bsr, popcnt, tzcnt, lzcnt
	each "long to_register,", adcx, adox, blsi, blsr, blsmsk
	each "long vex_memory_first,", andn, mulx, pdep, pext
	each "long vex_memory_second,", bextr, bzhi, sarx, shlx, shrx

	.irp code, o, no, b, c, nae, ae, nb, nc, e, z, ne, nz, be, na, a, nbe, s, ns, p, pe, np, po, l, nge, ge, nl, le, ng, g, nle
1:	set\code %sil
	set\code (%rax)
	cmov\code %r8, %rax
	cmov\code\()l (%rax), %ecx
	j\code 1b
	j\code outside
	.endr

	andl $0xffffff80, %ecx
	andw $0xfff0, %cx
	addq $outside, %rax
	movl $outside+1, %r8d
	movq $-1, %rax
	movq $0xffffffff, %rax
	movq $0x123456789, %r9
	movabsq $1, %rax
	movabsq $outside, %rdx
	movsbw %al, %cx; movsbl %dil, %eax; movsbq (%rax), %r8; movswl %ax, %eax; movswq (%rax), %rax
	movzbw %al, %cx; movzbl %ah, %eax; movzbq %sil, %rax; movzwl %r8w, %eax; movzwq (%rax), %rax
	movslq %eax, %r8; movsxd (%rax), %rax; movsx %al, %eax; movsx %cx, %rax; movzx %cx, %eax
	xchg %cl, %dl; xchg %rcx, %r8; xchgl %eax, (%rdi); xchg (%rdi), %si
	bswap %eax; bswapq %r9
	movbe (%rax), %ecx; movbe %r8, (%rax); movnti %rax, (%rdi)
	crc32b %cl, %eax; crc32w (%rax), %r8d; crc32l %ecx, %eax; crc32q %rcx, %rax
	rorx $5, %r8, %rax; rorx $5, outside(%rip), %eax
	rdrand %eax; rdseed %r9; rdfsbase %rax; rdgsbase %rax; wrfsbase %rax; wrgsbase %r8
	push %rax; pushq %r15; pushw %ax; push $1; push $1000; pushq (%rax); pop %r8; popq 8(%rsp)
	call outside; call outside@PLT; call inside; call *%rax; call *8(%r8); call *outside(%rip)
	jmp outside; jmp inside; jmp *%r11; notrack jmp *(%rax,%rcx,8)
2:	loop 2b; loope 2b; loopz 2b; loopne 2b; loopnz 2b; jrcxz 3f; jecxz 3f
3:	ret $8; enter $16, $0; int $0x80; nopw 0(%rax,%rax,1); nopl (%rax)
	inb $1, %al; inl %dx, %eax; outw %ax, $2; outb %al, %dx
	lock; incl (%rax); lock cmpxchgq %rcx, (%rdx); rep movsb; rep stosq; repne scasb; repe cmpsl
	lodsw; movsl; movsq; stosb; insb; outsl

	.macro alone name
	\name
	.endm

	.macro on_memory name
	\name 8(%rax)
	\name outside(%r8)
	.endm

	each alone, fcompp, fucompp, ftst, fxam, fld1, fldl2t, fldl2e, fldpi, fldlg2, fldln2, fldz, fchs
	each alone, fabs, f2xm1, fyl2x, fptan, fpatan, fxtract, fprem1, fdecstp, fincstp, fprem, fyl2xp1
	each alone, fsqrt, fsincos, frndint, fscale, fsin, fcos, fwait, wait, fnop, fnclex, fclex, fninit
	each alone, finit, emms, cbtw, cbw, cwtl, cwde, cltq, cdqe, cwtd, cwd, xlatb, sahf, lahf, cmc
	each alone, clc, stc, cli, sti, cld, std, int3, hlt, pause, endbr64, syscall, cpuid, rdtsc
	each alone, rdtscp, rdpmc, xgetbv, lfence, sfence, cltd, cqto, cdq, cqo, ret, retq, leave, nop
	each alone, ud2, mfence, pushfq, popf, fxch, fcom, fucomp, fucomip
	each on_memory, fsts, fstl, filds, fildl, fildll, fists, fistl, fistps, fistpl, fistpq, fistpll
	each on_memory, fisttps, fisttpl, fisttpll, fldenv, fldcw, fnstenv, fstenv, fnstcw, fstcw, fnstsw
	each on_memory, fstsw, cmpxchg8b, prefetchnta, prefetcht0, prefetcht1, prefetcht2, prefetchw, fxsave
	each on_memory, fxrstor, ldmxcsr, stmxcsr, xsave, xrstor, clwb, clflush, clflushopt, flds, fldl, fldt
	each on_memory, fildq, fstps, fstpl, fstpt, fisttpq, cmpxchg16b, fadds, faddl, fiadds, fiaddl, fmuls
	each on_memory, fmull, fimuls, fimull, fsubs, fsubl, fisubs, fisubl, fsubrs, fsubrl, fisubrs, fisubrl
	each on_memory, fdivs, fdivl, fidivs, fidivl, fdivrs, fdivrl, fidivrs, fidivrl, fcoms, fcoml, ficoms
	each on_memory, ficoml, fcomps, fcompl, ficomps, ficompl

# The x87 stack.
	.irp name, fadd, fmul, fsub, fsubr, fdiv, fdivr
	\name %st(2), %st; \name %st, %st(3); \name %st(1)
	\name\()p %st, %st(2); \name\()p %st(3); \name\()p
	.endr
	.irp name, fcom, fcomp, fucom, fucomp, fcomi, fucompi, fld, fst, fstp, fxch, ffree
	\name %st(5)
	.endr
	.irp name, fcomip, fcompi, fucomi, fucomip, fcmovb, fcmove, fcmovbe, fcmovu, fcmovnb, fcmovne, fcmovnbe, fcmovnu
	\name %st(1), %st
	.endr
	fnstsw %ax; fstsw %ax

# XMM registers.
	.macro packed name
	\name %xmm1, %xmm10
	\name 16(%r8), %xmm2
	.endm

	.macro selecting name
	\name $1, %xmm9, %xmm0
	\name $255, (%rax), %xmm15
	.endm

	.macro both_ways name
	\name (%rax), %xmm8
	\name %xmm3, (%r8)
	.endm

	each packed, andpd, xorpd, punpcklbw, punpcklwd, punpckldq, packsswb, pcmpgtb, pcmpgtw, pcmpgtd
	each packed, packuswb, punpckhbw, punpckhwd, punpckhdq, packssdw, punpcklqdq, punpckhqdq, pcmpeqb
	each packed, pcmpeqw, pcmpeqd, psrlw, psrld, psrlq, paddq, pmullw, psubusb, psubusw, pminub, pand
	each packed, paddusb, paddusw, pmaxub, pandn, pavgb, psraw, psrad, pavgw, pmulhuw, pmulhw, psubsb
	each packed, psubsw, pminsw, por, paddsb, paddsw, pmaxsw, pxor, psllw, pslld, psllq, pmuludq
	each packed, pmaddwd, psadbw, psubb, psubw, psubd, psubq, paddb, paddw, paddd, pshufb, phaddw
	each packed, phaddd, phaddsw, pmaddubsw, phsubw, phsubd, phsubsw, psignb, psignw, psignd, pmulhrsw
	each packed, ptest, pabsb, pabsw, pabsd, pmovsxbw, pmovsxbd, pmovsxbq, pmovsxwd, pmovsxwq
	each packed, pmovsxdq, pmuldq, pcmpeqq, packusdw, pmovzxbw, pmovzxbd, pmovzxbq, pmovzxwd, pmovzxwq
	each packed, pmovzxdq, pcmpgtq, pminsb, pminsd, pminuw, pminud, pmaxsb, pmaxsd, pmaxuw, pmaxud
	each packed, pmulld, phminposuw, aesimc, aesenc, aesenclast, aesdec, aesdeclast, movddup, movsldup
	each packed, movshdup, cvtps2pd, cvtpd2ps, cvtdq2ps, cvtps2dq, cvttps2dq, cvtdq2pd, cvtpd2dq
	each packed, cvttpd2dq, rsqrtps, rsqrtss, rcpps, rcpss, haddps, haddpd, hsubps, hsubpd, addsubps
	each packed, addsubpd, blendvps, blendvpd, pblendvb, sha1nexte, sha1msg1, sha1msg2, sha256rnds2
	each packed, sha256msg1, sha256msg2, unpcklps, unpcklpd, unpckhps, unpckhpd, sqrtps, sqrtpd
	each packed, andnps, andnpd, orps, orpd, addps, addpd, mulps, mulpd, subps, subpd, minps, minpd
	each packed, divps, divpd, maxps, maxpd, cmpeqps, cmpeqpd, cmpeqss, cmpeqsd, cmpltps, cmpltpd
	each packed, cmpltss, cmpltsd, cmpleps, cmplepd, cmpless, cmplesd, cmpunordps, cmpunordpd
	each packed, cmpunordss, cmpunordsd, cmpneqps, cmpneqpd, cmpneqss, cmpneqsd, cmpnltps, cmpnltpd
	each packed, cmpnltss, cmpnltsd, cmpnleps, cmpnlepd, cmpnless, cmpnlesd, cmpordps, cmpordpd
	each packed, cmpordss, cmpordsd, addss, addsd, subss, subsd, mulss, mulsd, divss, divsd, sqrtss
	each packed, sqrtsd, minss, minsd, maxss, maxsd, ucomiss, ucomisd, comiss, comisd, cvtss2sd
	each packed, cvtsd2ss, xorps, andps
	each selecting, cmppd, shufpd, roundps, roundpd, roundss, roundsd, blendps, blendpd, insertps, dpps
	each selecting, dppd, pshufd, pblendw, palignr, mpsadbw, pcmpestrm, pcmpestri, pcmpistrm, pcmpistri
	each selecting, aeskeygenassist, pclmulqdq, cmpps, shufps, pshuflw, pshufhw, sha1rnds4, cmpss, cmpsd
	each packed, movss, movsd, movaps, movups, movapd, movupd, movdqa, movdqu, movq
	each both_ways, movss, movsd, movaps, movups, movapd, movupd, movdqa, movdqu, movq, movd
	each both_ways, movlps, movlpd, movhps, movhpd
	.irp name, psrlw, psraw, psllw, psrld, psrad, pslld, psrlq, psrldq, psllq, pslldq
	\name $3, %xmm9
	.endr
	.irp name, cvtss2si, cvtsd2si, cvttss2si, cvttsd2si
	\name %xmm8, %eax; \name\()q (%rax), %r8
	.endr
	.irp name, cvtsi2ss, cvtsi2sd
	\name %r8d, %xmm0; \name %rax, %xmm8; \name\()l (%rax), %xmm1; \name\()q (%rax), %xmm1
	.endr
	movd %eax, %xmm8; movd %xmm1, %r8d; movd %rax, %xmm0; movq %r8, %xmm0; movq %xmm9, %rax
	movhlps %xmm1, %xmm8; movlhps %xmm8, %xmm1; lddqu (%rax), %xmm0
	movmskps %xmm8, %eax; movmskpd %xmm1, %r8d; pmovmskb %xmm1, %ecx
	movntps %xmm0, (%rax); movntpd %xmm0, (%rax); movntdq %xmm8, (%rax)
	pinsrb $1, %eax, %xmm0; pinsrw $1, (%rax), %xmm0; pinsrd $1, %r8d, %xmm0; pinsrq $1, %rax, %xmm9
	pextrb $1, %xmm0, %eax; pextrw $1, %xmm8, %eax; pextrw $1, %xmm0, (%rax)
	pextrd $1, %xmm0, (%rax); pextrq $1, %xmm9, %rax; extractps $2, %xmm0, %eax
	blendvps %xmm0, %xmm1, %xmm2; sha256rnds2 %xmm0, %xmm1, %xmm2
