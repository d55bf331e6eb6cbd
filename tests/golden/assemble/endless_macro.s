# command: sscc -c {} -o {out}
	.macro forever
	forever
	forever
	.endm
	forever
