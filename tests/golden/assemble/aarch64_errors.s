# command: sscc --target=aarch64-linux-gnu -c {} -o {out}
	ptrue p0.b
	add x0, w1, x2
	add x0, x1, 4097
	and x0, x1, 0
	ldr x0, [x1, 32768]
	fmov d0, 0.1
	tbz x0, 0, .+32768
	b .+2
	ldr w0, [x0, :got_lo12:outside]
	adrp x0, outside - other
	add x0, x0, outside
	.byte outside
x1	.req x2
	mrs x0, no_such_register
